-- Notes the former and the new owners of the older records whose names are in $renamed.
insert into late_changes
select (select count(*) from closings()), coalesce(owner_id, name_id), min(day)
from day_totals
join query_table($renamed) using (name_id)
where file_id < $first_new_file and day between first_day and last_day and day < (select first_day_of(max(month) + 1) from closings())
group by all;
