-- One row per failed message, or part of one, to a SIM in $closer, with the day on which a further try delivered it.
-- A delivery is such a try only if it comes after the failure. Where the log does not number
-- the parts, a delivery within the same minute is taken for another part of the same message.
with failures as (
    select owner_id, file_id, line, kind, day, part, reported_at
    from undelivered_rows
    semi join loaded($edition) using (file_id)
    join query_table($closer) as closer using (name_id)
    where day between closer.first_day and closer.last_day
),
retried as (
    select failures.owner_id, failures.file_id, failures.kind, failures.day, coalesce(min(delivery.day), never()) as retried_on
    from failures
    left join (from owned_events($edition) where delivered and not withdraws) as delivery
        on (delivery.owner_id, delivery.kind) = (failures.owner_id, failures.kind)
        and (failures.part = delivery.part or '' in (failures.part, delivery.part))
        and case
            when delivery.day <> failures.day then delivery.day > failures.day
            when delivery.reported_at is null or failures.reported_at is null then (delivery.file_id, delivery.line) > (failures.file_id, failures.line)
            when '' in (failures.part, delivery.part) then delivery.reported_at >= failures.reported_at + 60
            else (delivery.reported_at, delivery.file_id, delivery.line) > (failures.reported_at, failures.file_id, failures.line)
        end
    group by failures.owner_id, failures.file_id, failures.line, failures.kind, failures.day
)
select owner_id, min(file_id) as file_id, kind, day, max(retried_on) as retried_on
from retried
group by owner_id, kind, day
order by all;
