-- One row per name in the subscriptions that is no known subscriber's, with how many there are.
select name, count(*) over () as all_names
from names
where name_id in (
    select name_id
    from subscription_rows as listed
    semi join loaded($edition) using (file_id)
    anti join owners($edition) as owners on owners.name_id = listed.name_id and listed.first_day between owners.first_day and owners.last_day
)
order by name
limit $most;
