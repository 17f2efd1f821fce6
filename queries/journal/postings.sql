-- One row per posting. It may be an erased contract's if it came after an erasure, for a month that the erasure reached,
-- and names nobody or an ended contract that only a later list has brought.
with erasures as (from journal where kind = 'erasure'),

postings as materialized (from owned_postings()),

contracts_since as (
    select name_id as owner_id, min(file_id) as first_listed, max(terminated) as terminated
    from contract_rows
    where exists (from erasures) and name_id in (select owner_id from postings)
    group by name_id
)

select
    entry, file_id, name, month, ground, service, net_eur, line_id, owner_id is not null as known,
    exists (
        from erasures
        where erasures.entry < postings.entry and erasures.month > postings.month
            and coalesce(first_listed > erasures.file_id and terminated < first_day_of(erasures.month), true)
    ) as erased
from postings
left join contracts_since using (owner_id)
join names on names.name_id = coalesce(owner_id, postings.name_id)
order by entry;
