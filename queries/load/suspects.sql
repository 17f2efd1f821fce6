-- Adds each owner, start and service that several new records share. Every
-- duplicate has these three in common with the record that it repeats, so this
-- cheap count leaves few for the exact comparison.
insert into suspects
select owner_id, start, service
from owned_records
where file_id >= $first_new_file and day between $first_day and $last_day
group by owner_id, start, service
having count(*) > 1;
