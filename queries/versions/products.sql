-- Takes out the rows of the price list $earlier from the first day of the same product's rows in its version $later.
-- A later month's list that gives no date replaces nothing, since the earlier terms held until some day.
insert into edition_replaced_rows
select present(), file_id, line, $later, false, null
from product_rows
join (select product, min(valid_from) as since from product_rows where file_id = $later group by product) using (product)
where file_id = $earlier and valid_from >= since and ($corrects or since <> always());
