-- Notes which files still have the bytes of what has been erased or unloaded.
update workspace set compaction_due = true, has_unloaded = false;

update record_files
set erasure_due = true
where records > (select coalesce(sum(records), 0) from segments where segments.record_file = record_files.record_file);
