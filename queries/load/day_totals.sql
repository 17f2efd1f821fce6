-- One row per new file, day, name and network, for a run of days.
insert into day_totals
select
    file_id, day, name_id, network_id, count(*),
    sum(use_of(0, service, regulated, quantity)),
    sum(use_of(2, service, regulated, quantity)),
    sum(use_of(4, service, regulated, quantity))
from records
where file_id >= $first_new_file and day between $first_day and $last_day
group by file_id, day, name_id, network_id
order by day, name_id, network_id, file_id;
