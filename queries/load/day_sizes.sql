-- One row per day that has new records: how many, and whether it has older ones too.
select
    day,
    sum(records) filter (file_id >= $first_new_file)::bigint as new_records,
    bool_or(file_id < $first_new_file) as has_older
from feeds
semi join loaded using (file_id)
where day between $first_day and $last_day
group by day
having new_records > 0
order by day;
