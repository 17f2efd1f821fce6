-- One row per event of a SIM of the batch that stands.
select owner_id, kind, day, until, note, delivered
from events
semi join batch using (owner_id)
where not withdrawn and day <= $as_of
order by owner_id, day, kind, until;
