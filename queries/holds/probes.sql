-- One row per name, in the form of holds/closer, for a sample of the subscribers who were abroad: up to $most whom
-- several files have on the same day, up to $most from each file in turn, and the ten with the largest days of each service.
with abroad as materialized (
    select file_id, day, coalesce(owner_id, day_totals.name_id) as owner_id, data_bytes, voice_seconds
    from day_totals
    semi join loaded($edition) using (file_id)
    anti join networks_in($home) using (network_id)
    left join aliases($edition) as aliases on aliases.name_id = day_totals.name_id and day between aliases.first_day and aliases.last_day
    where day between $first_day and $last_day and data_bytes + voice_seconds > 0
),
in_two_files as (
    select distinct owner_id, max(file_id) as file_id from abroad group by owner_id, day having min(file_id) < max(file_id)
),
turns as (
    select owner_id, file_id, shared, row_number() over (partition by shared, file_id order by hash(name), name) as turn
    from (select *, true as shared from in_two_files union all select distinct owner_id, file_id, false from abroad)
    join names on name_id = owner_id
),
chosen as (
    (select owner_id from turns qualify row_number() over (partition by shared order by turn, file_id desc) <= $most)
    union
    (select owner_id from abroad order by data_bytes desc, owner_id limit 10)
    union
    (select owner_id from abroad order by voice_seconds desc, owner_id limit 10)
)
select name_id, first_day, last_day, owner_id, $first_day as since from aliases($edition) as aliases semi join chosen using (owner_id)
union all
select owner_id, always(), never(), owner_id, $first_day from chosen;
