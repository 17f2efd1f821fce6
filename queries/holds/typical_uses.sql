-- One row per file and network, with its subscribers' typical day. Of a large
-- base, a sample is enough at home.
select
    file_id, network_id,
    (approx_count_distinct(name_id) * if(network_id in (from networks_in($home)), $one_in, 1))::bigint as names,
    count(*) filter (data_bytes > 0) as data_days, coalesce(sum(ln(nullif(data_bytes, 0))), 0) as data_log_sum,
    count(*) filter (voice_seconds > 0) as voice_days, coalesce(sum(ln(nullif(voice_seconds, 0))), 0) as voice_log_sum
from day_totals
semi join loaded($edition) using (file_id)
where day between $first_day and $last_day and (name_id % $one_in = 0 or network_id not in (from networks_in($home)))
group by file_id, network_id
order by file_id, network_id;
