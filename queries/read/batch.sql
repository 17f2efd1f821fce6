-- One row per name of the SIMs of one batch of $candidates, with the days on which it is theirs.
select owners.*, party, billable, has_past
from owners_under($edition, $terms) as owners
join query_table($candidates) as candidates on candidates.name_id = owners.owner_id
where batch = $number;
