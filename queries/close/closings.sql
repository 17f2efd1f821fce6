-- One row per closed month, and whether files have been loaded or unloaded since.
select
    month, closed_at, policy, accept_gaps, sequence, format, billing_file_due,
    (select coalesce(min(warned_on), never()) from settled_cases where edition = month and closed_on >= first_day_of(month)) as oldest_warning,
    (select list(file_id order by file_id) from edition_files where edition = month)
        is distinct from (select list(file_id order by file_id) from edition_files where edition = present()) as outdated
from closings()
order by month;
