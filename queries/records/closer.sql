-- One row per name in $closer, with the days whose records are looked at.
select name_id, greatest(first_day, since)::integer, last_day::integer, owner_id from query_table($closer);
