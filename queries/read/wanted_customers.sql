-- One row per SIM of the customers of the subscribers in $wanted, in the form of read/candidates.
with asked as (
    select name_id, customer from contracts_under($edition, $terms) where subscriber in (select unnest($wanted::varchar[]))
),
sims as (
    select name_id, if(customer = '', name_id, min(name_id) over (partition by customer)) as party
    from contracts_under($edition, $terms)
    where name_id in (select name_id from asked) or customer in (select customer from asked where customer <> '')
)
select name_id, party, $whole or name_id in (select name_id from asked) as billable, true as has_past,
    (rank() over (order by party) - 1) // $batch_size as batch
from sims;
