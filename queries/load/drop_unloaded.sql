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

-- What a file has replaced counts again once that file is gone.
delete from places where file_id not in (from loaded(present()));
delete from replaced_days where file_id not in (from loaded(present())) or by_file not in (from loaded(present()));
delete from edition_replaced_rows
where edition = present() and (file_id not in (from loaded(present())) or by_file not in (from loaded(present())));
