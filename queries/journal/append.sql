-- Adds the rows of $entries to the journal, in the order of their places.
insert into journal by name
select (select coalesce(max(entry), 0) from journal) + place as entry, $now::timestamp as recorded_at, * exclude (place)
from query_table($entries);
