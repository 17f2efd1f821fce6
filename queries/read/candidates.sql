-- One row per SIM that may have a finding, or be needed for one. Each test here
-- errs on the side of taking a SIM in; package rules decides.
--
-- SIMs with the same party are judged together. Where rotation is impossible,
-- a SIM is a party of its own, so that a family is not read for one holidaymaker.
with abroad_by_name as (
    select
        name_id,
        count(distinct day) as days,
        sum(data_bytes) filter (day >= $month_first) as month_bytes,
        sum(records) filter (day >= $month_first and data_bytes > 0) as month_records
    from day_totals
    semi join loaded($edition) using (file_id)
    semi join networks_in($zone1) using (network_id)
    where day between $window_first and $as_of
    group by name_id
),
abroad as (
    select owner_id, sum(days) as days, sum(month_bytes) as month_bytes, sum(month_records) as month_records
    from abroad_by_name
    join (select distinct name_id, owner_id from owners_under($edition, $terms)) using (name_id)
    group by owner_id
),
named_tariffs as materialized (
    select distinct owner_id, product, activated as first_day, terminated as last_day
    from listed_tariffs($terms, month_of($month_first::integer))
    join contracts_under($edition, $terms) on name_id = owner_id
),
-- Of the tariffs that subscriber lists name, only one may count. So each is tested apart.
held as (
    select owner_id, product, first_day, last_day, '' as apart from subscriptions($edition)
    union all
    select *, product from named_tariffs
),
near_cap as (
    -- No allowance is smaller than what one product brings for its days.
    select distinct owner_id
    from held
    join abroad using (owner_id)
    join query_table($product_limits) using (product)
    where first_day <= $month_last and last_day >= $month_first and month_bytes > 0
    group by owner_id, apart, month_bytes, month_records
    having (month_bytes + month_records * max(block_bytes)) * ($month_last - $month_first + 1) * 100
        >= max(allowance_bytes::hugeint * (least(last_day, $month_last) - greatest(first_day, $month_first) + 1)) * $watch_percent
),
handled as (
    select owner_id, bool_or(kind = 'warning_sent') as warned, bool_or(kind = 'proof_failed') as unproven
    from events($edition)
    where not withdrawn and day <= $as_of
    group by owner_id
),
other_tariffs as (
    select distinct owner_id
    from held
    semi join (select product from query_table($product_limits) where unregulated) using (product)
    where $as_of between first_day and last_day
),
sims as (
    select
        name_id, customer,
        coalesce(days, 0) as days,
        coalesce(warned, false) as warned,
        coalesce(warned or unproven, false) or near_cap.owner_id is not null as billable,
        handled.owner_id is not null or other_tariffs.owner_id is not null or (type = 'prepaid' and not registered) as noted
    from contracts_under($edition, $terms)
    left join abroad on abroad.owner_id = name_id
    left join handled on handled.owner_id = name_id
    left join other_tariffs on other_tariffs.owner_id = name_id
    left join near_cap on near_cap.owner_id = name_id
),
pooled as (
    select customer, min(name_id) as party, bool_or(warned) as any_warned
    from sims
    where customer <> ''
    group by customer
    having count(*) > 1 and (any_warned or count(*) filter (days >= $turn_days) > 1 and sum(days) >= $pooled_days)
),
chosen as (
    select name_id, coalesce(party, name_id) as party, billable, coalesce(any_warned, warned) as has_past
    from sims
    left join pooled using (customer)
    where $everyone or party is not null or billable or noted or days >= $own_days
)
select *, (rank() over (order by party) - 1) // $batch_size as batch from chosen;
