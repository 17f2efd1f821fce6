-- One row per contract in $sampled_days and block of 32 days, with a bit for each day on which it was seen.
with sightings as (
    select *, 1::bigint << (day % 32) as bit from query_table($sampled_days)
)
select
    owner_id, day // 32 as block,
    bit_or(bit) as seen,
    bit_or(if(at_home, bit, 0)) as home,
    bit_or(if(at_home and data_bytes > 0, bit, 0)) as home_data,
    bit_or(if(at_home and voice_seconds > 0, bit, 0)) as home_voice
from sightings
group by owner_id, block;
