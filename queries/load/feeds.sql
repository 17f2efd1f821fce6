-- Adds up the table new_feeds. A row without a kind is of all a new file's records.
insert into feeds
select file_id, day, network_id, service, sum(records), sum(quantity) from new_feeds where kind = '' group by all;

insert into edition_repeated_feeds
select 0, file_id, day, network_id, service, kind, sum(records), sum(quantity) from new_feeds where kind <> '' group by all;
