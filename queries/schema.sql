-- The tables of a workspace, in today's format. A new workspace is made from this file. An older one
-- gets here by the files in migrate, and a test makes sure that both ways give the same tables.
--
-- A day is a count of days since 1970-01-01 in Vienna, and a month is year * 12 + month - 1. A service
-- is a number, as in package rules. Amounts are text, so that they keep every digit.

-- One row. Records before erased_before are gone, and up to settled_through
-- cases are as settled_cases has them. Both are null until the first purge.
create table workspace (
    format_version integer not null,
    erased_before integer,
    settled_through integer,
    compaction_due boolean not null default false, -- the database's file has bytes that a purge has erased
    has_unloaded boolean default false,            -- the next purge has unloaded files to erase
    id varchar,                                    -- random, and the same in all copies of the workspace
    settled_under integer                          -- the closed month under whose policy the last purge settled the cases
);

-- One row per topic on which the team has been asked, as in store.Topic.
create table answers (topic varchar not null, text varchar not null);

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
    tap_test boolean not null,
    settings varchar not null,  -- a digest of the flags and the mapping that it was read with
    read_under integer not null -- the format of the release that read it
);

-- One row per way in which a file names a subscriber: id, IMSI or phone number.
create table names (name_id integer not null, name varchar not null, phone varchar not null);

create table networks (network_id integer not null, code varchar not null);

-- WHAT THE FILES SAID, duplicates too. Only unload and purge ever take a row out.

-- One row per record file that this database has ever made, as in recordfile.File. A file
-- without a segment is retired. Only a retired file is ever removed from the disk.
create table record_files (
    record_file integer not null,
    name varchar not null,
    size bigint not null,
    records bigint not null,
    checksums blob not null,
    erasure_due boolean not null -- while the file is on the disk, it has records that a purge has erased
);

-- One row per run of records in a record file, as in recordfile.Segment.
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

-- One row per file, day, name and network: the records' count and consumption.
-- Naming the compression spares DuckDB trying every other on each import.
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
create table service_totals (
    file_id integer not null,
    day integer not null,
    network_id integer not null,
    service utinyint not null,
    records bigint not null,
    quantity hugeint not null
);

-- One row per row of a subscriber list.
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
    language varchar not null,
    cost_limit varchar not null, -- as rules.CostLimit writes it
    tariff varchar default ''
);

-- One row per row of a price list.
create table product_rows (
    file_id integer not null,
    line bigint not null,
    product varchar not null,
    kind varchar not null,
    fee_gross_eur varchar not null,
    domestic_gb varchar not null,
    published_gb varchar,
    block_kb bigint not null,
    valid_from integer not null,
    unregulated boolean not null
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
    withdraws boolean not null,
    delivered boolean not null,
    workbook varchar not null, -- the stamp of the workbook that it was typed into, or empty
    listed_for integer,        -- the month of that workbook, or of the sms.csv that had the message
    part varchar default '',   -- of a message in several parts, if a gateway's log numbers them
    reported_at bigint         -- the time of the gateway's report, in seconds since 1970, if it gives one
);

-- One row per message that a gateway reports as failed.
create table undelivered_rows (
    file_id integer not null,
    line bigint not null,
    name_id integer not null,
    kind varchar not null,
    day integer not null,
    part varchar default '',
    reported_at bigint
);

-- One row per list and optional column that it does not have. Lists of earlier formats have no rows here.
create table lacking_columns (file_id integer not null, field varchar not null);

-- One row per list: the day on which it is known to have existed, by its name, its title, its time or its import.
create table list_dates (file_id integer not null, day integer not null);

-- What is kept of unloaded files, to tell whose amounts they have moved: one row per file and name in it,
-- until the next purge, and one per file, day and network of usage.
create table unloaded_names (file_id integer not null, name_id integer not null);
create table unloaded_days (file_id integer not null, day integer not null, network_id integer not null, records bigint not null);

-- One row per loaded file that the routine has seen in the inbox: its path there, and whether it still lies there, as in
-- store.Standing. The files of one place are versions of each other. When the file came, usage reached to usage_until.
create table places (file_id integer not null, place varchar not null, standing varchar not null, usage_until integer);

-- One row per day of usage that a later version of its file has replaced, or may have. The records of a replaced day are repeats.
create table replaced_days (file_id integer not null, day integer not null, by_file integer not null, in_doubt boolean not null);

create table bad_rows (
    file_id integer not null,
    line bigint not null,
    english varchar not null,
    german varchar not null
);

-- EDITIONS. An edition is a set of files, and what follows from them. Edition 0 is the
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
    language varchar not null,
    cost_limit varchar not null
);

