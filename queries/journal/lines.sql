-- One row per line of a billing file. That of an erased contract names nobody.
select entry, line_id, billed_in, coalesce(name, '') as name, month, kind, ground, service, quantity, net_eur, dispute, credited_eur
from journal
left join names using (name_id)
where kind in ('charge', 'refund')
order by entry;
