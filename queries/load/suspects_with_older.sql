-- Adds each owner, start and service that a new record shares with an older one.
insert into suspects
select owner_id, start, service
from (
    select * from owned_records
    where file_id < $first_new_file and day between $first_day and $last_day
) as older
semi join (
    select * from owned_records
    where file_id >= $first_new_file and day between $first_day and $last_day
) as newer using (owner_id, start, service);
