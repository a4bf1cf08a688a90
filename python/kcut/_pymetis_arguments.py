"""Stand-ins for the types of `part_graph`'s arguments, where pymetis is not installed."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Any

UNSET = -1


@dataclass(frozen=True)
class CSRAdjacency:
    """The neighbours of vertex v are `adjacent[adj_starts[v]:adj_starts[v + 1]]`."""

    adj_starts: Any
    adjacent: Any


class ObjType(IntEnum):
    CUT = 0
    VOL = 1


@dataclass(kw_only=True, slots=True)
class Options:
    """METIS's options. The first six count, and the others only steer METIS's own search."""

    objtype: int = UNSET
    contig: int = UNSET
    minconn: int = UNSET
    seed: int = UNSET
    ufactor: int = UNSET
    numbering: int = UNSET

    ptype: int = UNSET
    ctype: int = UNSET
    iptype: int = UNSET
    rtype: int = UNSET
    dbglvl: int = UNSET
    niter: int = UNSET
    ncuts: int = UNSET
    no2hop: int = UNSET
    compress: int = UNSET
    ccorder: int = UNSET
    pfactor: int = UNSET
    nseps: int = UNSET
