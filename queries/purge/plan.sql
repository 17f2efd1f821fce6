-- One row: what a purge would erase, and whom it would spare.
select
    coalesce(sum(records), 0)::bigint as records, count(distinct name_id) as names,
    coalesce(min(day), never()) as first_day, coalesce(max(day), always()) as last_day,
    (select count(*) from sparing) as spared
from day_totals as totals
where doomed(totals.name_id, totals.day);
