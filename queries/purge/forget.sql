-- Erases the ids, IMSIs and phone numbers that nothing refers to any more.
create or replace temp table forgotten as
select name_id from names
except (
    select name_id from day_totals
    union select name_id from contract_rows
    union select name_id from subscription_rows
    union select name_id from event_rows
    union select name_id from settled_cases
    union select name_id from closed_corrections
    union select name_id from undelivered_rows
    union select name_id from decision_rows
    union select name_id from billed_rows
    union select name_id from ledger
    union select name_id from closed_findings
    union select name_id from closed_holds
    union select name_id from analysed_charges
    union select name_id from purged_amounts
    union select name_id from issued_messages
    union select name_id from carried_doubts
    union select name_id from spared
);

delete from names where name_id in (from forgotten);
delete from edition_aliases where name_id in (from forgotten);
delete from moves where name_id in (from forgotten);
delete from late_changes where name_id in (from forgotten);
