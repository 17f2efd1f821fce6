-- One row per name of the SIMs of $batch that may be charged, with the days on which it is theirs.
select name_id, first_day::integer, last_day::integer, owner_id from query_table($batch) where billable;
