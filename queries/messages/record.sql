-- Makes $listed the messages that the sms.csv of $month has from $today on.
update issued_messages
set listed_until = $today
where month_of(as_of) = $month and listed_until = never()
    and (name_id, as_of, kind, text, number) not in (select (name_id, as_of, kind, text, number) from query_table($listed) join names using (name));

insert into issued_messages
select name_id, as_of, kind, text, number, $today, never() from query_table($listed) join names using (name)
anti join (from issued_messages where listed_until = never()) using (name_id, as_of, kind, text);
