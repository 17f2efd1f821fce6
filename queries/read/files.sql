-- One row per loaded file or sheet, in the order of import.
with repeated_records as (
    select
        file_id, (sum(records) filter (likeness = 'repeat'))::bigint as repeats,
        (sum(records) filter (likeness = 'lookalike'))::bigint as lookalikes,
        (sum(records) filter (likeness = 'home_conflict'))::bigint as home_conflicts
    from repeated_services($edition)
    group by file_id
),
repeated_events as (
    select file_id, count(*) as repeats
    from (
        select file_id from owned_events($edition)
        qualify row_number() over (partition by owner_id, kind, day, until, withdraws order by file_id, line) > 1
    )
    group by file_id
),
displaced as (
    select file_id, count(*) as conflicts from conflicts($edition) group by file_id
),
days as (
    select file_id, min(day) as first_day, max(day) as last_day from service_totals group by file_id
)
select
    file_id, path, name, sheet, sha256, size, kind, format, loaded_at,
    rows_read,
    rows_repeated + coalesce(repeated_records.repeats, 0) + coalesce(repeated_events.repeats, 0) as rows_duplicate,
    rows_rejected, rows_expired, rows_left_out, rows_erased,
    coalesce(conflicts, 0) as conflicts, coalesce(lookalikes, 0) as lookalikes, coalesce(home_conflicts, 0) as home_conflicts,
    coalesce(first_day, never()) as first_day, coalesce(last_day, always()) as last_day,
    tap_sender, tap_recipient, tap_sequence, tap_test, settings, read_under
from files
semi join loaded($edition) using (file_id)
left join repeated_records using (file_id)
left join repeated_events using (file_id)
left join displaced using (file_id)
left join days using (file_id)
order by file_id;
