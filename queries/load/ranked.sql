-- One row per suspect record, with the kind of duplicate that it is, if any.
-- It needs the tables suspects and home_networks.
create or replace temp table ranked as
with suspect_records as (
    select owned_records.*, id_of(id_stem, id_serial) as record_id, networks.code,
        network_id in (from home_networks) as at_home
    from owned_records
    semi join suspects using (owner_id, start, service)
    join networks using (network_id)
    where day between $first_day and $last_day
),
identified as (
    -- With an id, a record is the same as another with that id. Without, the
    -- nth of a file's identical rows is the same as the nth of another file's.
    select
        *,
        if(record_id <> '', record_id, concat_ws(chr(0), '', network_id, quantity, regulated, row_number() over (
            partition by owner_id, start, service, record_id, network_id, quantity, regulated, file_id order by line
        ))) as identity
    from suspect_records
),
placed as (
    -- The one that is best for the subscriber counts. The order of import
    -- decides only between records that are equal.
    select
        *, row_number() over same as place, first(quantity) over same as counted_quantity,
        lag(quantity) over same as quantity_before
    from identified
    window same as (
        partition by owner_id, start, service, identity
        order by quantity, not at_home, regulated, code, file_id, line
    )
)
select
    file_id, line, service, name_id, day, network_id, regulated, quantity, counted_quantity,
    case
        -- At home more use is better for the subscriber, so each quantity counts.
        when at_home and quantity > quantity_before then 'home_conflict'
        when at_home and place > 1 then 'repeat'
        when place > 1 and quantity > counted_quantity then 'conflict'
        when place > 1 then 'repeat'
        when quantity > 0 and bool_or(record_id = '') filter (place = 1) over alike
            and bool_or(record_id <> '') filter (place = 1) over alike
            and file_id > min(file_id) filter (place = 1) over alike then 'lookalike'
    end as kind
from placed
window alike as (partition by owner_id, start, service, quantity);
