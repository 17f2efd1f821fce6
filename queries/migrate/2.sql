-- Makes the tables of format 1 those of format 2. The records then move into
-- packs, and migrate/2_packed ends that. All of it runs in one transaction.

-- One row per pack of records, as package packs describes it. The place is its offset in its volume.
create table packs (
    file_id integer not null,
    day integer not null,
    network_id integer not null,
    first_name integer not null,
    last_name integer not null,
    records integer not null,
    volume integer not null,
    place bigint not null,
    size integer not null,
    checksum bigint not null
);

-- The next three say which records do not count in an edition, because they repeat others.
-- Their lines are sets as in packs.Lines, of which a file, day and network may have several.
create table edition_repeated_lines (edition integer not null, file_id integer not null, day integer not null, network_id integer not null, lines blob not null);

-- What they add to day_totals.
create table edition_repeated_totals (
    edition integer not null using compression rle,
    file_id integer not null using compression rle,
    day integer not null using compression bitpacking,
    name_id integer not null using compression bitpacking,
    network_id integer not null using compression bitpacking,
    records bigint not null using compression bitpacking,
    voice_seconds bigint not null using compression bitpacking,
    sms bigint not null using compression bitpacking,
    data_bytes bigint not null using compression bitpacking
);

-- What they add to feeds, as kind 'repeat'. The kinds 'lookalike' and 'home_conflict' do count, and are reported.
create table edition_repeated_feeds (
    edition integer not null,
    file_id integer not null,
    day integer not null,
    network_id integer not null,
    service utinyint not null,
    kind varchar not null,
    records bigint not null,
    quantity hugeint not null
);

-- One row per load after so many closings, and owner for whom it changed closed days from one on. Name -1 is everyone.
create table late_changes (after_closings integer not null, name_id integer not null, first_day integer not null);

-- How a file was read: a digest of its flags and mapping, and the format whose release read it.
alter table files add column settings varchar default '';
alter table files add column read_under integer default 1;

-- As rules.CostLimit writes it.
alter table contract_rows add column cost_limit varchar default '';
alter table edition_contracts add column cost_limit varchar default '';

alter table product_rows add column unregulated boolean default false;

-- The workbook is the stamp of the one that an event was typed into, or empty.
alter table event_rows add column delivered boolean default false;
alter table event_rows add column workbook varchar default '';

-- The sequence numbers the closings in their order. The billing file is due
-- from the moment when it is recorded until it is known to be on the disk.
alter table closings add column sequence integer default 0;
alter table closings add column billing_file_due boolean default false;
alter table closings add column format integer default 1;

-- The amounts that a correction showed.
alter table closed_corrections add column closed_eur varchar default '0';
alter table closed_corrections add column refunded_eur varchar default '0';
alter table closed_corrections add column now_eur varchar default '0';

-- The next three hold what files said, as the tables of rows in format 1 do.

-- One row per message that a gateway reports as failed.
create table undelivered_rows (
    file_id integer not null,
    line bigint not null,
    name_id integer not null,
    kind varchar not null,
    day integer not null
);

-- One row per decision to bill, to drop, or to take that back.
create table decision_rows (
    file_id integer not null,
    line bigint not null,
    name_id integer not null,
    month integer not null,
    verdict varchar not null,
    charges boolean not null,
    warning boolean not null,
    causes varchar not null,
    net_eur varchar not null,
    reason varchar not null,
    workbook varchar not null
);

-- One row per row of billing's own export. Ground, service and line id may be empty.
create table billed_rows (
    file_id integer not null,
    line bigint not null,
    name_id integer not null,
    month integer not null,
    ground varchar not null,
    service varchar not null,
    net_eur varchar not null,
    line_id varchar not null
);

-- One row per phone number or IMSI that a list moved with no date, and contract
-- that had or got it, with the days on which it may have been either's.
create table moves (
    name_id integer not null,
    owner_id integer not null,
    file_id integer not null,
    first_day integer not null,
    last_day integer not null
);

