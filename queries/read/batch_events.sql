-- One row per event of a SIM of $batch that is not withdrawn.
select owner_id, kind, day, until, note, delivered
from events($events_of)
semi join query_table($batch) using (owner_id)
where not withdrawn and day <= $as_of
order by owner_id, day, kind, until;
