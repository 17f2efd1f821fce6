-- One row per SIM of $batch and tariff that the subscriber lists give it for $month. A list without dates does not reach into a closed month.
select owner_id, product, max(file_id) as file_id
from listed_tariffs($terms, $month::integer)
semi join query_table($batch) using (owner_id)
group by all
order by all;
