-- Replaces what is known of a month's last analysis. $shown has its charges, refunds and warnings.
delete from analyses where month = $month;

delete from shown where analysed = $month;

insert into analyses
select
    $month, $folder, $policy, $accept_gaps, $billed_by, (select coalesce(max(entry), 0) from journal),
    (select coalesce(list(file_id order by file_id), []) from loaded($edition)), coalesce(erased_before, always())
from workspace;

insert into shown select $month, name_id, month, kind, net_eur from query_table($shown) join names using (name);
