-- One row per name of a subscriber whom purges have spared, with the days on which its records are kept.
-- An IMSI or phone number that a list gives them counts too, although no record has had it yet.
with listed as (
    select name_id, phone, imsis, coalesce(erased_before, always()) as first_day from spared join contract_rows using (name_id)
)

select name, greatest(first_day, coalesce(erased_before, always())) as first_day, last_day
from spared
join owners($edition) as owners on owners.owner_id = spared.name_id
join names on names.name_id = owners.name_id
union
select name, first_day, never()
from (select unnest(list_append(string_split(imsis, ' '), phone)) as name, first_day from listed)
where name <> '' and name not in (select name from names semi join owners($edition) using (name_id));
