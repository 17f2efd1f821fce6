-- The view usage: one row per record that counts, under the id of the contract that it belongs to. The view stored_records
-- has the rows of the record files, and the function repeated_lines() the duplicates. The index says which rows are still in use.
create temp view usage as
with in_use as (
    select distinct record_files.name as stored_in, file_id, as_date(day) as day
    from segments
    semi join loaded(present()) using (file_id)
    join record_files using (record_file)
),
owned as (
    select name_id, first_day, last_day, name as owner
    from aliases(present())
    join (select name_id as owner_id, name from names) using (owner_id)
),
repeated as (
    select file_id, line, service_name(service) as service from repeated_lines()
)
select
    coalesce(owner, stored.subscriber) as subscriber, "timestamp", network, service, quantity,
    nullif(record_id, '') as record_id, yes_no(regulated) as regulated, day, file, line
from stored_records as stored
semi join in_use using (stored_in, file_id, day)
anti join repeated using (file_id, line, service)
left join owned on owned.name_id = stored.name_id and day - date '1970-01-01' between first_day and last_day;
