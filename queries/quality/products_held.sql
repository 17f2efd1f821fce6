-- One row per product that anyone has on a day from $first_day to $last_day, with its number of subscribers.
select product, count(distinct owner_id) as holders
from subscriptions($edition)
where first_day <= $last_day and last_day >= $first_day
group by product
order by product;
