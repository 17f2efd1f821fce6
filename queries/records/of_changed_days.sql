-- One row per pack of a day that has new records, or is among some days.
from packs
semi join loaded using (file_id)
where day between $first_day and $last_day or day in (select day from packs where file_id >= $first_new_file);
