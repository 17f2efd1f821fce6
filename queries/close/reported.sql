-- One row per correction that a closed month's workbook has shown.
select reported_in, month, name, kind, ground, service, warned_on, net_eur
from closed_corrections
join names using (name_id)
order by all;
