-- One row per segment that a purge reaches, whichever edition has it.
select * exclude (fingerprint) from segments where day < $before;
