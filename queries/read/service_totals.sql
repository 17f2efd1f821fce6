-- One row per service, with the records that count and their quantity.
select service, sum(records)::bigint, sum(quantity)::varchar
from net_feeds
group by service
order by service;
