-- One row per failed message to a SIM in $closer.
select owner_id, min(file_id) as file_id, kind, day
from undelivered_rows
semi join loaded($edition) using (file_id)
join query_table($closer) as closer using (name_id)
where day between closer.first_day and closer.last_day
group by owner_id, kind, day
order by all;
