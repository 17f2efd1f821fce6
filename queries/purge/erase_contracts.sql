-- Erases all that is known of the subscribers in the table wanted. Their records must be gone.
create or replace temp table gone as
select name_id from names where name in (select subscriber from wanted);

-- One row per id, IMSI and phone number of theirs, with the days on which it is.
create or replace temp table gone_names as
select name_id, always() as first_day, never() as last_day from gone
union
select name_id, first_day, last_day from aliases where owner_id in (from gone);

create or replace temp macro was_theirs(its_name_id, its_day) as exists (
    from gone_names where gone_names.name_id = its_name_id and its_day between gone_names.first_day and gone_names.last_day
);

-- An entry keeps its time, user and action. It begins with a name, and then has a day or a month.
create or replace temp table named_entries as
with parsed as (
    select entry, regexp_extract(detail, '^(.*?)(?:: [a-z_]* (?:on|for) | as of )(\d{4}-\d\d(?:-\d\d)?)', ['name', 'day']) as said
    from history
    where action in ('event', 'withdraw', 'decide', 'dossier')
)
select entry, name_id, coalesce(try_cast(said.day as date) - date '1970-01-01', 0) as day
from parsed
join names on names.name = said.name;

update history
set detail = 'erased'
where entry in (select entry from named_entries where was_theirs(named_entries.name_id, named_entries.day));

-- A bad row quotes a value of its file.
create or replace temp table gone_values as
select name as value from names semi join gone_names using (name_id)
union
select unnest(list_concat([msisdn, phone], string_split(imsis, ' '))) from contract_rows semi join gone using (name_id);

delete from bad_rows
where (file_id, line) in (
    select (file_id, line)
    from (select file_id, line, unnest(regexp_extract_all(english, '"([^"]+)"', 1)) as value from bad_rows)
    semi join gone_values using (value)
);

delete from subscription_rows where was_theirs(subscription_rows.name_id, subscription_rows.first_day);
delete from event_rows where was_theirs(event_rows.name_id, event_rows.day);
delete from undelivered_rows where was_theirs(undelivered_rows.name_id, undelivered_rows.day);

-- As in ledger/billed, a number that changed hands within the month is nobody's.
delete from billed_rows
where (file_id, line) in (
    select (file_id, line)
    from billed_rows
    join owners using (name_id)
    where first_day < first_day_of(month + 1) and last_day >= first_day_of(month)
    group by file_id, line
    having min(owner_id) = max(owner_id) and min(owner_id) in (from gone)
) or name_id in (from gone);

delete from contract_rows where name_id in (from gone);
delete from decision_rows where name_id in (from gone);
delete from edition_contracts where name_id in (from gone);
delete from edition_aliases where owner_id in (from gone);
delete from moves where owner_id in (from gone);
delete from settled_cases where name_id in (from gone);
delete from closed_findings where name_id in (from gone);
delete from closed_charges where name_id in (from gone);
delete from closed_corrections where name_id in (from gone);
delete from closed_holds where name_id in (from gone);
delete from analysed_charges where name_id in (from gone);
delete from purged_amounts where name_id in (from gone);
delete from carried_doubts where name_id in (from gone);
delete from issued_messages where name_id in (from gone);
delete from spared where name_id in (from gone);

-- A billing file keeps its lines, and so its total.
update ledger set name_id = -1, dispute = false where name_id in (from gone);

update workspace set compaction_due = true;
