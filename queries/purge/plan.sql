-- One row: what a purge would erase, and whom it would spare.
select
    coalesce(sum(records), 0)::bigint, count(distinct name_id),
    coalesce(min(day), never()), coalesce(max(day), always()),
    (select count(*) from sparing)
from day_totals as totals
where doomed(totals.name_id, totals.day);
