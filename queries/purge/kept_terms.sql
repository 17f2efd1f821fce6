-- One row per name whose records a purge spares, with the days on which it does.
select name_id, first_day::integer, last_day::integer, name_id as owner_id from kept_names;
