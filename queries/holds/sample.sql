-- One row per contract in a fair sample of the contracts that are active between $first_day and $last_day.
with drawn as (
    select name_id, subscriber, phone, activated, terminated
    from contracts($edition)
    where activated <= $last_day and terminated >= $first_day
    order by hash(subscriber), subscriber
    limit $most
)
select name_id as owner_id, subscriber, phone, first_imsi($edition, drawn.name_id) as imsi, activated, terminated
from drawn
order by subscriber;
