-- One row per IMSI or phone number and run of days on which it has an owner.
select name_id, first_day, last_day, owner_id from aliases($edition) where owner_id is not null;
