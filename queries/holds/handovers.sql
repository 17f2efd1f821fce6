-- One row per SIM of $batch that a list has given to another customer with
-- no new day of activation: the last such list, and the day after all that was loaded before it.
with listed as (
    select name_id, file_id, customer, activated, lag(customer) over lists as customer_before, lag(activated) over lists as activated_before
    from listed_contracts($edition)
    semi join query_table($batch) using (name_id)
    where customer <> ''
    window lists as (partition by name_id order by file_id, line)
),
changed as (
    select name_id, max(file_id) as file_id
    from listed
    join contracts($edition) as contracts using (name_id)
    where listed.customer <> customer_before and contracts.activated <= activated_before
    group by name_id
)
select name_id, file_id, coalesce(1 + greatest(usage_until, (
    select max(day) from owned_events($edition) as owned_events where owner_id = changed.name_id and owned_events.file_id < changed.file_id
)), loaded_on) as since
from changed
join imports($edition) using (file_id);
