-- One row per pack of format 2, in the order in which they lie on the disk.
select file_id, day, network_id, volume, records, first_name, last_name, place, size, checksum from packs order by volume, place;
