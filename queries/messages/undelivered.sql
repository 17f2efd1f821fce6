-- One row per failed message to one subscriber.
select distinct kind, day
from undelivered_rows
semi join loaded($edition) using (file_id)
join owners($edition) using (name_id)
where day between first_day and last_day and owner_id in (select name_id from contracts($edition) where subscriber = $subscriber)
order by day, kind;
