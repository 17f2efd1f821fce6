-- Replaces what is known of a month's last analysis. $charged has its net amount for each subscriber.
delete from analyses where month = $month;
delete from analysed_charges where month = $month;

insert into analyses values ($month, $folder, $policy);
insert into analysed_charges select $month, name_id, net_eur from query_table($charged) join names using (name);
