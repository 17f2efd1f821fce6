-- Brings the present contracts up to date: the latest import wins, per subscriber.
-- Rows of one file for the same subscriber differ only in their IMSIs.
delete from edition_contracts where edition = present();

insert into edition_contracts
with latest as (
    select name_id, max((file_id::bigint << 32) + line) as position
    from contract_rows
    semi join loaded($edition) using (file_id)
    group by name_id
)
select present(), name_id, name, activated, terminated, concluded, msisdn, phone_of_row, customer, type, registered, language, cost_limit
from (select * rename (phone as phone_of_row), (file_id::bigint << 32) + line as position from contract_rows)
join latest using (name_id, position)
join names using (name_id);
