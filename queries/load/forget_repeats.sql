-- Takes out what the present knows of duplicates on the days in the list $days.
delete from edition_repeated_lines where edition = present() and day in (select unnest($days::integer[]));
delete from edition_repeated_totals where edition = present() and day in (select unnest($days::integer[]));
delete from edition_repeated_services where edition = present() and day in (select unnest($days::integer[]));
delete from edition_conflicts where edition = present() and day in (select unnest($days::integer[]));
