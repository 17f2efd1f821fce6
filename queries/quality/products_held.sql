-- One row per product that is held on some of the days, with its number of subscribers.
select product, count(distinct owner_id) as holders
from subscriptions
where first_day <= $last_day and last_day >= $first_day
group by product
order by product;
