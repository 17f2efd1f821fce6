-- Works out whose each IMSI and phone number is, day by day, and notes in
-- "renamed" for which that has changed.

-- One row per name and run of lists that gave it to the same contract.
create or replace temp table stints as
with strangers as (
    -- An exact id always wins, so only other names are looked up.
    select name_id, name, phone from names anti join contracts using (name_id)
),
listed as (
    select name_id as owner_id, file_id, phone, imsis from contract_rows semi join loaded using (file_id)
),
mentions as (
    select name_id, owner_id, file_id, phone from strangers join listed using (phone) where phone <> ''
    union
    select name_id, owner_id, file_id, '' as phone
    from strangers
    join (select owner_id, file_id, unnest(string_split(imsis, ' ')) as imsi from listed where imsis <> '') on imsi = name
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
)
select
    runs.name_id, owner_id, first_listed, last_listed, activated, terminated,
    -- An IMSI stays a subscriber's after a SIM swap. A phone number that was replaced will go to someone else.
    if(runs.phone = '' or runs.phone = contracts.phone, null, (
        select min(file_id) from listed where listed.owner_id = runs.owner_id and file_id > last_listed and listed.phone <> ''
    )) as replaced_in,
    min(owner_id) over same_name = max(owner_id) over same_name as sole
from runs
join contracts on contracts.name_id = runs.owner_id
window same_name as (partition by runs.name_id);

-- One row per name and list that changed its holder. A list gives no date, so
-- the change counts from the day after all that was loaded before it. The next
-- export may still hold the former holder's records: that lasts until sure_from.
create or replace temp table changes as
with lists as (
    select name_id, first_listed as file_id from stints where not sole
    union
    select name_id, replaced_in from stints where replaced_in is not null
),
events_before as (
    select name_id, lists.file_id, max(day) as last_day
    from lists
    join (select * from event_rows semi join loaded using (file_id)) as events using (name_id)
    where events.file_id < lists.file_id
    group by name_id, lists.file_id
),
known as (
    select name_id, file_id, loaded_on, greatest(usage_until, last_day) as known_until
    from lists
    join imports using (file_id)
    left join events_before using (name_id, file_id)
)
select
    name_id, file_id,
    coalesce(known_until + 1, always()) as from_day,
    greatest(known_until + 1, least(loaded_on + 1, known_until + 32)) as sure_from
from known;

create or replace temp table claims as
select
    stints.name_id, owner_id, first_listed, last_listed, activated, terminated,
    coalesce(taken.from_day, always()) as from_day, taken.sure_from,
    -- A sole holder has the name for all time, so that its records outside the contract are reported as such.
    if(sole, always(), activated) as first_day,
    least(if(sole, never(), terminated), replaced.sure_from - 1) as last_day
from stints
left join changes as taken on taken.name_id = stints.name_id and taken.file_id = first_listed
left join changes as replaced on replaced.name_id = stints.name_id and replaced.file_id = replaced_in;

create or replace temp table new_aliases as
with cuts as (
    select name_id, unnest([first_day, last_day + 1, from_day]) as day from claims
),
runs as (
    select name_id, day as first_day, lead(day) over (partition by name_id order by day) - 1 as last_day
    from (select distinct * from cuts)
),
rivals as materialized (
    select name_id, runs.first_day, runs.last_day, owner_id, first_listed, last_listed, runs.first_day >= from_day as begun
    from runs
    join claims using (name_id)
    where runs.first_day between claims.first_day and claims.last_day
)
-- Of contracts that are active together, the earlier holder has the days before
-- a change, and the later those after it, unless both are still listed with the name.
select name_id, first_day, last_day, if(min(owner_id) = max(owner_id), min(owner_id), null) as owner_id
from rivals as own
anti join rivals as other
    on other.name_id = own.name_id and other.first_day = own.first_day
    and (other.begun and other.first_listed > own.last_listed or not own.begun and other.first_listed < own.first_listed)
group by name_id, first_day, last_day;

delete from moves;

insert into moves
with handovers as (
    select
        name_id, [earlier.owner_id, later.owner_id] as owners, later.first_listed as file_id,
        -- A contract that is new may have had the name from its first day.
        greatest(
            earlier.activated, later.activated,
            if(later.activated > greatest(earlier.activated, later.from_day - 62), always(), later.from_day)
        ) as first_day,
        least(earlier.terminated, later.terminated, later.sure_from - 1) as last_day
    from claims as earlier
    join claims as later using (name_id)
    where later.first_listed > earlier.last_listed and later.owner_id <> earlier.owner_id
)
select distinct name_id, unnest(owners) as owner_id, file_id, first_day, last_day from handovers where first_day <= last_day;

create or replace temp table renamed as
(select * from new_aliases except select * from aliases)
union all
(select * from aliases except select * from new_aliases);

delete from edition_aliases where edition = 0 and name_id in (select name_id from renamed);

insert into edition_aliases select 0, * from new_aliases where name_id in (select name_id from renamed);
