-- One row per SIM of $batch that a list has given to another customer with
-- no new day of activation: the last such list, and the day after all that was loaded before it.
-- It also says to how many contracts that list has given another customer, and how many have one in it.
with listed as (
    select name_id, file_id, customer, activated, lag(customer) over lists as customer_before, lag(activated) over lists as activated_before
    from listed_contracts($edition)
    semi join query_table($batch) using (name_id)
    where customer <> ''
    window lists as (partition by name_id order by file_id, line)
),
changed as materialized (
    select name_id, max(file_id) as file_id
    from listed
    join contracts($edition) as contracts using (name_id)
    where listed.customer <> customer_before and contracts.activated <= activated_before
    group by name_id
),
lists as (
    select file_id, count(*) filter (customer <> customer_before) as changed_contracts, count(*) as listed_contracts
    from (
        select file_id, customer, lag(customer) over (partition by name_id order by file_id, line) as customer_before
        from listed_contracts($edition)
        where customer <> '' and file_id <= (select max(file_id) from changed)
    )
    group by file_id
)
select name_id, file_id, coalesce(1 + greatest(usage_until, (
    select max(day) from owned_events($edition) as owned_events where owner_id = changed.name_id and owned_events.file_id < changed.file_id
)), loaded_on) as since, changed_contracts, listed_contracts
from changed
join lists using (file_id)
join imports($edition) using (file_id);
