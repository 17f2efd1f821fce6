-- One row per input file in the list $files: how many records it has, and the sums of their fingerprints and of
-- their quantities, which wrap around at 64 bits. The fingerprint is null unless it is known for all records.
with wrap as (select 1::hugeint << 64 as modulus)
select
    file_id,
    sum(records)::bigint,
    if(count(fingerprint) = count(*), (sum(fingerprint) % modulus + modulus) % modulus, null)::ubigint,
    ((select sum(quantity) from service_totals where service_totals.file_id = segments.file_id) % modulus)::ubigint
from segments, wrap
where file_id in (select unnest($files::integer[]))
group by file_id, modulus;
