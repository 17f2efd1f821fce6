-- One row per row of $stops, in order: the visitors of its network in the $habit_days up to its last day, their days
-- there, and how many of the last day's visitors are not seen on the next day in any network of that country.
with visits as materialized (
    select distinct stop, name_id, day - last_day as offset_days, day_totals.network_id = stops.network_id as is_partner
    from query_table($stops) as stops
    join day_totals on day_totals.network_id = stops.neighbour_id and day between last_day - $habit_days + 1 and last_day + 1
    semi join loaded($edition) using (file_id)
),
visitors as (
    select stop, count(*) filter (is_partner) as days, bool_or(is_partner and offset_days = 0) and not bool_or(offset_days = 1) as has_left
    from visits
    group by stop, name_id
    having days > 0
)
select stop, count(*) as visitors, sum(days)::bigint as days, count(*) filter (has_left) as leavers
from visitors
group by stop
order by stop;
