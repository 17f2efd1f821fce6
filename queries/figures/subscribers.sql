-- One row: the contracts that are active on some of the days, and those with a record
-- in Zone 1 and in a third country. It needs figures/zones.
with abroad as (
    select owner_id, in_zone1(network_id, day, concluded) as in_zone1, sum(records) as records
    from net_totals
    anti join home_networks using (network_id)
    join holders using (name_id)
    where day between $first_day and $last_day and day between holders.first_day and holders.last_day
    group by all
)
select
    (select count(*) from contracts where activated <= $last_day and terminated >= $first_day) as subscribers,
    count(*) filter (in_zone1) as zone1_roamers,
    count(*) filter (not in_zone1) as third_roamers
from abroad
where records > 0;
