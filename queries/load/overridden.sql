-- One row per later file that says something else than one file of contract data does.
with contracts_said as (
    select file_id, name_id, hash(activated, terminated, concluded, msisdn, customer, type, registered, language, cost_limit, tariff) as said
    from contract_rows
),
said as materialized (
    select file_id, hash('contract', name_id) as about, said from contracts_said
    union all
    select file_id, hash('product', product, valid_from), hash(kind, fee_gross_eur, domestic_gb, published_gb, block_kb, unregulated) from product_rows
    union all
    select file_id, hash('subscription', name_id, product, first_day), hash(last_day) from subscription_rows
),
latest as (
    select about, max(file_id) as file_id, arg_max(said, file_id) as said
    from said
    semi join loaded($edition) using (file_id)
    where file_id > $file
    group by about
)
select name
from files
where file_id in (select latest.file_id from latest join said as own using (about) where own.file_id = $file and own.said <> latest.said)
order by file_id;