-- One row per edition and row of a list or of events that a later version of its file or cell has replaced, or may have.
create table edition_replaced_rows (
    edition integer not null,
    file_id integer not null,
    line bigint not null,
    by_file integer not null,
    in_doubt boolean not null,
    last_day integer -- of a subscription that only ends earlier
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

-- One row per edition, file, day and network, or several: the records that do not count because
-- they repeat others. Their lines are a set as in recordfile.Lines.
create table edition_repeated_lines (
    edition integer not null,
    file_id integer not null,
    day integer not null,
    network_id integer not null,
    lines blob not null
);

-- What the repeating records add to day_totals.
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

-- What the repeating records add to service_totals, with the likeness 'repeat'.
-- Records with any other likeness, as in tally.Likeness, do count, and are reported.
create table edition_repeated_services (
    edition integer not null,
    file_id integer not null,
    day integer not null,
    network_id integer not null,
    service utinyint not null,
    likeness varchar not null,
    records bigint not null,
    quantity hugeint not null
);

-- One row per edition and record abroad that one with the same id and a smaller quantity has displaced.
create table edition_conflicts (
    edition integer not null,
    file_id integer not null,
    line bigint not null,
    service utinyint not null,
    name_id integer not null,
    day integer not null,
    network_id integer not null,
    regulated boolean not null,
    quantity bigint not null,
    counted_quantity bigint not null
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

-- THE JOURNAL has all that happens to money. Entries are only ever added; erasing is the one exception.
-- The kind is as in store.entryKind, and says which columns an entry has. The others are null.
create table journal (
    entry bigint not null,
    recorded_at timestamp not null,
    kind varchar not null,
    month integer,        -- closing, handover, charge, refund, posting, decision, sign; erasure: the first month that it leaves
    name_id integer,      -- charge, refund, posting, decision, sign; -1 in the line of an erased contract, and in a sign about nobody
    net_eur varchar,      -- charge, refund, posting, decision
    file_id integer,      -- posting, answer, unloading; decision: its workbook; erasure: the last file before it
    policy varchar,       -- closing
    accept_gaps boolean,  -- closing
    billed_by varchar,    -- closing
    taken_in boolean,     -- closing
    format integer,       -- closing: that of the workspace at the time
    line_id varchar,      -- charge, refund, posting
    ground varchar,       -- charge, refund, posting
    service varchar,      -- charge, refund, posting
    billed_in integer,    -- charge, refund
    quantity bigint,      -- charge, refund
    dispute boolean,      -- charge, refund
    credited_eur varchar, -- charge, refund
    verdict varchar,      -- decision, answer, sign
    on_charges boolean,   -- decision
    on_warning boolean,   -- decision
    on_refund boolean,    -- decision
    causes varchar,       -- decision, sign
    reason varchar,       -- decision, sign
    workbook varchar,     -- decision: the stamp of the workbook that it was typed into, or empty
    signs varchar,        -- decision: the marks of the signs that were shown; sign: its name, as in holds.Key
    since integer         -- sign
);

-- CLOSED MONTHS: what the rules gave at the closing.

-- One row per edition and warning: its case at the closing, or at the last purge.
create table settled_cases (
    edition integer not null,
    name_id integer not null,
    warned_on integer not null,
    ground varchar not null,
    closed_on integer not null,
    outcome varchar not null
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

-- One row per correction to a month that stood in a later month's workbook when that was closed.
create table closed_corrections (
    reported_in integer not null,
    month integer not null,
    name_id integer not null,
    kind varchar not null,
    ground varchar not null,
    service varchar not null,
    warned_on integer not null,
    net_eur varchar not null,
    closed_eur varchar not null,
    refunded_eur varchar not null,
    now_eur varchar not null,
    doubt varchar default '' -- of a refund that was held
);

-- One row per load and subscriber for whom it changed closed days, from first_day on. Name -1 is everyone.
-- The load came when after_closings months were closed.
create table late_changes (after_closings integer not null, name_id integer not null, first_day integer not null);

-- ANALYSES that were written.

-- One row per month that was analysed to its end: where the last analysis went, and what it rested on.
create table analyses (
    month integer not null,
    folder varchar not null,
    policy varchar not null, -- the settings that bear on results
    accept_gaps boolean,     -- This and the rest are null if format 2 noted the analysis, which kept only its charges.
    billed_by varchar,
    last_entry bigint,       -- of the journal
    files integer[],
    erased_before integer
);

-- One row per charge, refund and warning that the last analysis of a month showed, as in changes.Item.
create table shown (analysed integer not null, name_id integer not null, month integer not null, kind varchar not null, net_eur varchar not null);

-- One row per sign that the last analysis of a month showed, as in holds.Key: once for its cause's line, and
-- once for each subscriber whom it held. about_id is the subscriber whom the sign alone is about.
create table shown_signs (
    month integer not null,
    cause varchar not null,
    sign varchar not null,
    about_id integer,
    since integer not null,
    held_id integer, -- This is null in the row for the line.
    net_eur varchar not null,
    on_charges boolean not null,
    on_warning boolean not null
);

-- One row per text that an analysis has listed to be sent. The kind is that of the event which records the sending.
create table issued_messages (
    name_id integer not null,
    as_of integer not null,
    kind varchar not null,
    text varchar not null,
    number varchar,      -- This and the rest are null if format 2 issued the text.
    listed_on integer,   -- the day on which it came into its month's sms.csv
    listed_until integer -- the day on which it left that file, or never()
);

-- WHAT A PURGE KEEPS of the records that it erases.

-- One row per subscriber whom the last purge spared, with the horizon that still applies to them.
create table spared (name_id integer not null, erased_before integer, settled_through integer);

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

-- One row per month and subscriber whose refund was held when a purge noted what is owed. At most at_most_eur are owed, if that is known.
create table purged_doubts (month integer not null, name_id integer not null, doubt varchar not null, at_most_eur varchar);

-- One row per case and cause that put it in doubt when a purge erased the sign.
create table carried_doubts (name_id integer not null, warned_on integer not null, cause varchar not null);

-- One row per month and total that outlasts its records and contracts, by its name in package figures.
create table kept_figures (month integer not null, figure varchar not null, value varchar not null);

-- THE LOG. Rows are only ever added. The detail is for people to read, and the program never parses it.
create table history (
    entry bigint not null,
    logged_at timestamp not null,
    user_name varchar not null,
    action varchar not null,
    detail varchar not null,
    name varchar,   -- of the subscriber whom the entry is about, as the file or command gave it
    day integer,    -- on which that name stood for them
    sha256 varchar, -- of the file that was loaded, unloaded or written
    path varchar    -- of a backup
);
