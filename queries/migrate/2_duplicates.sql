-- One row per edition and record of format 1 that does not count in it, between $first_day and $last_day.
select edition, file_id, day, network_id, line, service::integer
from edition_duplicates
where kind in ('repeat', 'conflict') and day between $first_day and $last_day;
