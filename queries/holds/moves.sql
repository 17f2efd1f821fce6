-- One row per move that concerns a SIM in $closer, and day total or
-- event that was recorded under the name on the days in doubt.
with own as (
    select * from moves join names using (name_id) where owner_id in (select owner_id from query_table($closer))
),
recorded as (
    select name_id, file_id, day, network_id, voice_seconds, sms, data_bytes, '' as event from day_totals
    union all
    select name_id, file_id, day, 0, 0, 0, 0, kind from event_rows
)
select
    owner_id, own.file_id as list_id, name, first_day, last_day,
    recorded.file_id, day, network_id, voice_seconds, sms, data_bytes, event
from own
join recorded using (name_id)
where day between first_day and last_day and recorded.file_id in (from loaded($edition))
order by all;
