-- One row per product that a SIM of the batch held in the month.
select owner_id, product, first_day, last_day
from subscriptions
semi join batch using (owner_id)
where first_day <= $month_last and last_day >= $month_first
order by owner_id, product, first_day;
