-- One row per subscriber and file that an earlier $month rests on, and that has been unloaded and not replaced.
-- Of the files that the month was closed with, whose rows it keeps, that may be any. Of other files it is usage.
with month_files as (from loaded($month::integer)),

gone as (
    select *, file_id in (from month_files) as closed_with
    from files
    where file_id not in (from loaded(present())) and (closed_with or file_id in (select file_id from unloaded_days))
),

-- Only these can take the place of a file that the month was closed with.
successors as (
    select * from files where file_id in (from loaded(present())) and file_id not in (from month_files)
),

gone_days as (
    select file_id, day, network_id, max(records) as records
    from (
        select file_id, day, network_id, sum(records) as records from service_totals semi join gone using (file_id) group by all
        union all
        from unloaded_days semi join gone using (file_id)
    )
    where day between $first_day and $last_day and records > 0
    group by all
),

-- One row per day and network for the files that the month was closed with, and one for the others.
later_days as (
    select closed_with, day, network_id, sum(records) as records, list(name) as names
    from service_totals
    join (
        select true as closed_with, file_id, name from successors
        union all
        select false, file_id, name from files semi join loaded(present()) using (file_id)
    ) using (file_id)
    group by all
),

-- Usage is replaced by a file of the same name for the same days, or by at least half as many records on its days.
missing_usage as (
    select file_id
    from gone_days
    join gone using (file_id)
    left join later_days using (closed_with, day, network_id)
    group by file_id
    having not bool_or(coalesce(list_contains(names, name), false))
        and 2 * sum(least(gone_days.records, coalesce(later_days.records, 0))) < sum(gone_days.records)
),

missing_lists as (
    select file_id from gone anti join successors on successors.name = gone.name and successors.kind = gone.kind
    where gone.kind <> 'usage'
),

named as (
    select file_id, name_id from day_totals semi join missing_usage using (file_id) where day between $first_day and $last_day
    union
    select file_id, name_id from unloaded_names semi join missing_usage using (file_id)
    union
    -- A list is replaced for a subscriber by any later one that speaks of them. Without a contract, their IMSI is nobody's.
    select file_id, name_id from contract_rows semi join missing_lists using (file_id) anti join contracts(present()) using (name_id)
    union
    select file_id, owner_id
    from contract_rows
    semi join gone using (file_id)
    join aliases($month::integer) as closed on closed.owner_id = contract_rows.name_id
    where closed.name_id not in (select name_id from aliases(present()))
    union
    select file_id, name_id from subscription_rows semi join missing_lists using (file_id)
    where name_id not in (select name_id from subscription_rows semi join successors using (file_id))
    union
    select file_id, name_id from event_rows semi join missing_lists using (file_id)
    where day <= $last_day and kind in ('warning_sent', 'proof_failed', 'cap_notice_sent', 'limit_lifted') and not withdraws
        and (name_id, kind) not in (select (name_id, kind) from event_rows semi join successors using (file_id))
        and (name_id, kind, day) not in (select (name_id, kind, day) from event_rows semi join loaded(present()) using (file_id))
),

owned as (
    select distinct file_id, coalesce(owner_id, name_id) as name_id
    from named
    left join (select name_id, owner_id from edition_aliases where edition in (present(), $month)) using (name_id)
),

-- One SIM's records can bear on the customer's other SIMs.
concerned as (
    from owned
    union
    select file_id, other.name_id
    from owned
    join contracts_under(present(), $month::integer) as own using (name_id)
    join contracts_under(present(), $month::integer) as other on other.customer = own.customer and own.customer <> ''
)

select names.name, gone.name as file, gone.kind, closed_with
from concerned
join names using (name_id)
join gone using (file_id)
where names.name in (select unnest($wanted::varchar[]))
order by all;
