-- One row per record that another with the same id and a smaller quantity has displaced.
select names.name, day, service, quantity, counted_quantity, files.name, line, count(*) over () as all_conflicts
from conflicts($edition)
join names using (name_id)
join files using (file_id)
where day between $first_day and $last_day
order by names.name, day, files.name, line, service
limit $most;
