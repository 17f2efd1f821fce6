-- One row per case as it stood when a month was closed.
select name, warned_on, ground, closed_on, outcome
from settled_cases
join names using (name_id)
where edition = $month and $only in ('', name)
order by name, warned_on;
