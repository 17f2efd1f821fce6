-- One row per batch of $candidates.
select distinct batch from query_table($candidates) order by batch;
