-- One row per case of a SIM of $batch that a closed month has ended.
select name_id, warned_on, closed_on
from ended_cases($events_of)
semi join query_table($batch) using (name_id)
where closed_on <= $as_of
order by name_id, warned_on;
