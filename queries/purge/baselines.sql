-- One row per subscriber and position that a purge noted for a month.
select name, ground, service, owed_eur, remaining_eur from purged_amounts join names using (name_id) where month = $month;
