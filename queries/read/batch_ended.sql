-- One row per case of a SIM of the batch that a closed month has ended.
select name_id, warned_on, closed_on
from ended_cases
semi join batch using (name_id)
where closed_on <= $as_of
order by name_id, warned_on;
