-- One row per SIM of $batch, file, day and network that has a record which counts. Only a warning makes days
-- before the window matter.
select owner_id, file_id, day, network_id, voice_seconds, sms, data_bytes
from net_totals_of($edition, $batch)
join query_table($batch) as batch using (name_id)
where day between $first_day and $as_of
    and day between batch.first_day and batch.last_day
    and (has_past or day >= $window_first);
