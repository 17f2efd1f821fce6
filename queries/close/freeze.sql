-- Copies the present edition to that of the month being closed.
insert into edition_files select * replace (getvariable('closing') as edition) from edition_files where edition = 0;
insert into edition_contracts select * replace (getvariable('closing') as edition) from edition_contracts where edition = 0;
insert into edition_aliases select * replace (getvariable('closing') as edition) from edition_aliases where edition = 0;
insert into edition_duplicates select * replace (getvariable('closing') as edition) from edition_duplicates where edition = 0;
insert into edition_repeated_lines select * replace (getvariable('closing') as edition) from edition_repeated_lines where edition = 0;
insert into edition_repeated_totals select * replace (getvariable('closing') as edition) from edition_repeated_totals where edition = 0;
insert into edition_repeated_feeds select * replace (getvariable('closing') as edition) from edition_repeated_feeds where edition = 0;
