-- One row: the days on which older records have changed their owner.
select coalesce(min(day), never()), coalesce(max(day), always())
from day_totals
semi join renamed using (name_id)
where file_id < $first_new_file;
