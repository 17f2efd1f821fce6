-- Replaces what is known of a month's last analysis. $shown has its charges, refunds and warnings, and $signs its signs.
delete from analyses where month = $month;

delete from shown where analysed = $month;

delete from shown_signs where month = $month;

insert into analyses
select
    $month, $folder, $policy, $accept_gaps, $billed_by, (select coalesce(max(entry), 0) from journal),
    (select coalesce(list(file_id order by file_id), []) from loaded($edition)), coalesce(erased_before, always())
from workspace;

insert into shown select $month, name_id, month, kind, net_eur from query_table($shown) join names using (name);

insert into shown_signs
select $month, cause, sign, about_names.name_id, since, held_names.name_id, net_eur, on_charges, on_warning
from query_table($signs)
left join names as about_names on about_names.name = about
left join names as held_names on held_names.name = held;
