-- Takes out the present's duplicates on the days in the table counted_again.
create or replace temp table days_again as
select distinct day from edition_repeated_feeds semi join counted_again on day between first_day and last_day where edition = 0;

delete from edition_repeated_lines where edition = 0 and day in (from days_again);
delete from edition_repeated_totals where edition = 0 and day in (from days_again);
delete from edition_repeated_feeds where edition = 0 and day in (from days_again);
delete from edition_duplicates where edition = 0 and day in (from days_again);
