-- One row per input file in the list $files, name and day before $before whose records a purge has spared.
select distinct file_id, name, day
from day_totals
join names using (name_id)
where file_id in (select unnest($files::integer[])) and day < $before;
