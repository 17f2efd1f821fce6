-- One row per segment between $first_day and $last_day that may have a name from $first_name to $last_name.
select * exclude (fingerprint) from segments
semi join loaded($edition) using (file_id)
where day between $first_day and $last_day and last_name >= $first_name and first_name <= $last_name;
