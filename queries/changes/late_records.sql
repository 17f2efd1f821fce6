-- Notes who has new records for closed days, and everyone if such a day had no home records before.
insert into late_changes
with closed as (
    select count(*) as closings, first_day_of(max(month) + 1) as until from closings()
),
late as (
    select coalesce(owner_id, day_totals.name_id) as name_id, day
    from day_totals
    left join aliases($edition) as aliases on aliases.name_id = day_totals.name_id and day between aliases.first_day and aliases.last_day
    where file_id >= $first_new_file and day < (select until from closed)
    union all
    select -1, day
    from service_totals
    semi join loaded($edition) using (file_id)
    semi join networks_in($home) using (network_id)
    where day < (select until from closed)
    group by day
    having min(file_id) >= $first_new_file
)
select closings, name_id, min(day) from late, closed group by all;
