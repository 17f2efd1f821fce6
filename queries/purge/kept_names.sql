-- One row per subscriber who is spared: those in dispute, and their customers'
-- other SIMs, without which a rotation could not be shown or ruled out.
create or replace temp table sparing as
with disputed as (
    select name_id, customer from edition_contracts where subscriber in (select subscriber from in_dispute)
)
select distinct name_id
from edition_contracts
where name_id in (select name_id from disputed) or customer in (select customer from disputed where customer <> '');

-- One row per name of theirs, with the days on which it is.
create or replace temp table kept_names as
select name_id, always() as first_day, never() as last_day from sparing
union
select name_id, first_day, last_day from edition_aliases where owner_id in (from sparing);

create or replace temp macro doomed(its_name_id, its_day) as
its_day < getvariable('before') and not exists (
    from kept_names where kept_names.name_id = its_name_id and its_day between first_day and last_day
);
