-- One row per settled case of a SIM of $batch.
select name_id, warned_on, ground, closed_on, outcome
from settled_cases
semi join query_table($batch) using (name_id)
where edition in ($edition, $terms) and warned_on <= $settled_through
-- A purge settles no case of a contract that has been renewed since. A closed month then goes by its own cases.
qualify edition = min(edition) over (partition by name_id, warned_on)
order by name_id, warned_on;
