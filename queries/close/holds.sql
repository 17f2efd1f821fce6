-- One row per subscriber with a hold or a decision in a closed month.
select name, charges, warning, cap_notice, causes, net_eur, otherwise_eur, english, german, reason
from closed_holds
join names using (name_id)
where month = $month;
