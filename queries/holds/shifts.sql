-- One row per file, side and service, and one more for each network abroad: how the days in
-- $sampled_days compare with the same contracts' days at home. Network -1 stands for the whole side.
with whole_days as materialized (
    -- Late records are a small part of their day, so at home a day counts whole, for the first file that has it.
    select
        owner_id, min(file_id) as file_id,
        ln(nullif(sum(data_bytes)::double, 0)) as data, ln(nullif(sum(voice_seconds)::double, 0)) as voice
    from query_table($sampled_days)
    group by owner_id, day
    having bool_and(at_home)
),
usual as (
    select owner_id, avg(data) as data, avg(voice) as voice from whole_days group by owner_id having count(*) >= 5
),
parts as (
    select owner_id, file_id, true as at_home, -1 as network_id, count(*) as days, avg(data) as data, avg(voice) as voice
    from whole_days
    group by owner_id, file_id
    union all
    select owner_id, file_id, false, coalesce(network_id, -1), count(*), avg(ln(nullif(data_bytes, 0))), avg(ln(nullif(voice_seconds, 0)))
    from query_table($sampled_days)
    where not at_home
    group by grouping sets ((owner_id, file_id), (owner_id, file_id, network_id))
),
ratios as (
    select
        file_id, at_home, network_id, days,
        unnest([data(), voice_out()]) as service, unnest([parts.data - usual.data, parts.voice - usual.voice]) as log_ratio
    from parts
    join usual using (owner_id)
)
select file_id, at_home, network_id, service::utinyint as service, median(log_ratio) as log_ratio, count(*) as names, sum(days)::bigint as days
from ratios
where log_ratio is not null
group by file_id, at_home, network_id, service
order by all;
