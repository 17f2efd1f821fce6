-- One row per file that has left the inbox, and that nobody has said should stay. A list is left out if later lists have all its rows.
with gone as materialized (select file_id from places where standing = 'left'),
listed as (
    select file_id, hash('contract', name_id) as about from listed_contracts(present()) where exists (from gone)
    union all
    select file_id, hash('product', product, valid_from) from listed_products(present())
    union all
    select file_id, hash('subscription', name_id, product, first_day) from subscription_rows semi join loaded(present()) using (file_id) where exists (from gone)
)
select file_id
from gone
join files using (file_id)
where kind not in ('subscribers', 'products', 'subscriptions') or file_id in (select max(file_id) from listed group by about)
order by file_id;
