-- One row per pack that a purge reaches, whichever edition has it.
from packs where day < $before;
