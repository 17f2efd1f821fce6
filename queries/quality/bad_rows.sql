-- One row per bad row that an import skipped.
select name, english, german
from bad_rows
semi join loaded($edition) using (file_id)
join files using (file_id)
order by file_id, line, english
limit $most;
