-- Erases what unloaded files have left that names anyone.
delete from journal where kind = 'posting' and file_id in (select file_id from journal where kind = 'unloading');

delete from unloaded_names;
