-- Format 1 of the workspace. It never changes: a new workspace is made from this
-- file and those in migrate, just as an old one is brought up to date.
--
-- A day is a count of days since 1970-01-01 in Vienna, and a month is
-- year * 12 + month - 1. A service is a number, as in package rules.

-- One row. Records before erased_before are gone, and up to settled_through
-- cases are as settled_cases has them. Both are null until the first purge.
create table workspace (
    format_version integer not null,
    erased_before integer,
    settled_through integer,
    compaction_due boolean not null default false
);

-- One row per file, or sheet of one, that was ever loaded.
create table files (
    file_id integer not null,
    path varchar not null,
    name varchar not null,
    sheet varchar not null,
    sha256 varchar not null,
    size bigint not null,
    kind varchar not null,
    format varchar not null,
    loaded_at timestamp not null,
    rows_read bigint not null,
    rows_repeated bigint not null, -- duplicates that are not, or no longer, stored
    rows_rejected bigint not null,
    rows_expired bigint not null,  -- the rejected ones that were older than a purge
    rows_left_out bigint not null,
    rows_erased bigint not null,
    tap_sender varchar not null,
    tap_recipient varchar not null,
    tap_sequence integer not null,
    tap_test boolean not null
);

-- One row per way in which some file names a subscriber: id, IMSI or phone number.
create table names (name_id integer not null, name varchar not null, phone varchar not null);

create table networks (network_id integer not null, code varchar not null);

-- The tables from here to bad_rows hold what the files said, duplicates too.
-- Only unload and purge ever take a row out.

-- Naming the compression spares DuckDB trying every other on each import.
create table records (
    file_id integer not null using compression rle,
    line bigint not null using compression bitpacking,
    name_id integer not null using compression bitpacking,
    day integer not null using compression bitpacking,
    start bigint not null using compression bitpacking, -- seconds since 1970, UTC
    network_id integer not null using compression bitpacking,
    service utinyint not null using compression bitpacking,
    regulated boolean not null using compression bitpacking,
    quantity bigint not null using compression bitpacking,
    -- The record's id is its stem, followed by its serial number unless that is -1.
    id_stem varchar not null using compression dict_fsst,
    id_serial bigint not null using compression bitpacking
);

-- One row per file, day, name and network: the records' count and consumption.
create table day_totals (
    file_id integer not null using compression rle,
    day integer not null using compression bitpacking,
    name_id integer not null using compression bitpacking,
    network_id integer not null using compression bitpacking,
    records bigint not null using compression bitpacking,
    voice_seconds bigint not null using compression bitpacking,
    sms bigint not null using compression bitpacking,
    data_bytes bigint not null using compression bitpacking
);

-- One row per file, day, network and service. It names nobody, so a purge keeps
-- the row, as proof that the day was covered, and takes the erased records off it.
create table feeds (
    file_id integer not null,
    day integer not null,
    network_id integer not null,
    service utinyint not null,
    records bigint not null,
    quantity hugeint not null
);

create table contract_rows (
    file_id integer not null,
    line bigint not null,
    name_id integer not null,
    activated integer not null,
    terminated integer not null,
    concluded integer not null,
    msisdn varchar not null,
    phone varchar not null,
    imsis varchar not null, -- separated by spaces
    customer varchar not null,
    type varchar not null,
    registered boolean not null,
    language varchar not null
);

-- Amounts are text, so that they keep every digit.
create table product_rows (
    file_id integer not null,
    line bigint not null,
    product varchar not null,
    kind varchar not null,
    fee_gross_eur varchar not null,
    domestic_gb varchar not null,
    published_gb varchar,
    block_kb bigint not null,
    valid_from integer not null
);

create table subscription_rows (
    file_id integer not null,
    line bigint not null,
    name_id integer not null,
    product varchar not null,
    first_day integer not null,
    last_day integer not null
);

create table event_rows (
    file_id integer not null,
    line bigint not null,
    name_id integer not null,
    kind varchar not null,
    day integer not null,
    until integer not null,
    note varchar not null,
    withdraws boolean not null
);

create table bad_rows (
    file_id integer not null,
    line bigint not null,
    english varchar not null,
    german varchar not null
);

-- An edition is a set of files, and what follows from them. Edition 0 is the
-- present; closing a month copies it to the edition with that month's number.

create table edition_files (edition integer not null, file_id integer not null);

-- One row per edition and subscriber: the row of the latest import.
create table edition_contracts (
    edition integer not null,
    name_id integer not null,
    subscriber varchar not null,
    activated integer not null,
    terminated integer not null,
    concluded integer not null,
    msisdn varchar not null,
    phone varchar not null,
    customer varchar not null,
    type varchar not null,
    registered boolean not null,
    language varchar not null
);

-- One row per edition, IMSI or phone number, and run of days with the same
-- owner. The owner is null where several contracts claim the name.
create table edition_aliases (
    edition integer not null,
    name_id integer not null,
    first_day integer not null,
    last_day integer not null,
    owner_id integer
);

-- One row per edition and record that repeats another. A 'repeat' and a
-- 'conflict' do not count. A 'lookalike' does, and is reported.
create table edition_duplicates (
    edition integer not null,
    file_id integer not null,
    line bigint not null,
    service utinyint not null,
    name_id integer not null,
    day integer not null,
    network_id integer not null,
    regulated boolean not null,
    quantity bigint not null,
    counted_quantity bigint not null,
    kind varchar not null
);

-- One row per edition and warning: its case at the closing, or at the last purge.
create table settled_cases (
    edition integer not null,
    name_id integer not null,
    warned_on integer not null,
    ground varchar not null,
    closed_on integer not null,
    outcome varchar not null
);

create table closings (
    month integer not null,
    closed_at timestamp not null,
    policy varchar not null,
    accept_gaps boolean not null
);

-- One row per closed month and subscriber who was not ok.
create table closed_findings (month integer not null, name_id integer not null, status varchar not null, ground varchar not null);

create table closed_charges (
    month integer not null,
    name_id integer not null,
    ground varchar not null,
    service utinyint not null,
    quantity bigint not null,
    net_eur varchar not null
);

-- One row per correction to a month that stood in a later month's workbook when that was closed.
create table closed_corrections (
    reported_in integer not null,
    month integer not null,
    name_id integer not null,
    kind varchar not null,
    ground varchar not null,
    service varchar not null,
    warned_on integer not null,
    net_eur varchar not null
);

-- One row per subscriber whom the last purge spared, with the horizon that still applies to them.
create table spared (name_id integer not null, erased_before integer, settled_through integer);

-- Rows are only ever added.
create table history (
    entry bigint not null,
    logged_at timestamp not null,
    user_name varchar not null,
    action varchar not null,
    detail varchar not null
);
