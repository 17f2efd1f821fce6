-- The views of the command sql, as docs/sql.md describes them. Their columns are part of the interface: add new ones at the end.
-- The view usage has a file of its own, because only that view needs the record files.

create temp macro as_date(day) as if(day in (always(), never()), null, date '1970-01-01' + day::integer);
create temp macro as_month(month) as strftime(make_date(month // 12, month % 12 + 1, 1), '%Y-%m');
create temp macro yes_no(truth) as if(truth, 'yes', 'no');

create temp view subscribers as
with imsis as (
    select name_id, arg_max(split_part(imsis, ' ', 1), (file_id, line)) as imsi
    from listed_contracts(present())
    anti join lacks('imsi') using (file_id)
    group by name_id
)
select
    subscriber, as_date(activated) as activated, as_date(terminated) as terminated, as_date(concluded) as contract_date,
    nullif(msisdn, '') as msisdn, nullif(imsi, '') as imsi, nullif(customer, '') as customer,
    type, yes_no(registered) as registered, language, nullif(cost_limit, '') as cost_limit
from contracts(present())
left join imsis using (name_id);

create temp view events as
select
    names.name as subscriber, as_date(day) as date, stated.kind as event, as_date(until) as until, nullif(note, '') as note,
    if(delivered, 'yes', null) as delivered, yes_no(withdrawn) as withdrawn, files.name as file
from events(present()) as stated
join names on names.name_id = owner_id
join files using (file_id);

create temp view ledger as
select
    line_id, name as subscriber, as_month(month) as month, kind, nullif(ground, '') as ground, nullif(service, '') as service,
    if(kind = 'charge', quantity, null) as quantity, net_eur::decimal(18, 2) as net_eur, yes_no(dispute) as dispute,
    as_month(billed_in) as billed_in
from journal
left join names using (name_id)
where kind in ('charge', 'refund');
