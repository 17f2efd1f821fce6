-- One row per row of $kept_names, in the form of a name's owner: each name stands for itself.
select name_id, first_day::integer, last_day::integer, name_id as owner_id from query_table($kept_names);
