-- One row per decision, in the order in which they were made.
select name, month, verdict, charges, warning, causes, net_eur, reason, workbook
from decision_rows
semi join loaded($edition) using (file_id)
join names using (name_id)
order by file_id, line;
