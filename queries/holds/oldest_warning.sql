-- One row: the day of the first warning whose case may still be open.
select coalesce(min(day), never()) as day
from events($edition)
anti join ended_cases($edition) on name_id = owner_id and warned_on = day and closed_on < $month_first
where kind = 'warning_sent' and not withdrawn;
