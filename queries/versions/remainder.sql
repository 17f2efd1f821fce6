-- One row: how many rows, or records, of the file $earlier still count, and their first and last day if they are records.
with remaining as (
    select records, day from segments
    where file_id = $earlier and day not in (select day from replaced_days where file_id = $earlier and not in_doubt)
    union all
    select 1, null
    from (
        select file_id, line from contract_rows
        union all select file_id, line from product_rows
        union all select file_id, line from subscription_rows
        union all select file_id, line from event_rows
        union all select file_id, line from undelivered_rows
        union all select file_id, entry from journal where kind = 'posting'
    )
    anti join replaced(present()) using (file_id, line)
    where file_id = $earlier
)
select coalesce(sum(records), 0)::bigint, coalesce(min(day), never()), coalesce(max(day), always()) from remaining;
