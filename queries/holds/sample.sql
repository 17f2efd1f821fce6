-- One row per contract of a fair sample that is active on some of the days.
create or replace temp table sample as
with drawn as (
    select name_id, subscriber, phone, activated, terminated
    from contracts
    where activated <= $last_day and terminated >= $first_day
    order by hash(subscriber), subscriber
    limit $most
)
select name_id as owner_id, subscriber, phone, first_imsi(drawn.name_id) as imsi, activated, terminated from drawn;
