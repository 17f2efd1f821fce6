-- One row per line of a billing file, in the order of the closings.
select line_id, billed_in, name, ledger.month, kind, ground, service, quantity, net_eur, dispute, credited_eur
from ledger
join names using (name_id)
join closings on closings.month = billed_in
order by sequence, line_id;
