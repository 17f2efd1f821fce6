-- One row per subscriber in the list $wanted.
select name_id as owner_id from contracts($edition) where subscriber in (select unnest($wanted::varchar[]));
