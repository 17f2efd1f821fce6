-- Adds up what a count has found. A row of $counted without a likeness is about all records of a new file.
insert into service_totals
select file_id, day, network_id, service, sum(records), sum(quantity) from query_table($counted) where likeness = '' group by all;

insert into edition_repeated_services
select present(), file_id, day, network_id, service, likeness, sum(records), sum(quantity)
from query_table($counted)
where likeness <> ''
group by all;
