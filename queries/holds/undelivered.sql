-- One row per failed message to a SIM in the table closer.
select owner_id, min(file_id) as file_id, kind, day
from undelivered_rows
semi join loaded using (file_id)
join closer using (name_id)
where day between closer.first_day and closer.last_day
group by owner_id, kind, day
order by all;
