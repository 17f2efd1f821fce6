-- One row per SIM of the batch, day and network. Only a warning makes days
-- before the window matter.
select owner_id, day, network_id, sum(voice_seconds)::bigint as voice_seconds, sum(sms)::bigint as sms, sum(data_bytes)::bigint as data_bytes
from net_totals
join batch using (name_id)
where day between $first_day and $as_of
    and day between batch.first_day and batch.last_day
    and (has_past or day >= $window_first)
group by owner_id, day, network_id
having sum(records) > 0;
