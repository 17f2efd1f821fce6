-- Notes that any closed month with a day from $first_day on may come out otherwise now, for anyone.
insert into late_changes select count(*), -1, $first_day from closings() having count(*) > 0;
