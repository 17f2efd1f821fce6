-- One row per day and network, with the records that count. A day that a purge
-- has emptied keeps its rows.
select day, code, sum(records)::bigint as records
from net_services($edition)
join networks using (network_id)
group by day, code
order by day, code;
