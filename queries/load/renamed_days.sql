-- One row: the days on which older records have changed their owner.
select coalesce(min(day), never()) as first_day, coalesce(max(day), always()) as last_day
from day_totals
semi join query_table($renamed) using (name_id)
where file_id < $first_new_file;
