-- One row per closed month, and whether it may come out otherwise now: the files
-- have changed, or an earlier month has been closed since, and may have ended a case.
select
    month, closed_at, policy, accept_gaps, sequence, billing_file_due,
    (select coalesce(min(warned_on), never()) from settled_cases where edition = month and closed_on >= first_day_of(month)) as oldest_warning,
    (select list(file_id order by file_id) from edition_files where edition = month)
        is distinct from (select list(file_id order by file_id) from edition_files where edition = 0)
        or exists (from closings as since where since.sequence > closings.sequence and since.month < closings.month) as outdated
from closings
order by month;
