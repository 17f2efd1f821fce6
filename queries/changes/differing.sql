-- Notes whose facts a load has changed. $before and $after are what changes/facts gave around the load.
insert into late_changes
select (select count(*) from closings()), name_id, min(first_day)
from (
    (from query_table($after) except from query_table($before))
    union all
    (from query_table($before) except from query_table($after))
)
group by name_id;
