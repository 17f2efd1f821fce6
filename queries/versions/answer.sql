-- Settles what the file $later has put in doubt: it is replaced if $replaces, and otherwise it stays.
update replaced_days set in_doubt = false where by_file = $later and $replaces;
delete from replaced_days where by_file = $later and in_doubt;

update edition_replaced_rows set in_doubt = false where edition = present() and by_file = $later and $replaces;
delete from edition_replaced_rows where edition = present() and by_file = $later and in_doubt;
