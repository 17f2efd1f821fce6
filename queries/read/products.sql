-- One row per product and start of its terms, from the latest import.
select product, kind, fee_gross_eur, domestic_gb, published_gb, block_kb, valid_from, unregulated
from product_rows
semi join loaded using (file_id)
qualify row_number() over (partition by product, valid_from order by file_id desc, line desc) = 1
order by product, valid_from;
