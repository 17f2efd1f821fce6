-- Notes whom and which days the files in the list $files were about, before their rows go.
insert into unloaded_names
with unloaded as (select unnest($files::integer[]) as file_id)
select distinct file_id, name_id
from (
    select file_id, name_id from day_totals semi join unloaded using (file_id)
    union all select file_id, name_id from contract_rows
    union all select file_id, name_id from subscription_rows
    union all select file_id, name_id from event_rows
    union all select file_id, name_id from undelivered_rows
)
semi join unloaded using (file_id);

insert into unloaded_days
select file_id, day, network_id, sum(records) from service_totals where file_id in (select unnest($files::integer[])) group by all;
