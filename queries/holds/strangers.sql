-- One row per run of days at home of a name that stands for no subscriber, for the $most
-- such names with the most days. Each row also has the name's average use on a day.
with days as materialized (
    select name_id, day, sum(voice_seconds) as voice_seconds, sum(sms) as sms, sum(data_bytes) as data_bytes
    from day_totals
    semi join (select name_id from names except select name_id from owners($edition)) using (name_id)
    semi join loaded($edition) using (file_id)
    semi join networks_in($home) using (network_id)
    where day between $first_day and $last_day
    group by name_id, day
),
strangers as (
    select name_id, name, avg(voice_seconds)::bigint as voice_seconds, avg(sms)::bigint as sms, avg(data_bytes)::bigint as data_bytes
    from days
    join names using (name_id)
    group by name_id, name
    having count(*) >= $least_days
    order by count(*) desc, name
    limit $most
),
runs as (
    select name_id, min(day) as first_day, max(day) as last_day
    from (select name_id, day, day - row_number() over (partition by name_id order by day) as run from days semi join strangers using (name_id))
    group by name_id, run
)
select name, voice_seconds, sms, data_bytes, first_day, last_day
from runs
join strangers using (name_id)
order by name, first_day;
