-- One row per id, IMSI or phone number that no file and no closed month refers to any more.
select name_id from names
except (
    select name_id from day_totals
    union select name_id from contract_rows
    union select name_id from subscription_rows
    union select name_id from event_rows
    union select name_id from settled_cases
    union select name_id from closed_corrections
    union select name_id from undelivered_rows
    union select name_id from journal
    union select name_id from closed_findings
    union select name_id from closed_holds
    union select name_id from purged_amounts
    union select name_id from carried_doubts
    union select name_id from spared
);
