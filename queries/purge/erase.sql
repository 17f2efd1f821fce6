-- Erases the segments before the day $before, and all else that says where anyone was on those days, except
-- for $kept_names. $spared_records are the records that stay, and $spared_repeats those among them that do not count.
update files
set rows_erased = rows_erased
        + (select coalesce(sum(records), 0) from service_totals where service_totals.file_id = files.file_id and day < $before)
        - (select count(*) from query_table($spared_records) as kept where kept.file_id = files.file_id),
    rows_repeated = rows_repeated
        + (
            select coalesce(sum(records), 0) from repeated_services($edition) as repeats
            where repeats.file_id = files.file_id and likeness = 'repeat' and day < $before
        )
        - (select count(*) from query_table($spared_repeats) as kept where kept.file_id = files.file_id and edition = present());

update service_totals set records = 0, quantity = 0 where day < $before;

update service_totals as totals
set records = spared.records, quantity = spared.quantity
from (
    select file_id, day, network_id, service, count(*) as records, sum(quantity) as quantity from query_table($spared_records) group by all
) as spared
where (totals.file_id, totals.day, totals.network_id, totals.service) = (spared.file_id, spared.day, spared.network_id, spared.service);

delete from segments where day < $before;
delete from edition_repeated_lines where day < $before;
delete from edition_repeated_services where day < $before;

insert into edition_repeated_services
select edition, file_id, day, network_id, service, 'repeat', count(*), sum(quantity) from query_table($spared_repeats) group by all;

delete from day_totals as old
where day < $before and not exists (
    from query_table($kept_names) as kept where kept.name_id = old.name_id and old.day between kept.first_day and kept.last_day
);

delete from edition_repeated_totals as old
where day < $before and not exists (
    from query_table($kept_names) as kept where kept.name_id = old.name_id and old.day between kept.first_day and kept.last_day
);

delete from edition_conflicts as old
where day < $before and not exists (
    from query_table($kept_names) as kept where kept.name_id = old.name_id and old.day between kept.first_day and kept.last_day
);

-- A bad row has no certain date, so it goes with its file's oldest records.
delete from bad_rows
where file_id in (select file_id from files where kind = 'usage')
    and file_id not in (select file_id from service_totals group by file_id having min(day) >= $before);

-- A subscriber who is spared keeps the horizon that they had before.
delete from spared where name_id not in (select unnest($spared::integer[]));
insert into spared
select name_id, erased_before, settled_through
from (select unnest($spared::integer[]) as name_id) anti join spared using (name_id), workspace;
