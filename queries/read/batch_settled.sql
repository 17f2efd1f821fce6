-- One row per settled case of a SIM of $batch.
select name_id, warned_on, ground, closed_on, outcome
from settled_cases
semi join query_table($batch) using (name_id)
where edition = $edition and warned_on <= $settled_through
order by name_id, warned_on;
