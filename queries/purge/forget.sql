-- Erases the names in $unused.
delete from names where name_id in (from query_table($unused));
delete from edition_aliases where name_id in (from query_table($unused));
delete from moves where name_id in (from query_table($unused));
delete from late_changes where name_id in (from query_table($unused));
