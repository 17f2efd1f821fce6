-- One row per pack of a record file.
from packs where record_file = $record_file;
