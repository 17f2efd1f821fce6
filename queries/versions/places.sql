-- Stores the placements in $moved, and notes how far the usage reaches for each file that lacks that.
update places set place = moved.place, standing = moved.standing from query_table($moved) as moved where places.file_id = moved.file_id;

insert into places select *, null from query_table($moved) anti join places using (file_id);

update places set usage_until = (select max(day) from segments) where usage_until is null;
