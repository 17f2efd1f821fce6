-- Brings the present contracts up to date: the latest import wins, per subscriber.
-- Rows of one file for the same subscriber differ only in their IMSIs.
delete from edition_contracts where edition = present();

insert into edition_contracts
with latest as (
    select name_id, max((file_id::bigint << 32) + line) as position
    from listed_contracts($edition)
    group by name_id
)
select present(), name_id, name, activated, terminated, concluded, msisdn, phone_of_row, customer, type, registered, language, cost_limit
from (select * rename (phone as phone_of_row), (file_id::bigint << 32) + line as position from contract_rows)
join latest using (name_id, position)
join names using (name_id);

-- A column that the latest list lacks stays as the last list that had it gave it. Nothing is taken over from a contract
-- that ended before this one began, since that was another holder's.
update edition_contracts as contract
set terminated = coalesce(known.terminated, contract.terminated),
    concluded = coalesce(known.concluded, contract.concluded),
    msisdn = coalesce(known.msisdn, contract.msisdn),
    phone = coalesce(known.phone, contract.phone),
    customer = coalesce(known.customer, contract.customer),
    type = coalesce(known.type, contract.type),
    registered = coalesce(known.registered, contract.registered),
    language = coalesce(known.language, contract.language),
    cost_limit = coalesce(known.cost_limit, contract.cost_limit)
from (
    with lists as (
        select file_id, coalesce(list(field) filter (field is not null), []) as lacking
        from files
        semi join loaded($edition) using (file_id)
        left join lacking_columns using (file_id)
        where kind = 'subscribers'
        group by file_id
    ),
    shorter as (
        select later.file_id from lists as later
        semi join lists as earlier on earlier.file_id < later.file_id and not list_has_all(earlier.lacking, later.lacking)
    ),
    listed as (
        from listed_contracts($edition)
        join lists using (file_id)
        join (select name_id, activated as activated_now from contracts($edition)) using (name_id)
        where name_id in (select name_id from contract_rows semi join shorter using (file_id))
        qualify file_id > coalesce(max(if(terminated < activated_now, file_id, null)) over (partition by name_id), 0)
    )
    select
        name_id,
        arg_max(terminated, file_id) filter ('terminated' not in lacking) as terminated,
        arg_max(concluded, file_id) filter ('contract_date' not in lacking) as concluded,
        arg_max(msisdn, file_id) filter ('msisdn' not in lacking) as msisdn,
        arg_max(phone, file_id) filter ('msisdn' not in lacking) as phone,
        arg_max(customer, file_id) filter ('customer' not in lacking) as customer,
        arg_max(type, file_id) filter ('type' not in lacking) as type,
        arg_max(registered, file_id) filter ('registered' not in lacking) as registered,
        arg_max(language, file_id) filter ('language' not in lacking) as language,
        arg_max(cost_limit, file_id) filter ('cost_limit' not in lacking) as cost_limit
    from listed
    group by name_id
) as known
where contract.edition = present() and contract.name_id = known.name_id;
