-- Deletes the rows of the files in the list $unneeded, which no edition has any more.
delete from segments where file_id in (select unnest($unneeded::integer[]));
delete from day_totals where file_id in (select unnest($unneeded::integer[]));
delete from service_totals where file_id in (select unnest($unneeded::integer[]));
delete from contract_rows where file_id in (select unnest($unneeded::integer[]));
delete from product_rows where file_id in (select unnest($unneeded::integer[]));
delete from subscription_rows where file_id in (select unnest($unneeded::integer[]));
delete from event_rows where file_id in (select unnest($unneeded::integer[]));
delete from undelivered_rows where file_id in (select unnest($unneeded::integer[]));
delete from bad_rows where file_id in (select unnest($unneeded::integer[]));

update workspace set has_unloaded = true;

-- Any closed month may come out otherwise now, for anyone.
insert into late_changes select count(*), -1, always() from closings() having count(*) > 0;
