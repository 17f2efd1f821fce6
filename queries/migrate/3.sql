-- Makes the tables of format 2 those of format 3.

alter table feeds rename to service_totals;
alter table edition_repeated_feeds rename to edition_repeated_services;
alter table edition_repeated_services rename column kind to likeness;
alter table edition_duplicates rename to edition_conflicts;
alter table edition_conflicts drop column kind;

alter table workspace add column has_unloaded boolean default true;
alter table workspace add column id varchar;

create table answers (topic varchar not null, text varchar not null);

create table record_files (
    record_file integer not null,
    name varchar not null,
    size bigint not null,
    records bigint not null,
    checksums blob not null,
    erasure_due boolean not null -- while the file is on the disk, it has records that a purge has erased
);

create table segments (
    file_id integer not null,
    day integer not null,
    network_id integer not null,
    record_file integer not null,
    row_group integer not null,
    first_row integer not null,
    records integer not null,
    first_name integer not null,
    last_name integer not null,
    fingerprint bigint -- null if the records were lost before they could be migrated
);

alter table history add column name varchar;
alter table history add column day integer;
alter table history add column sha256 varchar;
alter table history add column path varchar;

-- The earlier formats said only in an entry's detail whom and which file it is about. An entry about
-- a subscriber begins with the name, and goes on with a day or a month.
with said as (
    select entry, regexp_extract(detail, '(?s)^(.*?)(?:: [a-z_]* (?:on|for) | as of )(\d{4}-\d\d)(-\d\d)?', ['name', 'month', 'day']) as about
    from history
    where action in ('event', 'withdraw', 'decide', 'dossier')
)
update history
set name = about.name, day = try_cast(about.month || coalesce(nullif(about.day, ''), '-01') as date) - date '1970-01-01'
from said
where said.entry = history.entry and about.month <> '';

update history
set sha256 = nullif(regexp_extract(detail, 'SHA-256 ([0-9a-f]{64})$', 1), '')
where action in ('import', 'unload', 'dossier');

alter table workspace add column settled_under integer;
update workspace set settled_under = (
    select max(month) from closings where closed_at <= (select max(logged_at) from history where action = 'purge' and detail like 'before %')
)
where settled_through is not null;

alter table closed_corrections add column doubt varchar default '';

create table lacking_columns (file_id integer not null, field varchar not null);
create table list_dates (file_id integer not null, day integer not null);
create table unloaded_names (file_id integer not null, name_id integer not null);
create table unloaded_days (file_id integer not null, day integer not null, network_id integer not null, records bigint not null);
create table purged_doubts (month integer not null, name_id integer not null, doubt varchar not null, at_most_eur varchar);

insert into list_dates
select file_id, (loaded_at::date - date '1970-01-01')::integer from files where kind in ('subscribers', 'products', 'subscriptions');

alter table analyses add column accept_gaps boolean;
alter table analyses add column billed_by varchar;
alter table analyses add column last_entry bigint;
alter table analyses add column files integer[];
alter table analyses add column erased_before integer;
create table shown (analysed integer not null, name_id integer not null, month integer not null, kind varchar not null, net_eur varchar not null);
insert into shown select month, name_id, month, 'charge', net_eur from analysed_charges;
drop table analysed_charges;

create table shown_signs (
    month integer not null,
    cause varchar not null,
    sign varchar not null,
    about_id integer,
    since integer not null,
    held_id integer,
    net_eur varchar not null,
    on_charges boolean not null,
    on_warning boolean not null
);

create table journal (
    entry bigint not null,
    recorded_at timestamp not null,
    kind varchar not null,
    month integer,
    name_id integer,
    net_eur varchar,
    file_id integer,
    policy varchar,
    accept_gaps boolean,
    billed_by varchar,
    taken_in boolean,
    format integer,
    line_id varchar,
    ground varchar,
    service varchar,
    billed_in integer,
    quantity bigint,
    dispute boolean,
    credited_eur varchar,
    verdict varchar,
    on_charges boolean,
    on_warning boolean,
    on_refund boolean,
    causes varchar,
    reason varchar,
    workbook varchar,
    signs varchar,
    since integer
);

