-- One row per subscriber with a decision in a closed month.
select name, status, ground
from closed_findings
join names using (name_id)
where month = $month and $only in ('', name)
order by name;
