-- One row per file that a release of format 1 has read, and that shows a sign of
-- one of that release's misreadings.
with old as (
    select file_id, format, kind, rows_left_out from files semi join loaded($edition) using (file_id) where read_under = 1 and rows_erased = 0
),
services as (
    select file_id, service, sum(records) as records, sum(quantity) / sum(records) as mean, sum(quantity) % 1024 = 0 as whole_kb, min(day) as first_day
    from service_totals semi join old using (file_id)
    where records > 0
    group by file_id, service
),
odd_names as (
    -- Numbers that a tool wrote as decimals or with separators, and Excel's errors.
    select name_id from names where regexp_matches(name, '^\d+\.0+$|^\d{1,3}(,\d{3}){2,}$|^#')
)
select file_id from services join old using (file_id)
where
    -- The destinations were not looked at, and are not stored.
    format = 'tap3' and service in (voice_out(), sms_out())
    -- Seconds taken for bytes; days or money taken for seconds; a duration taken for a count.
    or records >= 5 and (
        service = "data"() and mean <= 3600 and not whole_kb
        or service = voice_out() and (mean <= 3 or format = 'parquet' and mean > 20000)
        or service = sms_out() and mean < 0.5
    )
    -- A year taken for the day, which mostly lands before Roam like at Home began.
    or first_day < date '2017-06-15' - date '1970-01-01'
union
select file_id from day_totals semi join old using (file_id) semi join odd_names using (name_id)
union
select file_id from contract_rows semi join old using (file_id)
where name_id in (from odd_names) or regexp_matches(msisdn, '\.0+$')
    or regexp_full_match(lower(customer), 'n\.?a\.?|k\.? ?a\.?|\?|0|-1|nil|leer|unbekannt|unknown|[(<\[](null|leer|blank)[)>\]]')
union
-- A number that Excel had made a date.
select file_id from product_rows semi join old using (file_id)
where try_cast(fee_gross_eur as double) between 30000 and 50000 or try_cast(domestic_gb as double) between 30000 and 50000
union
-- Events that an empty "delivered" cell dropped.
select file_id from old where kind = 'events' and rows_left_out > 0
order by file_id
