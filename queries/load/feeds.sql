-- One row per new file, day, network and service.
insert into feeds
select file_id, day, network_id, service, count(*) as records, sum(quantity) as quantity
from records
where file_id >= $first_new_file
group by file_id, day, network_id, service;
