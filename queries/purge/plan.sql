-- One row: what a purge would erase before the day $before, if it spares $kept_names.
select
    coalesce(sum(records), 0)::bigint as records, count(distinct name_id) as names,
    coalesce(min(day), never()) as first_day, coalesce(max(day), always()) as last_day
from day_totals as totals
anti join query_table($kept_names) as kept on kept.name_id = totals.name_id and day between kept.first_day and kept.last_day
where day < $before;
