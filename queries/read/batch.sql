-- One row per name of the SIMs of one batch, with the days on which it is theirs.
create or replace temp table batch as
select owners.*, party, billable, has_past
from owners
join candidates on candidates.name_id = owners.owner_id
where batch = $batch;
