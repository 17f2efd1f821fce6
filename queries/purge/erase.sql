-- Erases the index of the old packs, and all else that says where someone doomed was on their days.
-- It needs what purge/kept_names has made, and the tables spared_records and spared_repeats.
update files
set rows_erased = rows_erased
        + (select coalesce(sum(records), 0) from feeds where feeds.file_id = files.file_id and day < getvariable('before'))
        - (select count(*) from spared_records where spared_records.file_id = files.file_id),
    rows_repeated = rows_repeated
        + (select coalesce(sum(records), 0) from repeated_feeds where repeated_feeds.file_id = files.file_id and kind = 'repeat' and day < getvariable('before'))
        - (select count(*) from spared_repeats where spared_repeats.file_id = files.file_id and edition = 0);

update feeds set records = 0, quantity = 0 where day < getvariable('before');

update feeds
set records = spared.records, quantity = spared.quantity
from (select file_id, day, network_id, service, count(*) as records, sum(quantity) as quantity from spared_records group by all) as spared
where (feeds.file_id, feeds.day, feeds.network_id, feeds.service) = (spared.file_id, spared.day, spared.network_id, spared.service);

delete from packs where day < getvariable('before');
delete from edition_repeated_lines where day < getvariable('before');
delete from edition_repeated_feeds where day < getvariable('before');

insert into edition_repeated_feeds
select edition, file_id, day, network_id, service, 'repeat', count(*), sum(quantity) from spared_repeats group by all;

delete from day_totals where day < getvariable('before') and doomed(day_totals.name_id, day_totals.day);
delete from edition_repeated_totals where doomed(edition_repeated_totals.name_id, edition_repeated_totals.day);
delete from edition_duplicates where doomed(edition_duplicates.name_id, edition_duplicates.day);

-- A bad row has no certain date, so it goes with its file's oldest records.
delete from bad_rows
where file_id in (select file_id from files where kind = 'usage')
    and file_id not in (select file_id from feeds group by file_id having min(day) >= getvariable('before'));

-- Those who are spared keep the horizon that they had.
delete from spared where name_id not in (from sparing);
insert into spared
select name_id, erased_before, settled_through from sparing anti join spared using (name_id), workspace;
