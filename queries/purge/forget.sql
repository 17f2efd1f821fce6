-- Erases the names in $unused, with the traces that unloaded files have left of them.
update history
set detail = 'erased', name = null, day = null, sha256 = null
where name in (select name from names semi join query_table($unused) using (name_id));

delete from shown where name_id in (from query_table($unused));
delete from issued_messages where name_id in (from query_table($unused));
delete from names where name_id in (from query_table($unused));
delete from edition_aliases where name_id in (from query_table($unused));
delete from moves where name_id in (from query_table($unused));
delete from late_changes where name_id in (from query_table($unused));
