-- One row per SIM in $closer, with what an export may be sorted by.
select name_id, subscriber, phone, first_imsi($edition, contracts.name_id) as imsi
from contracts($edition) as contracts
where name_id in (select owner_id from query_table($closer));
