-- One row per charge line of a closed month.
select name, ground, service, quantity, net_eur
from closed_charges
join names using (name_id)
where month = $month and $only in ('', name)
order by name, ground, list_position([data(), sms_out(), voice_in(), voice_out()], service);
