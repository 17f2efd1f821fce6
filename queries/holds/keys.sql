-- One row per SIM in the table closer, with what an export may be sorted by.
select name_id, subscriber, phone, first_imsi(contracts.name_id) as imsi
from contracts
where name_id in (select owner_id from closer);
