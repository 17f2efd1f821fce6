-- One row per pack of a volume.
from packs where volume = $volume;
