-- One row: how many of $new_contracts are known from a list that has one of the columns in $lacks, and how many of those would change.
with fuller as (
    select file_id from files, unnest($lacks::varchar[]) as lacking(field)
    where kind = 'subscribers' and read_under >= 3 and (file_id, field) not in (select (file_id, field) from lacking_columns)
),
known as (
    from contracts($edition) semi join (from listed_contracts($edition) semi join fuller using (file_id)) using (name_id)
),
matched as (
    select listed.activated <> known.activated as is_altered from query_table($new_contracts) as listed join known using (subscriber)
    union all
    select true from query_table($new_contracts) as listed
    anti join contracts($edition) using (subscriber)
    semi join (from known where phone <> '' and terminated = never()) as known on known.phone = listed.phone
)
select count(*), count(*) filter (is_altered) from matched;
