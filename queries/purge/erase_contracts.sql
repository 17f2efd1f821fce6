-- Erases all that is known of the subscribers in the list $gone, whose names are $gone_names. Their records must be erased already.

-- An entry of the log keeps its time, user and action.
update history
set detail = 'erased', name = null, day = null, sha256 = null
where entry in (
    select entry
    from history
    join names using (name)
    join query_table($gone_names) using (name_id)
    where day between first_day and last_day
);

-- A bad row quotes a value of its file.
delete from bad_rows
where (file_id, line) in (
    with gone_values as (
        select name as value from names semi join query_table($gone_names) using (name_id)
        union
        select unnest(list_concat([msisdn, phone], string_split(imsis, ' ')))
        from contract_rows
        where name_id in (select unnest($gone::integer[]))
    )
    select (file_id, line)
    from (select file_id, line, unnest(regexp_extract_all(english, '"([^"]+)"', 1)) as value from bad_rows)
    semi join gone_values using (value)
);

delete from subscription_rows using query_table($gone_names) as gone
where gone.name_id = subscription_rows.name_id and subscription_rows.first_day between gone.first_day and gone.last_day;

delete from event_rows using query_table($gone_names) as gone
where gone.name_id = event_rows.name_id and event_rows.day between gone.first_day and gone.last_day;

delete from undelivered_rows using query_table($gone_names) as gone
where gone.name_id = undelivered_rows.name_id and undelivered_rows.day between gone.first_day and gone.last_day;

delete from journal
where entry in (
    select entry from owned_postings()
    where owner_id in (select unnest($gone::integer[])) or name_id in (select unnest($gone::integer[]))
        or line_id in (select line_id from journal where kind in ('charge', 'refund') and name_id in (select unnest($gone::integer[])))
            and owner_id is null
) or kind in ('decision', 'sign') and name_id in (select unnest($gone::integer[]));

delete from contract_rows where name_id in (select unnest($gone::integer[]));
delete from edition_contracts where name_id in (select unnest($gone::integer[]));
delete from edition_aliases where owner_id in (select unnest($gone::integer[]));
delete from moves where owner_id in (select unnest($gone::integer[]));
delete from settled_cases where name_id in (select unnest($gone::integer[]));
delete from closed_findings where name_id in (select unnest($gone::integer[]));
delete from closed_charges where name_id in (select unnest($gone::integer[]));
delete from closed_corrections where name_id in (select unnest($gone::integer[]));
delete from closed_holds where name_id in (select unnest($gone::integer[]));
delete from shown where name_id in (select unnest($gone::integer[]));
delete from shown_signs where held_id in (select unnest($gone::integer[])) or about_id in (select unnest($gone::integer[]));
delete from purged_amounts where name_id in (select unnest($gone::integer[]));
delete from purged_doubts where name_id in (select unnest($gone::integer[]));
delete from carried_doubts where name_id in (select unnest($gone::integer[]));
delete from issued_messages where name_id in (select unnest($gone::integer[]));
delete from spared where name_id in (select unnest($gone::integer[]));

-- A billing file keeps its lines, and so its total. An id that follows from the subscriber goes; a row number stays.
update journal
set name_id = -1, dispute = false, line_id = if(regexp_full_match(line_id, 'FR-\d{4}-\d\d-\d{7}'), line_id, 'erased-' || entry)
where kind in ('charge', 'refund') and name_id in (select unnest($gone::integer[]));
