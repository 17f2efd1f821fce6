-- Notes whose facts a load has changed.
insert into late_changes
select (select count(*) from closings), name_id, min(first_day)
from ((from facts except from facts_before) union all (from facts_before except from facts))
group by name_id;

drop table facts;
drop table facts_before;
