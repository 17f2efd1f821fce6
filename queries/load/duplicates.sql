-- Replaces what was known of the ranked records, which are then no longer suspects.
delete from edition_duplicates as known
using ranked
where known.edition = 0 and (known.file_id, known.line, known.service) = (ranked.file_id, ranked.line, ranked.service);

insert into edition_duplicates select 0, * from ranked where kind is not null;

delete from suspects;
