-- One row per IMSI or phone number and run of days whose owner changes by $claims: the rows that
-- the aliases gain, and those that they lose.
with cuts as (
    select name_id, unnest([first_day, last_day + 1, from_day]) as day from query_table($claims)
),
runs as (
    select name_id, day as first_day, lead(day) over (partition by name_id order by day) - 1 as last_day
    from (select distinct * from cuts)
),
rivals as materialized (
    select name_id, runs.first_day, runs.last_day, owner_id, first_listed, last_listed, runs.first_day >= from_day as begun
    from runs
    join query_table($claims) as claims using (name_id)
    where runs.first_day between claims.first_day and claims.last_day
),
-- Where two contracts are active together, the earlier holder has the days before a change, and the later holder the days
-- after it, unless both are still listed with the name.
new_aliases as materialized (
    select name_id, first_day, last_day, if(min(owner_id) = max(owner_id), min(owner_id), null) as owner_id
    from rivals as own
    anti join rivals as other
        on other.name_id = own.name_id and other.first_day = own.first_day
        and (other.begun and other.first_listed > own.last_listed or not own.begun and other.first_listed < own.first_listed)
    group by name_id, first_day, last_day
)
select *, true as gained from (from new_aliases except from aliases($edition))
union all
select *, false as gained from (from aliases($edition) except from new_aliases);
