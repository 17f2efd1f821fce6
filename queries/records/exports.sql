-- One row per record file and input file whose records are needed from it, in the order of import.
-- An input file that only closed months have counts too.
select
    record_file, file_id, path, name, sheet, sha256, size, settings,
    file_id in (from loaded(present())) as is_present
from (select distinct record_file, file_id from segments)
join files using (file_id)
order by file_id, record_file;
