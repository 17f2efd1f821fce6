-- The edition that is being read. These views are made anew for each run, so
-- they are no part of the workspace's format.
set variable edition = 0;

create temp view loaded as
select file_id from edition_files where edition = getvariable('edition');

create temp view contracts as
select * exclude (edition) from edition_contracts where edition = getvariable('edition');

create temp view aliases as
select * exclude (edition) from edition_aliases where edition = getvariable('edition');

create temp view conflicts as
select * exclude (edition) from edition_duplicates where edition = getvariable('edition');

create temp view repeated_feeds as
select * exclude (edition) from edition_repeated_feeds where edition = getvariable('edition');

-- One row per product and start of its terms, from the latest import.
create temp view products as
select * from product_rows
semi join loaded using (file_id)
qualify row_number() over (partition by product, valid_from order by file_id desc, line desc) = 1;

-- One row per month that had been closed when the edition was made.
create temp view earlier_closings as
select * from closings
where sequence < coalesce((select sequence from closings where month = getvariable('edition')), 1 << 30);

create temp macro first_day_of(month) as (make_date(month // 12, month % 12 + 1, 1) - date '1970-01-01')::integer;

-- One row per warning whose case a closed month has ended. That reaches back no
-- further than that month, so that it changes none that was billed before.
create temp view ended_cases as
select name_id, warned_on, min(greatest(closed_on, first_day_of(month))) as closed_on
from settled_cases
join earlier_closings on month = edition
where outcome not in ('open', 'repeated')
group by name_id, warned_on;

-- One row per file, with the day of its import and the last day that usage files before it had reached.
create temp view imports as
select
    file_id,
    (loaded_at::date - date '1970-01-01')::integer as loaded_on,
    max(last_day) over (order by file_id rows between unbounded preceding and 1 preceding) as usage_until
from files
semi join loaded using (file_id)
left join (select file_id, max(day) as last_day from feeds group by file_id) using (file_id);

-- The IMSI that stands for a contract where one is needed.
create temp macro first_imsi(contract) as coalesce((
    select arg_max(split_part(imsis, ' ', 1), (file_id, line)) from contract_rows semi join loaded using (file_id) where contract_rows.name_id = contract
), '');

-- One row per name that stands for a subscriber, with the days on which it does.
create temp view owners as
select name_id, always() as first_day, never() as last_day, name_id as owner_id from contracts
union all
select name_id, first_day, last_day, owner_id from aliases where owner_id is not null;

-- The day totals without their duplicates. One that has nothing else is left out.
-- They are right only for the names in the table, so the caller must join it.
create temp macro net_totals_of(some_names) as table
select
    file_id, day, name_id, network_id,
    totals.records - coalesce(repeated.records, 0) as records,
    totals.voice_seconds - coalesce(repeated.voice_seconds, 0) as voice_seconds,
    totals.sms - coalesce(repeated.sms, 0) as sms,
    totals.data_bytes - coalesce(repeated.data_bytes, 0) as data_bytes
from day_totals as totals
semi join loaded using (file_id)
left join (
    from edition_repeated_totals semi join query_table(some_names) using (name_id) where edition = getvariable('edition')
) as repeated using (file_id, day, name_id, network_id)
where totals.records > coalesce(repeated.records, 0);

-- The feeds, and a negative row for their duplicates. Their sum is what counts.
create temp view net_feeds as
select day, network_id, service, records, quantity from feeds semi join loaded using (file_id)
union all
select day, network_id, service, -records, -quantity from repeated_feeds where kind = 'repeat';

-- One row per subscriber, product and start, from the latest import. The table has some subscribers' rows of owners.
create temp macro subscriptions_of(some_owners) as table
select owner_id, product, held.first_day, held.last_day
from subscription_rows as held
semi join loaded using (file_id)
join query_table(some_owners) as owners on owners.name_id = held.name_id and held.first_day between owners.first_day and owners.last_day
qualify row_number() over (partition by owner_id, product, held.first_day order by file_id desc, held.last_day desc) = 1;

create temp view subscriptions as from subscriptions_of('owners');

-- One row per row of an events file, with whose it is. When a workbook is
-- loaded again, what a cell says replaces what it said before.
create temp view owned_events as
select event_rows.*, coalesce(aliases.owner_id, event_rows.name_id) as owner_id
from event_rows
semi join loaded using (file_id)
left join aliases
    on aliases.name_id = event_rows.name_id and event_rows.day between aliases.first_day and aliases.last_day
qualify workbook = '' or withdraws or file_id = max(file_id) over (partition by event_rows.name_id, kind, withdraws, workbook);

-- One row per event. A withdrawal wins in whichever order the two were loaded.
create temp view events as
select
    owner_id, kind, day, until,
    coalesce(max(note) filter (not withdraws), '') as note,
    min(file_id) filter (not withdraws) as file_id,
    coalesce(max(file_id) filter (not withdraws), 0) as last_file_id,
    max(file_id) filter (withdraws) as withdrawal_id,
    bool_or(delivered and not withdraws) as delivered,
    bool_or(withdraws) as withdrawn,
    coalesce(max(note) filter (withdraws), '') as withdrawn_because
from owned_events
group by owner_id, kind, day, until;
