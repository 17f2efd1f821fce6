-- One row per name, with the days on which its records count for a contract.
select owners.name_id, greatest(first_day, activated)::integer, least(last_day, terminated)::integer, owner_id
from owners($edition) as owners
join contracts($edition) as contracts on contracts.name_id = owners.owner_id;
