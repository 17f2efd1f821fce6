-- One row per subscriber whom a purge spares: the subscribers in the list $in_dispute, and their customers' other SIMs,
-- without which a rotation could not be shown or ruled out.
with disputed as (
    select name_id, customer from edition_contracts where subscriber in (select unnest($in_dispute::varchar[]))
)
select distinct name_id
from edition_contracts
where name_id in (select name_id from disputed) or customer in (select customer from disputed where customer <> '');
