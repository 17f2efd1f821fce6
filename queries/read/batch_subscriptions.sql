-- One row per product that a SIM of $batch had in the month, and per
-- unregulated one before it, whose days count as waived.
select owner_id, product, first_day, last_day
from subscriptions_of($edition, $batch)
where first_day <= $month_last
    and (last_day >= $month_first or last_day >= $first_day and product in (select product from product_rows where unregulated))
order by owner_id, product, first_day;
