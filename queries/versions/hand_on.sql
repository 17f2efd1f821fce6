-- What the file $earlier has replaced stays replaced when that file gives way to its version $later.
update replaced_days set by_file = $later where by_file = $earlier;
update edition_replaced_rows set by_file = $later where edition = present() and by_file = $earlier;
