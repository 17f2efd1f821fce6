-- One row per entry of the log.
select entry, logged_at, user_name, action, detail, coalesce(name, ''), coalesce(day, 0), coalesce(sha256, '')
from history
order by entry;
