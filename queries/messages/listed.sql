-- One row per message of the half year up to the last message, and per stay in an sms.csv, with what is known of its sending.
with issued as materialized (
    select *, month_of(as_of) as month from issued_messages where as_of > (select max(as_of) - 183 from issued_messages)
),
-- A warning counts for every list before it. A notice counts for the month that it was recorded for, if that is known.
recorded as (
    select issued.name_id, month, issued.kind, arg_min(files.name, file_id) as recorded_in, min(coalesce(listed_for, month)) > month as recorded_later
    from issued
    join owned_events($edition) as sent on sent.owner_id = issued.name_id and sent.kind = issued.kind and sent.day >= as_of
    join files using (file_id)
    semi join (from events($edition) where not withdrawn) as standing on (standing.owner_id, standing.kind, standing.day) = (sent.owner_id, sent.kind, sent.day)
    where issued.kind = 'warning_sent' or coalesce(listed_for, month) = month
    group by issued.name_id, month, issued.kind
),
failed as (
    select coalesce(owner_id, name_id) as name_id, kind, max(day) as failed_on
    from undelivered_rows
    semi join loaded($edition) using (file_id)
    left join aliases($edition) using (name_id)
    group by all
)
select
    name, coalesce(number, '+' || nullif(contracts.phone, ''), '') as number, as_of, kind, text,
    coalesce(listed_on, never()) as first_day, if(listed_until = never(), never(), coalesce(listed_until - 1, always())) as last_day,
    coalesce(recorded_in, '') as recorded_in, coalesce(recorded_later, false) as recorded_later, coalesce(failed_on, always()) as failed_on
from issued
join names using (name_id)
left join contracts($edition) as contracts using (name_id)
left join recorded using (name_id, month, kind)
left join failed using (name_id, kind)
order by month, name, kind, first_day;
