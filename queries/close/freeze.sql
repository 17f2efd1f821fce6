-- Copies the present edition to that of the month being closed.
insert into edition_files select * replace ($month as edition) from edition_files where edition = present();
insert into edition_contracts select * replace ($month as edition) from edition_contracts where edition = present();
insert into edition_aliases select * replace ($month as edition) from edition_aliases where edition = present();
insert into edition_conflicts select * replace ($month as edition) from edition_conflicts where edition = present();
insert into edition_repeated_lines select * replace ($month as edition) from edition_repeated_lines where edition = present();
insert into edition_repeated_totals select * replace ($month as edition) from edition_repeated_totals where edition = present();
insert into edition_repeated_services select * replace ($month as edition) from edition_repeated_services where edition = present();
insert into edition_replaced_rows select * replace ($month as edition) from edition_replaced_rows where edition = present();
