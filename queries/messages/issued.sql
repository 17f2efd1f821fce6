-- One row per text that was issued for one subscriber.
select distinct name, as_of, kind, text
from issued_messages
join names using (name_id)
where name = $subscriber
order by as_of, kind, text;
