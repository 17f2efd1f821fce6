-- One row per name of the subscribers in the list $spared, with the days on which any edition gives it to them.
select unnest($spared::integer[]) as name_id, always() as first_day, never() as last_day
union
select name_id, first_day, last_day from edition_aliases where owner_id in (select unnest($spared::integer[]));
