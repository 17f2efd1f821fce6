-- One row per subscriber who has a name as id or, if none has, as IMSI or phone number or, failing that, as customer number.
with fitting as (
    select subscriber, case
        when subscriber = $name then 1
        when phone = $phone and phone <> '' or name_id in (
            select name_id from listed_contracts($edition)
            where contains(imsis, $name) and list_contains(string_split(imsis, ' '), $name) and $name <> ''
        ) then 2
        when customer = $name and customer <> '' then 3
    end as fit
    from contracts($edition)
)
select subscriber from fitting where fit is not null qualify fit = min(fit) over () order by subscriber;
