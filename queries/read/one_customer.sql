-- One row per SIM of one subscriber's customer, in the form of read/candidates.
create or replace temp table candidates as
with wanted as (
    select name_id, customer from contracts where subscriber = $subscriber
)
select contracts.name_id, 0 as party, true as billable, true as has_past, 0 as batch
from contracts, wanted
where contracts.name_id = wanted.name_id or (contracts.customer = wanted.customer and wanted.customer <> '');
