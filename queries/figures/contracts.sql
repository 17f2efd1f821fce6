-- One row per contract that is active on some of the days.
select name_id, concluded from contracts where activated <= $last_day and terminated >= $first_day;
