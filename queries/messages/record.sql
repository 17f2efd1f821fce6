-- Adds the messages in $listed that no earlier analysis has issued.
insert into issued_messages
select name_id, as_of, kind, text from query_table($listed) join names using (name)
except
select name_id, as_of, kind, text from issued_messages;
