-- Takes out the events of $earlier that its version $later has too. If $asks, it doubts each other event that may have been
-- corrected: the later version has a new one like it, or is the same list without it. A gateway's report is no typing slip.
insert into edition_replaced_rows
with said as (
    select *, hash(name_id, kind, day, until, withdraws) as event from listed_events(present()) where file_id in ($earlier, $later)
),
earlier as (select *, event in (select event from said where file_id = $later) as is_repeated from said where file_id = $earlier),
fresh as (from said where file_id = $later and event not in (select event from earlier))
select present(), file_id, line, $later, not is_repeated, null
from earlier
where is_repeated or $asks and not delivered and (
    exists (from earlier as other where other.is_repeated)
    or (name_id, kind) in (select (name_id, kind) from fresh)
    or (kind, day) in (select (kind, day) from fresh)
);
