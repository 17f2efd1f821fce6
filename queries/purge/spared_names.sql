-- One row per name of a subscriber whom purges have spared, with the days on which its records are kept.
select name, greatest(first_day, coalesce(erased_before, always())) as first_day, last_day
from spared
join owners($edition) as owners on owners.owner_id = spared.name_id
join names on names.name_id = owners.name_id;
