-- Ends the migration to format 2, once the lines of the duplicates are stored as sets. Of the single duplicates, only
-- conflicts stay. The table of records stays until its rows are in record files.
insert into edition_repeated_totals
select
    edition, file_id, day, name_id, network_id, count(*),
    sum(if(regulated and service = voice_out(), quantity, 0)),
    sum(if(regulated and service = sms_out(), quantity, 0)),
    sum(if(regulated and service = data(), quantity, 0))
from edition_duplicates
where kind in ('repeat', 'conflict')
group by all;

insert into edition_repeated_feeds
select edition, file_id, day, network_id, service, if(kind = 'conflict', 'repeat', kind), count(*), sum(quantity)
from edition_duplicates
group by all;

delete from edition_duplicates where kind <> 'conflict';
