-- The relations that several queries share. They are made anew for each run, so they are no
-- part of the workspace's format. Most take the edition that is to be read.

create temp macro first_day_of(month) as (make_date(month // 12, month % 12 + 1, 1) - date '1970-01-01')::integer;

create temp macro month_of(day) as (year(date '1970-01-01' + day) * 12 + month(date '1970-01-01' + day) - 1)::integer;

-- One row per id in a list of networks.
create temp macro networks_in(ids) as table
select unnest(ids::integer[]) as network_id;

-- One row per closed month, with its place in the order of closing. Its billing file is due until it is known to be on the disk.
create temp macro closings() as table
select
    entry, month, recorded_at as closed_at, policy, accept_gaps, billed_by, taken_in, format,
    row_number() over (order by entry)::integer as sequence,
    month not in (select month from journal where kind = 'handover') as billing_file_due
from journal
where kind = 'closing';

-- One row per file that counts.
create temp macro loaded(in_edition) as table
select file_id from edition_files where edition = in_edition;

-- One row per row of a file that a later version has taken out.
create temp macro replaced(in_edition) as table
select file_id, line from edition_replaced_rows where edition = in_edition and not in_doubt and last_day is null;

-- The rows of subscriber lists, of price lists and of events that count.
create temp macro listed_contracts(in_edition) as table
from contract_rows semi join loaded(in_edition) using (file_id) anti join replaced(in_edition) using (file_id, line);

create temp macro listed_products(in_edition) as table
from product_rows semi join loaded(in_edition) using (file_id) anti join replaced(in_edition) using (file_id, line);

create temp macro listed_events(in_edition) as table
from event_rows semi join loaded(in_edition) using (file_id) anti join replaced(in_edition) using (file_id, line);

create temp macro contracts(in_edition) as table
select * exclude (edition) from edition_contracts where edition = in_edition;

-- The contracts with the terms of another edition, which is a closed month's if that month is judged again. Only the end
-- of a contract has a date of its own, so nothing else that a later list says reaches back.
create temp macro contracts_under(in_edition, terms) as table
select own.* replace (least(own.terminated, later.terminated) as terminated)
from contracts(terms) as own
left join (select name_id, terminated from contracts(in_edition) where in_edition <> terms) as later using (name_id)
union all
from contracts(in_edition) where in_edition <> terms and name_id not in (select name_id from contracts(terms) where in_edition <> terms);

-- One row per list that does not have a column.
create temp macro lacks(wanted) as table
select file_id from lacking_columns where field = wanted;

-- One row per list that is known to have been there before a month began: by its date, or because an earlier month was
-- closed with it before the month's usage came. What such a list says held in the month, although it gives no date.
create temp macro lists_before(in_month) as table
select file_id from list_dates where day <= first_day_of(in_month)
union
select file_id from edition_files
where edition <> present() and edition < in_month and edition not in (
    select edition from edition_files join service_totals using (file_id) where day >= first_day_of(in_month) + 14
);

create temp macro aliases(in_edition) as table
select * exclude (edition) from edition_aliases where edition = in_edition;

create temp macro conflicts(in_edition) as table
select * exclude (edition) from edition_conflicts where edition = in_edition;

create temp macro repeated_services(in_edition) as table
select * exclude (edition) from edition_repeated_services where edition = in_edition;

-- One row per product and start of its terms, from the latest import. A column that it lacks is from the latest that has it.
create temp macro products(in_edition) as table
select * replace (
    coalesce(last_value(if(file_id in (from lacks('eu_gb')), null, [published_gb]) ignore nulls) over earlier, [published_gb])[1] as published_gb,
    coalesce(last_value(if(file_id in (from lacks('block_kb')), null, block_kb) ignore nulls) over earlier, block_kb) as block_kb,
    coalesce(last_value(if(file_id in (from lacks('regulated')), null, unregulated) ignore nulls) over earlier, unregulated) as unregulated
)
from listed_products(in_edition)
window earlier as (partition by product, valid_from order by file_id, line)
qualify row_number() over (partition by product, valid_from order by file_id desc, line desc) = 1;

-- One row per warning whose case was ended by a month that had been closed when the edition was made.
-- The end is put no earlier than that month's first day, so that it changes no month that was billed before.
create temp macro ended_cases(in_edition) as table
select name_id, warned_on, min(greatest(closed_on, first_day_of(month))) as closed_on
from settled_cases
join closings() on month = edition
where outcome not in ('open', 'repeated') and sequence < coalesce((select sequence from closings() where month = in_edition), 1 << 30)
group by name_id, warned_on;

-- One row per file, with the day of its import and the last day that usage files before it had reached.
create temp macro imports(in_edition) as table
select
    file_id,
    (loaded_at::date - date '1970-01-01')::integer as loaded_on,
    max(last_day) over (order by file_id rows between unbounded preceding and 1 preceding) as usage_until
from files
semi join loaded(in_edition) using (file_id)
left join (select file_id, max(day) as last_day from service_totals group by file_id) using (file_id);

-- The IMSI that stands for a contract where one is needed.
create temp macro first_imsi(in_edition, contract) as coalesce((
    select arg_max(split_part(imsis, ' ', 1), (file_id, line))
    from listed_contracts(in_edition) as contract_rows
    where contract_rows.name_id = contract and file_id not in (from lacks('imsi'))
), '');

-- One row per name that stands for a subscriber, with the days on which it does.
create temp macro owners_under(in_edition, terms) as table
select name_id, always() as first_day, never() as last_day, name_id as owner_id from contracts_under(in_edition, terms)
union all
select name_id, first_day, last_day, owner_id from aliases(in_edition) where owner_id is not null;

create temp macro owners(in_edition) as table
select name_id, always() as first_day, never() as last_day, name_id as owner_id from contracts(in_edition)
union all
select name_id, first_day, last_day, owner_id from aliases(in_edition) where owner_id is not null;

-- One row per posting of the journal, with whose it is. A number that changed hands within the month is nobody's.
create temp macro owned_postings() as table
with postings as materialized (from journal where kind = 'posting'),
owned as (
    select entry, if(min(owner_id) = max(owner_id), min(owner_id), null) as owner_id
    from postings
    join owners(present()) using (name_id)
    where first_day < first_day_of(month + 1) and last_day >= first_day_of(month)
    group by entry
)
select postings.*, coalesce(owned.owner_id, closed.name_id) as owner_id
from postings
left join owned using (entry)
left join edition_contracts as closed on closed.edition = postings.month and closed.name_id = postings.name_id;

-- The day totals without their duplicates. A total that has nothing but duplicates is left out.
-- Duplicates are taken off only for the names in the table some_names, so the caller must join that table.
create temp macro net_totals_of(in_edition, some_names) as table
select
    file_id, day, name_id, network_id,
    totals.records - coalesce(repeated.records, 0) as records,
    totals.voice_seconds - coalesce(repeated.voice_seconds, 0) as voice_seconds,
    totals.sms - coalesce(repeated.sms, 0) as sms,
    totals.data_bytes - coalesce(repeated.data_bytes, 0) as data_bytes
from day_totals as totals
semi join loaded(in_edition) using (file_id)
left join (
    from edition_repeated_totals semi join query_table(some_names) using (name_id) where edition = in_edition
) as repeated using (file_id, day, name_id, network_id)
where totals.records > coalesce(repeated.records, 0);

-- The service totals, and a negative row for their duplicates. Their sum is what counts.
create temp macro net_services(in_edition) as table
select day, network_id, service, records, quantity from service_totals semi join loaded(in_edition) using (file_id)
union all
select day, network_id, service, -records, -quantity from repeated_services(in_edition) where likeness = 'repeat';

-- One row per subscriber, product, start and purchase, from the latest import: identical rows of one file are so many
-- purchases. A list without the column "to" leaves a known end as it is. The table some_owners has the
-- columns of owners, and says which subscribers are wanted.
create temp macro subscriptions_of(in_edition, some_owners) as table
select
    owner_id, product, listed.first_day, file_id,
    least(cut_after, first_value(listed.last_day) over (
        partition by owner_id, product, listed.first_day order by file_id in (from lacks('to')), file_id desc, listed.last_day desc
    )) as last_day
from subscription_rows as listed
semi join loaded(in_edition) using (file_id)
anti join replaced(in_edition) using (file_id, line)
left join (select file_id, line, min(last_day) as cut_after from edition_replaced_rows where edition = in_edition group by all) using (file_id, line)
join query_table(some_owners) as owners on owners.name_id = listed.name_id and listed.first_day between owners.first_day and owners.last_day
qualify rank() over (partition by owner_id, product, listed.first_day order by file_id desc, listed.last_day desc, listed.name_id) = 1;

create temp macro subscriptions(in_edition) as table
with all_owners as (from owners(in_edition))
from subscriptions_of(in_edition, 'all_owners');

-- One row per subscriber list that names tariffs, with the month whose start it shows. A list of a month's first week shows that month's.
create temp macro tariff_lists(in_edition) as table
select file_id, month_of(day - 7) + 1 as shows_month
from list_dates
semi join loaded(in_edition) using (file_id)
semi join (select file_id from files where kind = 'subscribers' and read_under >= 3) using (file_id)
anti join lacks('tariff') using (file_id);

-- One row per subscriber and tariff that they may have had in a month, by the subscriber lists. The lists give no dates, so
-- that is the tariff of the last list before the month, and that of the next list.
create temp macro listed_tariffs(in_edition, in_month) as table
select name_id as owner_id, tariff as product, file_id
from listed_contracts(in_edition)
join tariff_lists(in_edition) using (file_id)
where tariff <> ''
qualify (shows_month, file_id) = max((shows_month, file_id)) filter (shows_month <= in_month) over (partition by name_id)
    or shows_month = min(shows_month) filter (shows_month > in_month) over (partition by name_id);

-- One row per row of an events file, with whose it is. When a workbook is
-- loaded again, what a cell says replaces what it said before.
create temp macro owned_events(in_edition) as table
select event_rows.*, coalesce(aliases.owner_id, event_rows.name_id) as owner_id
from listed_events(in_edition) as event_rows
left join aliases(in_edition) as aliases
    on aliases.name_id = event_rows.name_id and event_rows.day between aliases.first_day and aliases.last_day
qualify workbook = '' or withdraws or file_id = max(file_id) over (partition by event_rows.name_id, kind, withdraws, workbook);

-- One row per event. A withdrawal wins in whichever order the two were loaded.
create temp macro events(in_edition) as table
select
    owner_id, kind, day, until,
    coalesce(max(note) filter (not withdraws), '') as note,
    min(file_id) filter (not withdraws) as file_id,
    coalesce(max(file_id) filter (not withdraws), 0) as last_file_id,
    max(file_id) filter (withdraws) as withdrawal_id,
    bool_or(delivered and not withdraws) as delivered,
    bool_or(withdraws) as withdrawn,
    coalesce(max(note) filter (withdraws), '') as withdrawn_because
from owned_events(in_edition)
group by owner_id, kind, day, until;
