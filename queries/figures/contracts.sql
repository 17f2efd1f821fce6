-- One row per contract that is active on any day from $first_day to $last_day.
select name_id, concluded from contracts($edition) where activated <= $last_day and terminated >= $first_day;
