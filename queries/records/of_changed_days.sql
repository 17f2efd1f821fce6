-- One row per segment of a day that has new records, or lies between $first_day and $last_day.
select * exclude (fingerprint) from segments
semi join loaded($edition) using (file_id)
where day between $first_day and $last_day or day in (select day from segments where file_id >= $first_new_file);
