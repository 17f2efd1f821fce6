-- One row per day and service, at home and abroad. It needs the table home_networks.
select day, service, network_id in (from home_networks) as at_home, sum(records)::double as records, sum(quantity)::double as quantity
from net_feeds
where day between $first_day and $last_day
group by all
order by all;
