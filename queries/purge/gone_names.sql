-- One row per id, IMSI and phone number of the subscribers in the list $gone, with the days on which it is theirs.
select unnest($gone::integer[]) as name_id, always() as first_day, never() as last_day
union
select name_id, first_day, last_day from aliases($edition) where owner_id in (select unnest($gone::integer[]));
