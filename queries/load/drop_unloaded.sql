-- Deletes the rows of files that no edition needs any more. A closed month keeps its own.
create or replace temp table unneeded as select file_id from files anti join edition_files using (file_id);

delete from packs where file_id in (from unneeded);
delete from day_totals where file_id in (from unneeded);
delete from feeds where file_id in (from unneeded);
delete from contract_rows where file_id in (from unneeded);
delete from product_rows where file_id in (from unneeded);
delete from subscription_rows where file_id in (from unneeded);
delete from event_rows where file_id in (from unneeded);
delete from undelivered_rows where file_id in (from unneeded);
delete from decision_rows where file_id in (from unneeded);
delete from billed_rows where file_id in (from unneeded);
delete from bad_rows where file_id in (from unneeded);

-- Any closed month may come out otherwise now, for anyone.
insert into late_changes select count(*), -1, always() from closings having count(*) > 0;
