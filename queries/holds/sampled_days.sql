-- One row per contract in the table sample, file, day and network. It needs the table home_networks.
create or replace temp table sampled_days as
select owner_id, file_id, day, network_id, network_id in (from home_networks) as at_home, data_bytes, voice_seconds
from day_totals
semi join loaded using (file_id)
join (select * from owners semi join sample using (owner_id)) as owners using (name_id)
where day between $first_day and $last_day and day between owners.first_day and owners.last_day;
