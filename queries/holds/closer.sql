-- One row per name of the SIMs of $batch that belong to $parties, with the days on which it is theirs.
select name_id, first_day, last_day, owner_id, if(has_past, $first_day, $window_first) as since
from query_table($batch)
where party in (select unnest($parties::integer[]));
