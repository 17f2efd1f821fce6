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
