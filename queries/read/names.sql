-- One row per id, IMSI or phone number that any file has used.
select name_id, name from names;
