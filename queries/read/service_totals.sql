-- One row per service, with the records that count and their quantity.
select service, sum(records)::bigint as records, sum(quantity)::varchar as quantity
from net_services($edition)
group by service
order by service;
