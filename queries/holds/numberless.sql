-- One row per SIM of $closer to which no list has given a phone number, although a list that has the SIM gives most contracts one.
with numberless as materialized (
    select name_id, max(file_id) as file_id
    from listed_contracts($edition)
    where name_id in (select owner_id from query_table($closer))
    group by name_id
    having max(phone) = '' and max(msisdn) = ''
)
select name_id
from numberless
where file_id in (select file_id from contract_rows semi join numberless using (file_id) group by file_id having 2 * count(*) filter (msisdn <> '') >= count(*));
