-- One row per segment of the file $later, and of the days of its version $earlier that still count.
select * exclude (fingerprint) from segments
where file_id = $later or file_id = $earlier and day not in (select day from replaced_days where file_id = $earlier and not in_doubt);
