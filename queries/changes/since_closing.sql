-- One row per closed month and subscriber whom a later load has touched in it, or
-- another SIM of their customer then or now. An empty name stands for everyone.
with touched as materialized (
    select distinct month, name_id from closings() join late_changes on after_closings >= sequence and first_day < first_day_of(month + 1)
),
customers as (
    select distinct month, customer
    from touched
    join edition_contracts using (name_id)
    where edition in (present(), month) and customer <> ''
),
concerned as (
    from touched
    union
    select month, name_id from customers join contracts($edition) using (customer)
)
select month, coalesce(name, '') as name from concerned left join names using (name_id)
where name_id = -1 or name is not null
union all
-- An earlier month that was closed afterwards may have ended a case.
select month, '' from closings() as own where exists (from closings() where sequence > own.sequence and month < own.month);
