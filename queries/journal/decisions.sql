-- One row per decision. Once its workbook is unloaded, the same cell can decide anew.
select
    entry, name, month, verdict, on_charges, on_warning, on_refund, causes, coalesce(signs, '') as signs, net_eur, reason,
    if(file_id in (from loaded($edition)), workbook, '') as workbook
from journal
join names using (name_id)
where kind = 'decision'
order by entry;
