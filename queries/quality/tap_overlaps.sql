-- One row per table that has a subscriber abroad on days on which a TAP file has
-- them too, with the number of such days. Their ids differ, so both would count.
with abroad as (
    select file_id, format = 'tap3' as is_tap, coalesce(owner_id, day_totals.name_id) as owner_id, day
    from day_totals
    semi join loaded($edition) using (file_id)
    semi join networks_in($zone1) using (network_id)
    join files using (file_id)
    left join aliases($edition) as aliases on aliases.name_id = day_totals.name_id and day between aliases.first_day and aliases.last_day
    where day between $first_day and $last_day and voice_seconds + sms + data_bytes > 0
)
select name, count(distinct (owner_id, day)) as shared_days
from abroad as tables
semi join (select * from abroad where is_tap) using (owner_id, day)
join files using (file_id)
where not is_tap
group by file_id, name
order by file_id;
