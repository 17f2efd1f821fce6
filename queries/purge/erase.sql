-- Erases the doomed records, and all else that says where someone was on their days.
-- It needs what purge/kept_names has made.
create or replace temp table erased as
select file_id, day, network_id, service, count(*) as records, sum(quantity) as quantity
from records
where doomed(records.name_id, records.day)
group by file_id, day, network_id, service;

update feeds
set records = feeds.records - erased.records, quantity = feeds.quantity - erased.quantity
from erased
where (feeds.file_id, feeds.day, feeds.network_id, feeds.service) = (erased.file_id, erased.day, erased.network_id, erased.service);

update files
set rows_erased = rows_erased + (select coalesce(sum(records), 0) from erased where erased.file_id = files.file_id),
    rows_repeated = rows_repeated + (
        select count(*) from duplicates where duplicates.file_id = files.file_id and doomed(duplicates.name_id, duplicates.day)
    );

delete from records where doomed(records.name_id, records.day);
delete from day_totals where doomed(day_totals.name_id, day_totals.day);
delete from edition_duplicates where doomed(edition_duplicates.name_id, edition_duplicates.day);

-- A bad row has no certain date, so it goes with its file's oldest records.
delete from bad_rows
where file_id in (select file_id from files where kind = 'usage')
    and file_id not in (select file_id from feeds group by file_id having min(day) >= getvariable('before'));

-- Those who are spared keep the horizon that they had.
delete from spared where name_id not in (from sparing);
insert into spared
select name_id, erased_before, settled_through from sparing anti join spared using (name_id), workspace;
