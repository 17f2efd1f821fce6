-- One row per record abroad that counts, of the SIMs in the table closer.
select owner_id, file_id, line, day, start, network_id, service, regulated, quantity, id_of(id_stem, id_serial) as record_id
from records
join closer using (name_id)
semi join loaded using (file_id)
anti join home_networks using (network_id)
anti join (select * from duplicates where day between $first_day and $last_day) using (file_id, line, service)
where day between $first_day and $last_day and day between greatest(closer.first_day, since) and closer.last_day;