-- The four tables about money become the journal. A file comes before the first closing that had it. Format 2 let a
-- later export replace an earlier one, so each export gets that answer, and its balances stay.
insert into journal by name
with present_files as (
    select file_id, kind as file_kind, loaded_at, coalesce((
        select min(sequence) from closings join edition_files as closed on edition = month where closed.file_id = files.file_id
    ), 1 << 30) as sequence
    from files
    where file_id in (select file_id from edition_files where edition = 0)
),
entries as (
    select
        sequence, 1 as step, line as place, loaded_at as recorded_at, 'posting' as kind,
        file_id, name_id, month, ground, service, net_eur, line_id
    from billed_rows join present_files using (file_id)
    union all by name
    select sequence, 1 as step, 1::bigint << 40 as place, loaded_at as recorded_at, 'answer' as kind, file_id, 'replaces' as verdict
    from present_files where file_kind = 'billed'
    union all by name
    select
        sequence, 1 as step, line as place, loaded_at as recorded_at, 'decision' as kind, file_id, name_id, month, verdict,
        charges as on_charges, warning as on_warning, false as on_refund, causes, net_eur, reason, workbook
    from decision_rows join present_files using (file_id)
    union all by name
    select
        sequence, 2 as step, closed_at as recorded_at, 'closing' as kind, month, policy, accept_gaps, format, false as taken_in,
        if(
            month not in (select billed_in from ledger where kind = 'charge') and exists (
                from billed_rows join edition_files using (file_id)
                where edition = closings.month and billed_rows.month = closings.month and net_eur::decimal(18, 4) > 0 and line_id not like 'FR-%'
            ),
            'billing', 'fairroam'
        ) as billed_by
    from closings
    union all by name
    select sequence, 3 as step, closed_at as recorded_at, row_number() over (order by line_id) as place, ledger.*
    from ledger join closings on closings.month = billed_in
    union all by name
    select sequence, 4 as step, closed_at as recorded_at, 'handover' as kind, month from closings where not billing_file_due
    union all by name
    -- A line that names nobody shows that contracts have been erased, at least up to its month.
    select
        1 << 30 as sequence, 5 as step, (select max(logged_at) from history) as recorded_at, 'erasure' as kind,
        max(month) + 1 as month, (select max(file_id) from files) as file_id
    from ledger where name_id = -1 having count(*) > 0
)
select row_number() over (order by sequence, step, file_id, place) as entry, * exclude (sequence, step, place) from entries;

-- A decision on the command line was stored as a file, which could be unloaded.
delete from edition_files
where edition = 0 and file_id in (
    select file_id from files semi join decision_rows using (file_id) where regexp_full_match(path, 'decision-[0-9a-f]{8}') and size = 0
);

drop table closings;
drop table ledger;
drop table billed_rows;
drop table decision_rows;

-- The earlier formats did not find the number in a name such as imsi-232031234567890.
update names
set phone = regexp_extract(name, '(?i)^(?:(?:imsi|msisdn)[-:_ ]?|tel:|sips?:)\+?([1-9]\d{8,14})(?:[@;].*)?$', 1)
where phone = '' and name[1] > '9';

alter table contract_rows add column tariff varchar default '';

alter table event_rows add column listed_for integer;
update event_rows set listed_for = workbook[2:5]::integer * 12 + workbook[7:8]::integer - 1 where workbook <> '';
alter table event_rows add column part varchar default '';
alter table event_rows add column reported_at bigint;
alter table undelivered_rows add column part varchar default '';
alter table undelivered_rows add column reported_at bigint;

alter table issued_messages add column number varchar;
alter table issued_messages add column listed_on integer;
alter table issued_messages add column listed_until integer;

create table places (file_id integer not null, place varchar not null, standing varchar not null, usage_until integer);
create table replaced_days (file_id integer not null, day integer not null, by_file integer not null, in_doubt boolean not null);
create table edition_replaced_rows (
    edition integer not null,
    file_id integer not null,
    line bigint not null,
    by_file integer not null,
    in_doubt boolean not null,
    last_day integer
);

-- A file that is overwritten before the routine next starts is known by its path alone.
insert into places
select file_id, regexp_extract(replace(path, '\', '/'), '(?:^|/)inbox/(.+)$', 1) as place, 'there', null
from files
where place <> '' and file_id in (select file_id from edition_files where edition = 0) and format <> 'review';
