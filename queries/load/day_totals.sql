-- One row per new file, day, name and network, for a run of days.
insert into day_totals
select
    file_id, day, name_id, network_id, count(*) as records,
    sum(use_of(voice_out(), service, regulated, quantity)) as voice_seconds,
    sum(use_of(sms_out(), service, regulated, quantity)) as sms,
    sum(use_of(data(), service, regulated, quantity)) as data_bytes
from records
where file_id >= $first_new_file and day between $first_day and $last_day
group by file_id, day, name_id, network_id
order by day, name_id, network_id, file_id;
