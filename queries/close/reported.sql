-- One row per correction that was shown when a month was closed.
select reported_in, month, name, kind, ground, service, warned_on, closed_eur, refunded_eur, now_eur, doubt
from closed_corrections
join names using (name_id)
order by name, month, kind = 'unfounded_warning', ground, service, warned_on = never(), warned_on, reported_in;
