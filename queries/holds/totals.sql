-- One row per SIM in $closer, file, day and network of which no single
-- records are read: at home, and in the weeks before its first day.
select
    owner_id, file_id, day, network_id,
    sum(voice_seconds)::bigint as voice_seconds, sum(sms)::bigint as sms, sum(data_bytes)::bigint as data_bytes
from net_totals_of($edition, $closer)
join query_table($closer) as closer using (name_id)
where day between $first_day - $lead_days and $last_day
    and day between greatest(closer.first_day, since - $lead_days) and closer.last_day
    and (day < since or network_id in (from networks_in($home)))
group by owner_id, file_id, day, network_id;
