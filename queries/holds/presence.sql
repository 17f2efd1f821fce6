-- One row per contract in the table sample and block of 32 days, with a bit for
-- each day on which it was seen. It needs the table home_networks.
with sightings as (
    select owner_id, day, 1::bigint << (day % 32) as bit, network_id in (from home_networks) as at_home, data_bytes, voice_seconds
    from day_totals
    semi join loaded using (file_id)
    join (select * from owners semi join sample using (owner_id)) as owners using (name_id)
    where day between $first_day and $last_day and day between owners.first_day and owners.last_day
)
select
    owner_id, day // 32 as block,
    bit_or(bit) as seen,
    bit_or(if(at_home, bit, 0)) as home,
    bit_or(if(at_home and data_bytes > 0, bit, 0)) as home_data,
    bit_or(if(at_home and voice_seconds > 0, bit, 0)) as home_voice
from sightings
group by owner_id, block;