-- One row per line of a billing file. None is ever removed: that of an erased contract gets the name -1.
create table ledger (
    line_id varchar not null,
    billed_in integer not null,
    name_id integer not null,
    month integer not null,
    kind varchar not null,
    ground varchar not null,
    service varchar not null,
    quantity bigint not null,
    net_eur varchar not null,
    dispute boolean not null,
    credited_eur varchar not null
);

-- One row per closed month and subscriber with a hold or a decision.
create table closed_holds (
    month integer not null,
    name_id integer not null,
    charges varchar not null,
    warning varchar not null,
    cap_notice varchar not null,
    causes varchar not null,
    net_eur varchar not null,
    otherwise_eur varchar not null,
    english varchar not null,
    german varchar not null,
    reason varchar not null
);

-- One row per month that was analysed to its end: where the last analysis went,
-- and the settings of its policy that bear on results.
create table analyses (month integer not null, folder varchar not null, policy varchar not null);

-- One row per month and subscriber whom its last analysis charged.
create table analysed_charges (month integer not null, name_id integer not null, net_eur varchar not null);

-- One row per month that rests on erased records, and whose amounts the last purge noted.
create table purged_months (month integer not null);

-- One row per such month, subscriber and position, as in ledger.Baseline.
create table purged_amounts (
    month integer not null,
    name_id integer not null,
    ground varchar not null,
    service varchar not null,
    owed_eur varchar not null,
    remaining_eur varchar not null
);

-- One row per case and cause that put it in doubt when a purge erased the sign.
create table carried_doubts (name_id integer not null, warned_on integer not null, cause varchar not null);

-- One row per text that an analysis has listed to be sent. The kind is that of the event which records the sending.
create table issued_messages (name_id integer not null, as_of integer not null, kind varchar not null, text varchar not null);

-- One row per month and total that outlasts its records and contracts, by its name in package figures.
create table kept_figures (month integer not null, figure varchar not null, value varchar not null);

update closings
set sequence = (select count(*) from closings as earlier where (earlier.closed_at, earlier.month) <= (closings.closed_at, closings.month));

-- Format 1 kept only the difference that a correction showed.
with charged as (
    select month, name_id, ground, service_name(service) as service, net_eur::decimal(18, 2) as closed_eur from closed_charges
),
refunded as (
    select shown.rowid as row, coalesce(sum(earlier.net_eur::decimal(18, 2)), 0) as refunded_eur
    from closed_corrections as shown
    left join closed_corrections as earlier
        on earlier.kind = 'refund' and earlier.reported_in < shown.reported_in
        and (earlier.month, earlier.name_id, earlier.ground, earlier.service) = (shown.month, shown.name_id, shown.ground, shown.service)
    group by shown.rowid
),
amounts_shown as (
    select
        row, coalesce(charged.closed_eur, 0) as closed, refunded.refunded_eur as refunded,
        closed - refunded.refunded_eur + if(kind = 'refund', -1, 1) * net_eur::decimal(18, 2) as now
    from closed_corrections as shown
    join refunded on refunded.row = shown.rowid
    left join charged using (month, name_id, ground, service)
    where kind <> 'unfounded_warning'
)
update closed_corrections
set closed_eur = closed::varchar, refunded_eur = refunded::varchar, now_eur = now::varchar
from amounts_shown
where amounts_shown.row = closed_corrections.rowid;

-- A month of format 1 counts as billed as it was frozen, and its reported refunds as paid.
insert into ledger
with lines as (
    select month as billed_in, name_id, month, 'charge' as kind, ground, service_name(service) as service, quantity, net_eur
    from closed_charges
    union all
    select reported_in, name_id, month, kind, ground, service, 0, '-' || net_eur
    from closed_corrections
    where kind = 'refund'
)
select
    format(
        'FR-{:04d}-{:02d}-{:07d}', billed_in // 12, billed_in % 12 + 1,
        row_number() over (partition by billed_in order by name, month, kind, ground, service)
    ) as line_id,
    billed_in, name_id, month, kind, ground, service, quantity, net_eur, false as dispute, '0' as credited_eur
from lines
join names using (name_id);
