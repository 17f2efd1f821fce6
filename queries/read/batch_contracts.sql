-- One row per SIM of $batch. The SIMs of a party come together.
select name_id, party, subscriber, activated, terminated, concluded, msisdn, customer, type, registered, language, cost_limit
from contracts_under($edition, $terms)
join query_table($batch) using (name_id)
order by party, subscriber;
