-- One row per contract in the list $sample, file, day and network.
select owner_id, file_id, day, network_id, network_id in (from networks_in($home)) as at_home, data_bytes, voice_seconds
from day_totals
semi join loaded($edition) using (file_id)
join (from owners($edition) as owners where owner_id in (select unnest($sample::integer[]))) as owners using (name_id)
where day between $first_day and $last_day and day between owners.first_day and owners.last_day;
