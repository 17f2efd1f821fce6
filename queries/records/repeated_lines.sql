-- One row per stored set of records that do not count, between $first_day and $last_day and in $networks.
select file_id, day, network_id, lines
from edition_repeated_lines
where edition = $edition and day between $first_day and $last_day and list_contains($networks, network_id);
