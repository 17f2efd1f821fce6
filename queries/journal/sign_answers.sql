-- One row per answer on a sign, and per taking back of one.
select causes, signs, coalesce(name, '') as name, since, month, verdict, reason
from journal
left join names using (name_id)
where kind = 'sign'
order by entry;
