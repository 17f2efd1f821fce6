-- One row per sign that the last analysis of $month showed: for its line, and for each subscriber whom it held.
select cause, sign, coalesce(about.name, '') as about, since, coalesce(held.name, '') as held, net_eur, on_charges, on_warning
from shown_signs
left join names as about on about.name_id = about_id
left join names as held on held.name_id = held_id
where month = $month and (about_id is null or about.name is not null) and (held_id is null or held.name is not null)
order by all;
