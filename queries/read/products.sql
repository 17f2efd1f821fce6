-- One row per product and start of its terms.
select product, kind, fee_gross_eur, domestic_gb, published_gb, block_kb, valid_from, unregulated
from products($edition)
order by product, valid_from;
