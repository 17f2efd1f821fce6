-- One row per record that counts, of the SIMs of the batch that may be charged.
-- For evidence that is every record; for the monthly run, those of Zone 1.
select owner_id, file_id, line, day, start, network_id, service, regulated, quantity, if($evidence, id_of(id_stem, id_serial), '') as record_id
from records
join (select * from batch where billable) as batch using (name_id)
semi join loaded using (file_id)
anti join (select * from duplicates where day between $first_day and $as_of) using (file_id, line, service)
where day between $first_day and $as_of
    and day between batch.first_day and batch.last_day
    and ($evidence or network_id in (from zone1_networks));
