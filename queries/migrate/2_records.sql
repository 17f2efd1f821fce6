-- One row per record of format 1 between $first_day and $last_day. Its id is its stem,
-- followed by its serial number unless that is -1.
select
    file_id, line, name_id, day, start, network_id, service::integer, regulated::integer, quantity,
    if(id_serial < 0, id_stem, id_stem || id_serial) as record_id
from records
where day between $first_day and $last_day;
