-- One row per name and reason for which records count for nobody; the largest first.
with extents as (
    select name_id, min(day) as first_day, max(day) as last_day
    from day_totals
    where day between $first_day and $last_day
    group by name_id
),
terms as (
    select owners.name_id, first_day, last_day, activated, terminated
    from owners($edition) as owners
    join contracts($edition) as contracts on contracts.name_id = owners.owner_id
),
doubtful as materialized (
    -- This leaves few names for the look at single days.
    select name_id
    from extents
    anti join terms
        on terms.name_id = extents.name_id
        and extents.first_day >= greatest(terms.first_day, activated)
        and extents.last_day <= least(terms.last_day, terminated)
),
strays as (
    select
        net_totals.name_id, day, records,
        case
            when aliases.name_id is not null and aliases.owner_id is null then 'ambiguous'
            when terms.name_id is null then 'unknown'
            else 'outside_contract'
        end as reason
    from net_totals_of($edition, 'doubtful') as net_totals
    semi join doubtful using (name_id)
    left join terms on terms.name_id = net_totals.name_id and day between terms.first_day and terms.last_day
    left join aliases($edition) as aliases on aliases.name_id = net_totals.name_id and day between aliases.first_day and aliases.last_day
    where day between $first_day and $last_day and (terms.name_id is null or day not between activated and terminated)
)
select
    name, reason, sum(records)::bigint as total, min(day) as first_day, max(day) as last_day,
    count(*) over (partition by reason) as all_names, (sum(total) over (partition by reason))::bigint as all_records
from strays
join names using (name_id)
group by name, reason
having total > 0
qualify row_number() over (partition by reason order by total desc, name) <= $most
order by reason, total desc, name;
