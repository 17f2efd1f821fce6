-- One row per settled case of a SIM of the batch.
select name_id, warned_on, ground, closed_on, outcome
from settled_cases
semi join batch using (name_id)
where edition = getvariable('edition') and warned_on <= $settled_through
order by name_id, warned_on;
