-- One row per event, withdrawn ones too, and whether it is a known subscriber's.
select
    names.name, contracts.name_id is not null as known, events.kind, day, until, note, delivered,
    coalesce(files.name, '') as file, withdrawn, withdrawn_because,
    coalesce(withdrawals.name, '') as withdrawn_in, if(withdrawn, last_file_id, 0) as last_file_id
from events($edition) as events
join names on names.name_id = events.owner_id
left join contracts($edition) as contracts on contracts.name_id = events.owner_id
left join files on files.file_id = events.file_id
left join files as withdrawals on withdrawals.file_id = withdrawal_id
where $only in ('', names.name)
order by names.name, day, events.kind, until;
