-- One row per file, month, side and service, and one more for each network abroad: how the days in $sampled_days
-- compare with the same contracts' days at home. File 0 stands for all files, and network -1 for the whole side.
with whole_days as materialized (
    -- Late records are a small part of their day, so at home a day counts whole, for the first file that has the service.
    select
        owner_id, day,
        min(file_id) filter (data_bytes > 0) as data_file, ln(nullif(sum(data_bytes)::double, 0)) as data,
        min(file_id) filter (voice_seconds > 0) as voice_file, ln(nullif(sum(voice_seconds)::double, 0)) as voice
    from query_table($sampled_days)
    group by owner_id, day
    having bool_and(at_home)
),
usual as (
    select owner_id, unnest([data(), voice_out()]) as service, unnest([avg(data), avg(voice)]) as log_usual
    from whole_days
    group by owner_id
    having count(*) >= 5
),
abroad as materialized (
    -- Several gateways may each have a part of a day, so for all files together the parts are added up.
    select owner_id, day, network_id, coalesce(file_id, 0) as file_id, sum(data_bytes)::double as data, sum(voice_seconds)::double as voice
    from query_table($sampled_days) as sampled
    where not at_home
    group by owner_id, day, network_id, rollup (sampled.file_id)
),
used as (
    select owner_id, day, true as at_home, -1 as network_id, data() as service, unnest([data_file, 0]) as file_id, data as log_use from whole_days
    union all
    select owner_id, day, true, -1, voice_out(), unnest([voice_file, 0]), voice from whole_days
    union all
    select owner_id, day, false, network_id, data(), file_id, ln(nullif(data, 0)) from abroad
    union all
    select owner_id, day, false, network_id, voice_out(), file_id, ln(nullif(voice, 0)) from abroad
),
finest as materialized (
    select owner_id, month, at_home, service, file_id, network_id, count(*) as days, sum(log_use) as log_sum
    from used
    join (select day::integer as day, month_of(day::integer) as month from range($first_day, $last_day + 1) as days(day)) using (day)
    where log_use is not null
    group by all
),
parts as (
    select owner_id, month, at_home, service, file_id, coalesce(network_id, -1) as network_id, sum(days) as days, sum(log_sum) / sum(days) as log_use
    from finest
    group by owner_id, month, at_home, service, file_id, rollup (finest.network_id)
    having not at_home or grouping(finest.network_id) = 1
)
select
    file_id, month, at_home, network_id, service::utinyint as service,
    median(log_use - log_usual) as log_ratio, quantile_cont(log_use - log_usual, 0.9) as log_high,
    median(log_usual) as log_usual, count(*) as names, sum(days)::bigint as days
from parts
join usual using (owner_id, service)
where usual.log_usual is not null
group by file_id, month, at_home, network_id, service
order by all;
