-- One row per row of billing's export, with whose it is. A number that changed
-- hands within the month is nobody's, and stands for itself.
with owned as (
    select file_id, line, if(min(owner_id) = max(owner_id), min(owner_id), null) as owner_id
    from billed_rows
    join owners($edition) using (name_id)
    where first_day < first_day_of(month + 1) and last_day >= first_day_of(month)
    group by file_id, line
)
select file_id, name, month, owner_id is not null as known, ground, service, net_eur, line_id
from billed_rows
semi join loaded($edition) using (file_id)
left join owned using (file_id, line)
join names on names.name_id = coalesce(owner_id, billed_rows.name_id)
order by file_id, line;
