-- Takes out the events that the workbook or the sending $later records anew for the same subscriber, kind and month.
-- A gateway's report stays, and so does an event that has been withdrawn.
insert into edition_replaced_rows
with typed as (from listed_events(present()) where listed_for is not null and not delivered)
select present(), file_id, line, $later, false, null
from typed as earlier
semi join (from typed where file_id = $later and not withdraws) as later using (name_id, kind, listed_for)
anti join (from listed_events(present()) where withdraws) as withdrawal using (name_id, kind, day, until)
where file_id < $later and not withdraws;
