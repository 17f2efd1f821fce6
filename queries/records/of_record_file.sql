-- One row per segment of a record file.
select * exclude (fingerprint) from segments where record_file = $record_file;
