-- One row per pack of some days that may have some names.
from packs
semi join loaded using (file_id)
where day between $first_day and $last_day and last_name >= $first_name and first_name <= $last_name;
