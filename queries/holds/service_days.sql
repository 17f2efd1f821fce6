-- One row per day and service, at home and abroad.
select day, service, network_id in (from networks_in($home)) as at_home, sum(records)::double as records, sum(quantity)::double as quantity
from net_services($edition)
where day between $first_day and $last_day
group by all
order by all;
