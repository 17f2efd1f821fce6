-- One row per record of format 1 on some days.
select file_id, line, name_id, day, start, network_id, service, regulated, quantity, if(id_serial < 0, id_stem, id_stem || id_serial) as record_id
from records
where day between $first_day and $last_day;
