-- One row per undated terms of a product that a later list has changed, unless that list was there before the month.
with undated as (
    select *, hash(kind, fee_gross_eur::double, domestic_gb, published_gb::double, unregulated) as terms
    from listed_products($edition)
    where valid_from = always()
),
versions as (
    select *, lead(file_id) over lists as replaced_by, lead(terms) over lists as next_terms, arg_max(terms, file_id) over (partition by product) as terms_now
    from undated
    window lists as (partition by product order by file_id)
)
select product, kind, fee_gross_eur, domestic_gb, published_gb, block_kb, valid_from, unregulated, versions.file_id, replaced_by
from versions
where terms not in (next_terms, terms_now) and replaced_by not in (from lists_before($month::integer))
order by product, versions.file_id;
