-- One row per subscriber of a closed month whose contract is no longer listed, or whose id now belongs to a contract that
-- began after that month.
select subscriber
from edition_contracts
where edition = $month and activated <= $month_last
    and name_id not in (select name_id from edition_contracts where edition = present() and activated <= $month_last);
