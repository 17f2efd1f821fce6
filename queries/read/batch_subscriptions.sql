-- One row per product that a SIM of $batch had in the month, and per unregulated one before it, whose days count as waived.
-- If a closed month is judged again, it also says whether that month lacked the subscription, and the product's terms.
select
    owner_id, product, first_day, last_day, file_id,
    $edition <> $terms and (owner_id, product) not in (
        select (owner_id, product) from subscriptions_of($terms, $batch) where $edition <> $terms
    ) as listed_later,
    product not in (select product from products($terms)) as priced_later
from subscriptions_of($edition, $batch)
where first_day <= $month_last
    and (last_day >= $month_first or last_day >= $first_day and product in (select product from product_rows where unregulated))
order by owner_id, product, first_day;
