-- One row per loaded file and network in which it has records between $first_day and $last_day.
select distinct file_id, network_id
from service_totals
semi join loaded($edition) using (file_id)
where day between $first_day and $last_day
order by all;
