-- Says whose each name is and in which zone, as rules.Policy.Zone does. It needs the
-- tables home_networks, regulated_days and zone1_contracts.
create or replace temp view holders as
select
    owners.name_id, owner_id, concluded,
    greatest(first_day, activated) as first_day, least(last_day, terminated) as last_day
from owners
join contracts on contracts.name_id = owners.owner_id;

create or replace temp macro in_zone1(its_network_id, its_day, its_concluded) as
(its_network_id::bigint << 32) + its_day in (select (network_id::bigint << 32) + day from regulated_days)
or (its_network_id::bigint << 32) + its_concluded in (select (network_id::bigint << 32) + concluded from zone1_contracts);
