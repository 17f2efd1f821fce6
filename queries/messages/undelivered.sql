-- One row per failed message to one subscriber.
select distinct kind, day
from undelivered_rows
semi join loaded using (file_id)
join owners using (name_id)
where day between first_day and last_day and owner_id in (select name_id from contracts where subscriber = $subscriber)
order by day, kind;
