-- One row per pack of a day that has new records, or lies between $first_day and $last_day.
from packs
semi join loaded($edition) using (file_id)
where day between $first_day and $last_day or day in (select day from packs where file_id >= $first_new_file);
