-- One row per IMSI or phone number, contract, and run of lists that gave the name to that contract,
-- with the days on which the contract claims it.
with strangers as (
    -- An exact id always wins, so only other names are looked up.
    select name_id, name, phone from names anti join contracts($edition) as contracts using (name_id)
),
prefixed as (
    -- Of a name such as imsi-232031234567890, the column phone has the digits.
    select name_id, phone as imsi from strangers where length(phone) = 15 and phone <> name
),
listed as (
    select name_id as owner_id, file_id, phone, imsis from listed_contracts($edition)
),
mentions as (
    select name_id, owner_id, file_id, phone from strangers join listed using (phone) where phone <> ''
    union
    select name_id, owner_id, file_id, '' as phone
    from (select name_id, name from strangers union all select name_id, imsi from prefixed)
    join (select owner_id, file_id, unnest(string_split(imsis, ' ')) as imsi from listed where imsis <> '') on imsi = name
    union
    select prefixed.name_id, owner_id, file_id, '' as phone from prefixed join names on names.name = imsi join listed on owner_id = names.name_id
),
numbered as (
    select
        *,
        dense_rank() over (partition by name_id order by file_id) - dense_rank() over (partition by name_id, owner_id order by file_id) as stint
    from mentions
),
runs as (
    select name_id, owner_id, min(file_id) as first_listed, max(file_id) as last_listed, max(phone) as phone
    from numbered
    group by name_id, owner_id, stint
),
stints as materialized (
    select
        runs.name_id, owner_id, first_listed, last_listed, activated, terminated,
        -- An IMSI stays a subscriber's after a SIM swap. A phone number that was replaced will go to someone else.
        if(runs.phone = '' or runs.phone = contracts.phone, null, (
            select min(file_id) from listed where listed.owner_id = runs.owner_id and file_id > last_listed and listed.phone <> ''
        )) as replaced_in,
        min(owner_id) over same_name = max(owner_id) over same_name as sole
    from runs
    join contracts($edition) as contracts on contracts.name_id = runs.owner_id
    window same_name as (partition by runs.name_id)
),
-- The lists that changed a name's holder.
lists as (
    select name_id, first_listed as file_id from stints where not sole
    union
    select name_id, replaced_in from stints where replaced_in is not null
),
events_before as (
    select name_id, lists.file_id, max(day) as last_day
    from lists
    join listed_events($edition) as events using (name_id)
    where events.file_id < lists.file_id
    group by name_id, lists.file_id
),
known as (
    select name_id, file_id, loaded_on, greatest(usage_until, last_day) as known_until
    from lists
    join imports($edition) using (file_id)
    left join events_before using (name_id, file_id)
),
-- A list gives no date, so its change counts from the day after all that was loaded before it. The next
-- export may still contain the former holder's records, for up to $export_days: that doubt ends on sure_from.
changes as materialized (
    select
        name_id, file_id,
        coalesce(known_until + 1, always()) as from_day,
        greatest(known_until + 1, least(loaded_on + 1, known_until + 1 + $export_days)) as sure_from
    from known
)
select
    stints.name_id, owner_id, first_listed, last_listed, activated, terminated,
    coalesce(taken.from_day, always()) as from_day, taken.sure_from,
    -- A sole holder has the name for all time, so that its records outside the contract are reported as such.
    if(sole, always(), activated) as first_day,
    least(if(sole, never(), terminated), replaced.sure_from - 1) as last_day
from stints
left join changes as taken on taken.name_id = stints.name_id and taken.file_id = first_listed
left join changes as replaced on replaced.name_id = stints.name_id and replaced.file_id = replaced_in;
