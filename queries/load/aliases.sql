-- Brings the present aliases up to date with $renamed.
delete from edition_aliases
where edition = present() and (name_id, first_day) in (select (name_id, first_day) from query_table($renamed) where not gained);

insert into edition_aliases select present(), * exclude (gained) from query_table($renamed) where gained;
