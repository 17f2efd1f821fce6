-- Notes the days on which a name that $claims move with no date may have been either contract's.
delete from moves;

insert into moves
with handovers as (
    select
        name_id, [earlier.owner_id, later.owner_id] as owners, later.first_listed as file_id,
        -- A contract that began within $new_contract_days before the change may have had the name from its first day.
        greatest(
            earlier.activated, later.activated,
            if(later.activated > greatest(earlier.activated, later.from_day - $new_contract_days), always(), later.from_day)
        ) as first_day,
        least(earlier.terminated, later.terminated, later.sure_from - 1) as last_day
    from query_table($claims) as earlier
    join query_table($claims) as later using (name_id)
    where later.first_listed > earlier.last_listed and later.owner_id <> earlier.owner_id
)
select distinct name_id, unnest(owners) as owner_id, file_id, first_day, last_day from handovers where first_day <= last_day;
