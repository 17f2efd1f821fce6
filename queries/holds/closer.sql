-- One row per name of the SIMs of the batch whose parties are in the table due, with the days on which it is theirs.
create or replace temp table closer as
select name_id, first_day, last_day, owner_id, if(has_past, $first_day, $window_first) as since
from batch
semi join due using (party);
