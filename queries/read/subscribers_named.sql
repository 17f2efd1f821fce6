-- One row per subscriber who has a name as id or, if none has, as IMSI or phone number.
select subscriber
from contracts($edition)
where subscriber = $name
    or (phone = $phone and phone <> '')
    or name_id in (
        select name_id from contract_rows semi join loaded($edition) using (file_id)
        where contains(imsis, $name) and list_contains(string_split(imsis, ' '), $name) and $name <> ''
    )
qualify subscriber = $name or not bool_or(subscriber = $name) over ()
order by subscriber;
