-- One row per line of a billing file, in the order of the closings. That of an erased contract names nobody.
select line_id, billed_in, coalesce(name, '') as name, ledger.month, kind, ground, service, quantity, net_eur, dispute, credited_eur
from ledger
left join names using (name_id)
join closings on closings.month = billed_in
order by sequence, line_id;
