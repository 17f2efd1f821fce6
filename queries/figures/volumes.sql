-- One row per zone and service, with the quantity of the records that count. It needs figures/zones.
with counted as (
    select name_id, day, network_id, service, quantity from records semi join loaded using (file_id)
    union all
    select name_id, day, network_id, service, -quantity from duplicates
)
select
    network_id in (from home_networks) as at_home,
    in_zone1(network_id, day, concluded) as in_zone1,
    service, sum(quantity)::varchar as quantity
from counted
join holders using (name_id)
where day between $first_day and $last_day and day between holders.first_day and holders.last_day
group by all;
