-- One row per subscriber in $wanted, with what is known today of their contract and number.
with own as (
    select * from contracts($edition) where subscriber in (select unnest($wanted::varchar[]))
),
listed as (
    select name_id, phone, min(file_id) as first_listed, max(file_id) as last_listed
    from listed_contracts($edition)
    where phone <> '' and (phone in (select phone from own) or name_id in (select name_id from own))
    group by name_id, phone
),
given_up as (
    select name_id from own semi join listed using (name_id) where phone = '' and msisdn = ''
        -- A list without any numbers says nothing about this one.
        and exists (from contracts($edition) where phone <> '')
    union
    select own.name_id
    from own
    join listed as own_listing using (name_id, phone)
    join listed as other_listing on other_listing.phone = own.phone and other_listing.name_id <> own.name_id
    join contracts($edition) as other on other.name_id = other_listing.name_id and other.phone = own.phone
    where other.activated <= $today and other.terminated >= $today
        and (other.activated > own.activated or other_listing.first_listed > own_listing.last_listed)
),
last_lists as materialized (
    select name_id, max(file_id) as file_id from listed_contracts($edition) semi join own using (name_id) group by name_id
),
-- A list has been followed by a full one if a later list has most of its contracts.
followed as (
    select earlier.file_id
    from (select file_id, name_id from contract_rows semi join last_lists using (file_id)) as earlier
    join (select file_id, name_id from listed_contracts($edition) where file_id > (select min(file_id) from last_lists)) as later
        on later.name_id = earlier.name_id and later.file_id > earlier.file_id
    group by earlier.file_id, later.file_id
    having 2 * count(*) > (select rows_read from files where files.file_id = earlier.file_id)
),
other_tariffs as (
    select owner_id as name_id
    from subscriptions($edition)
    where first_day <= $today and last_day > $as_of and list_contains($unregulated::varchar[], product)
)
select
    subscriber, msisdn, terminated,
    name_id in (from given_up) as number_given_up,
    name_id in (from other_tariffs) as other_tariff,
    last_lists.file_id in (from followed) as unlisted,
    exists (from contracts($edition) where phone <> '')
        or last_lists.file_id in (select file_id from files where read_under >= 3 except from lacks('msisdn')) as numbers_known
from own
left join last_lists using (name_id);
