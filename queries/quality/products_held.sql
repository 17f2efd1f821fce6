-- One row per product that anyone has on a day from $first_day to $last_day, with its number of subscribers.
-- A tariff in a subscriber list counts for those who have no subscription to a tariff.
with subscribed as materialized (
    select owner_id, product from subscriptions($edition) where first_day <= $last_day and last_day >= $first_day
),
named as (
    select owner_id, product
    from listed_tariffs($edition, month_of($last_day::integer))
    semi join (from contracts($edition) where activated <= $last_day and terminated >= $first_day) on name_id = owner_id
    anti join (from subscribed semi join (from products($edition) where kind = 'tariff') using (product)) using (owner_id)
)
select product, count(distinct owner_id) as holders
from (from subscribed union all from named)
group by product
order by product;
