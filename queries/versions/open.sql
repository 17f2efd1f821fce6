-- One row per file that may correct its earlier version or add to it, and day or event of that version which is in doubt.
select by_file, file_id, '' as subscriber, '' as kind, day, never() as until from replaced_days where in_doubt
union all
select by_file, file_id, name, kind, day, until
from edition_replaced_rows
join owned_events(present()) using (file_id, line)
join names on names.name_id = owner_id
where edition = present() and in_doubt
order by all;
