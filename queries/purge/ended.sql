-- One row per contract that ended before $ended_before, with what still needs it after
-- a purge of the records before $before that spares the subscribers in the list $spared.
with latest as (
    select name_id, subscriber, terminated, customer
    from edition_contracts
    where name_id in (select name_id from edition_contracts where terminated < $ended_before)
    qualify row_number() over (partition by name_id order by edition = present() desc, edition desc) = 1
),
past as materialized (
    select * from latest where terminated < $ended_before
),
kept as (
    select greatest($before, (select erased_before from workspace), (select min(day) from service_totals)) as first_day
),
with_records as (
    select owner_id
    from day_totals
    join (select * from owners($edition) as owners where owner_id in (select name_id from past)) as owners using (name_id)
    where day >= $before and day between owners.first_day and owners.last_day
)
select
    subscriber,
    list_contains($spared::integer[], name_id) as in_dispute,
    -- A customer's SIMs count as activated with the first of them, so a young one needs the old.
    terminated >= kept.first_day or name_id in (from with_records)
        or customer in (select customer from contracts($edition), kept where customer <> '' and activated >= kept.first_day) as bears_on_records
from past, kept
order by subscriber;
