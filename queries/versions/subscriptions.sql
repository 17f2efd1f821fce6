-- Ends each tariff in $earlier before the same subscriber's first tariff in its version $later. An add-on goes only if $later
-- is a correction, since a later month's list may have only that month's purchases. $addons are the products that are add-ons.
insert into edition_replaced_rows
with listed as (
    select *, list_contains($addons::varchar[], product) as is_addon from subscription_rows where file_id in ($earlier, $later)
),
later as (
    select name_id, min(first_day) as since, min(first_day) filter (not is_addon) as tariff_since from listed where file_id = $later group by name_id
)
select present(), file_id, line, $later, false, if(is_addon or first_day >= tariff_since, null, tariff_since - 1)
from listed
join later using (name_id)
where file_id = $earlier and if(is_addon, $corrects and first_day >= since, last_day >= tariff_since);
