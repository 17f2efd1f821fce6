-- One row per file that has been loaded or unloaded since the last analysis of $month, and subscriber of $wanted on whom
-- it may bear, with the first day that it bears on. A file also has a row without a subscriber.
with earlier as (select unnest(files) as file_id from analyses where month = $month),

arrived as (from loaded($edition) except from earlier),

departed as (from earlier except from loaded($edition)),

kept as (from earlier intersect from loaded($edition)),

-- A row that repeats what an earlier file said changes nothing. Most rows of a monthly list do.
listed as (
    select file_id, name_id, always() as day, hash(activated, terminated, concluded, phone, imsis, customer, type, registered, cost_limit, tariff) as said
    from contract_rows
    union all
    select file_id, name_id, always(), hash(product, first_day, last_day, count(*)) from subscription_rows group by file_id, name_id, product, first_day, last_day
    union all
    select file_id, name_id, day, hash(kind, day, until, withdraws, delivered) from event_rows
    union all
    select file_id, name_id, always(), hash(kind, day) from undelivered_rows
),

wanted as materialized (
    select name_id, subscriber, customer from contracts($edition) where subscriber in (select unnest($wanted::varchar[]))
),

-- Each name under which a wanted subscriber, or another SIM of their customer, can appear.
their_names as materialized (
    select distinct subscriber, name_id
    from (
        select subscriber, name_id as owner_id from wanted
        union
        select wanted.subscriber, other.name_id from wanted join contracts($edition) as other using (customer) where customer <> ''
    )
    join owners($edition) using (owner_id)
    union
    select name, name_id from names where name in (select unnest($wanted::varchar[]))
),

own_rows as materialized (from listed semi join their_names using (name_id)),

changed_products as (
    select file_id, product from product_rows as later
    semi join arrived using (file_id)
    where hash(product, kind, fee_gross_eur, domestic_gb, published_gb, block_kb, valid_from, unregulated) not in (
        select hash(product, kind, fee_gross_eur, domestic_gb, published_gb, block_kb, valid_from, unregulated)
        from product_rows
        semi join kept using (file_id)
        qualify file_id = max(file_id) over (partition by product, valid_from)
    )
),

named as (
    select file_id, name_id, min(day) as day from day_totals semi join arrived using (file_id) semi join their_names using (name_id) group by all
    union all
    select file_id, name_id, day from own_rows semi join arrived using (file_id)
    anti join (from own_rows semi join kept using (file_id)) as before using (name_id, said)
    union all
    select changed_products.file_id, name_id, always() from changed_products join subscription_rows using (product)
    union all
    select changed_products.file_id, name_id, always() from changed_products join contract_rows on tariff = product
    union all
    select file_id, name_id, always() from unloaded_names semi join departed using (file_id)
),

concerned as (
    select file_id, subscriber, min(day) as day from named join their_names using (name_id) group by all
    union all
    select file_id, '', coalesce((select min(day) from service_totals where service_totals.file_id = changed.file_id), always())
    from (from arrived union from departed) as changed
)

select subscriber, day, file_id, name, sheet, kind, file_id in (from departed) as unloaded
from concerned
join files using (file_id)
order by file_id, subscriber;
