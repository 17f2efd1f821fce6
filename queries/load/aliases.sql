-- Works out whose each IMSI and phone number is, and notes for which that has changed.
create or replace temp table new_aliases as
with strangers as (
    -- An exact id always wins, so only other names are looked up.
    select name_id, name, phone from names anti join contracts using (name_id)
),
imsis as (
    -- An IMSI stays a subscriber's after a SIM swap has taken it off the list,
    -- unless a later import gives it to another.
    select name_id as owner_id, file_id, unnest(string_split(imsis, ' ')) as imsi
    from contract_rows
    semi join loaded using (file_id)
    where imsis <> ''
),
by_imsi as (
    select strangers.name_id, owner_id, max(file_id) as listed_in
    from strangers
    join imsis on imsis.imsi = strangers.name
    group by strangers.name_id, owner_id
),
latest_imports as (
    select name_id as owner_id, max(file_id) as latest_import
    from contract_rows
    semi join loaded using (file_id)
    semi join by_imsi on by_imsi.owner_id = contract_rows.name_id
    group by name_id
),
holders as (
    select name_id, owner_id
    from by_imsi
    join latest_imports using (owner_id)
    qualify listed_in = latest_import or listed_in = max(listed_in) over (partition by name_id)
    union
    select strangers.name_id, contracts.name_id
    from strangers
    join contracts using (phone)
    where phone <> ''
),
claims as (
    -- A sole holder has the name for all time, so that its records outside the
    -- contract are reported as such. Several holders go by their dates.
    select
        holders.name_id, owner_id,
        if(count(*) over same_name = 1, always(), activated) as first_day,
        if(count(*) over same_name = 1, never(), terminated) as last_day
    from holders
    join contracts on contracts.name_id = holders.owner_id
    window same_name as (partition by holders.name_id)
),
cuts as (
    select name_id, first_day as day from claims
    union
    select name_id, last_day + 1 from claims
),
runs as (
    select name_id, day as first_day, lead(day) over (partition by name_id order by day) - 1 as last_day
    from cuts
)
select name_id, runs.first_day, runs.last_day, if(count(*) = 1, min(owner_id), null) as owner_id
from runs
join claims using (name_id)
where runs.first_day between claims.first_day and claims.last_day
group by name_id, runs.first_day, runs.last_day;

create or replace temp table renamed as
(select * from new_aliases except select * from aliases)
union all
(select * from aliases except select * from new_aliases);

delete from edition_aliases where edition = 0 and name_id in (select name_id from renamed);

insert into edition_aliases select 0, * from new_aliases where name_id in (select name_id from renamed);
