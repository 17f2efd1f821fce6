-- One row per earlier version of the file $later, the newest first, and whether the later one corrects it. A list that is saved
-- under the same name each month is no correction: it is of a later month, or has come with a later month's usage.
with later as (
    from files join places using (file_id) left join list_dates using (file_id) where file_id = $later
),
earlier as (
    from files join places using (file_id) left join list_dates using (file_id) where file_id < $first_new_file
)
select
    earlier.file_id, earlier.file_id = max(earlier.file_id) over () as is_newest,
    coalesce(
        (month_of(earlier.day) >= month_of(later.day) or month_of(earlier.day - 7) >= month_of(later.day - 7))
            and coalesce(month_of((select max(day) from segments) - 14) <= month_of(earlier.usage_until - 14), true)
            and not exists (from lacking_columns where file_id = $later and field not in (select field from lacking_columns where file_id = earlier.file_id)),
        false
    ) as corrects
from earlier
join later on lower(earlier.place) = lower(later.place) and earlier.kind = later.kind
where earlier.sheet = later.sheet or (select count(*) from files where file_id >= $first_new_file and sha256 = later.sha256 and kind = later.kind) = 1
    and (select count(*) from files where sha256 = earlier.sha256 and loaded_at = earlier.loaded_at and kind = earlier.kind) = 1
order by earlier.file_id desc;
