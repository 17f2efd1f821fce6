-- One row per subscriber of $wanted and earlier version of their contract's terms that may still have held in $month,
-- because the list that replaced it is not known to have been there before the month.
with listed as (
    select name_id, file_id, activated, concluded, cost_limit, terminated
    from listed_contracts($edition)
    where name_id in (select owner_id from query_table($wanted))
    qualify line = min(line) over (partition by name_id, file_id)
),

versions as (
    select
        name_id, file_id, activated, terminated, lead(file_id) over lists as replaced_by,
        coalesce(last_value(if(file_id in (from lacks('contract_date')), null, concluded) ignore nulls) over lists, concluded) as concluded,
        coalesce(last_value(if(file_id in (from lacks('cost_limit')), null, cost_limit) ignore nulls) over lists, cost_limit) as cost_limit
    from listed
    window lists as (partition by name_id order by file_id)
)

select name_id, subscriber, earlier.activated, earlier.concluded, earlier.cost_limit, max(replaced_by) as replaced_by
from versions as earlier
join contracts($edition) as contract using (name_id)
where replaced_by is not null and replaced_by not in (from lists_before($month::integer))
    and earlier.terminated >= first_day_of($month::integer)
    and (earlier.activated, earlier.concluded, earlier.cost_limit) <> (contract.activated, contract.concluded, contract.cost_limit)
group by all
order by all;
