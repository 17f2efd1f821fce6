-- Replaces the kept figures that $figures has too, and adds the others.
delete from kept_figures where (month, figure) in (select (month, figure) from query_table($figures));

insert into kept_figures from query_table($figures);
