-- Takes out the rows of the subscriber list $earlier that its version $later corrects. Otherwise they stay, as what held before.
insert into edition_replaced_rows
select present(), file_id, line, $later, false, null
from contract_rows
where $corrects and file_id = $earlier and name_id in (select name_id from contract_rows where file_id = $later);
