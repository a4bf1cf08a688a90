"""pymetis's `part_graph`, served by kcut.

>>> from kcut import pymetis
>>> pymetis.part_graph(2, adjacency=[[1], [0, 2], [1, 3], [2]])
GraphPartition(edge_cuts=1, vertex_part=array('q', [0, 0, 1, 1]))

Every other name, such as `nested_dissection`, is that of pymetis itself. If that is not installed,
there are still `Options`, `ObjType` and `CSRAdjacency`.
"""

import operator
import os
from array import array
from collections.abc import Sequence
from decimal import Decimal
from importlib import import_module
from typing import Any, NamedTuple

from . import _native
from . import _pymetis_arguments as _own
from ._graph import Csr
from ._pymetis_arguments import UNSET

_MOST_PARTS_FOR_RECURSION = 8


class GraphPartition(NamedTuple):
    edge_cuts: int
    """The weight of the cut, or the volume if that was minimised."""
    vertex_part: Sequence[int]


def part_graph(
    nparts: int,
    adjacency: Any = None,
    xadj: Any = None,
    adjncy: Any = None,
    vweights: Any = None,
    eweights: Any = None,
    recursive: bool | None = None,
    contiguous: bool | None = None,
    options: Any = None,
    *,
    tpwgts: Any = None,
    warn_on_copies: bool = False,
) -> GraphPartition:
    """Divides a graph into `nparts` parts, or comes as near to a balance as it can.

    The graph is `adjacency`, with each vertex's neighbours or as a `CSRAdjacency`, or else the
    arrays `xadj` and `adjncy`. `tpwgts` has each part's share of the total of `vweights`.

    Of the `options`, `objtype`, `contig`, `minconn`, `seed` and `ufactor` count. Without a
    `ufactor`, a part may pass its share by 3%, or by 0.1% if `recursive`, which is the default for
    up to 8 parts. The environment variable KCUT_PRESET may name a preset.
    """
    options = _own.Options() if options is None else options
    _check(nparts, options)
    is_volume = options.objtype == _own.ObjType.VOL
    csr = Csr(*_rows(adjacency, xadj, adjncy), None if is_volume else _unless_empty(eweights))
    graph, vertices = csr._native, len(csr._names.nodes)
    if _unless_empty(vweights) is not None:
        if len(vweights) != vertices:
            raise ValueError(f"there are {len(vweights)} vweights for {vertices} vertices")
        graph = graph.with_sizes(list(map(operator.index, vweights)))
    shares = None if _unless_empty(tpwgts) is None else list(map(float, tpwgts))
    if shares is not None and len(shares) != nparts:
        raise RuntimeError(f"there are {len(shares)} tpwgts for {nparts} parts")

    request = _native.Request()
    request.set("objective", "volume" if is_volume else "cut")
    request.set("connected", bool(contiguous) or options.contig == 1)
    request.set("few_neighbours", options.minconn == 1)
    request.set("seed", 0 if options.seed == UNSET else options.seed % 2**64)
    is_recursive = nparts <= _MOST_PARTS_FOR_RECURSION if recursive is None else bool(recursive)
    ufactor = None if options.ufactor == UNSET else options.ufactor
    preset = os.environ.get("KCUT_PRESET") or "default"
    cost, parts = _native.part_graph(graph, nparts, shares, is_recursive, ufactor, preset, request)
    return GraphPartition(int(Decimal(cost)), array("q", parts))


def _check(nparts: int, options: Any) -> None:
    """The kinds of error are pymetis's."""
    if nparts < 1:
        raise RuntimeError(f"nparts is {nparts}, but must be at least 1")
    if options.numbering not in (UNSET, 0):
        raise ValueError("vertices are numbered from 0, so options.numbering must be 0")
    if options.objtype not in (UNSET, _own.ObjType.CUT, _own.ObjType.VOL):
        raise RuntimeError(f"options.objtype is {options.objtype}, but must be CUT or VOL")
    if options.ufactor < 1 and options.ufactor != UNSET:
        raise RuntimeError(f"options.ufactor is {options.ufactor}, but must be at least 1")


def _rows(adjacency: Any, xadj: Any, adjncy: Any) -> tuple[Any, Any]:
    if adjacency is None and xadj is not None and adjncy is not None:
        return xadj, adjncy
    if adjacency is None or xadj is not None or adjncy is not None:
        raise TypeError("give either adjacency, or both xadj and adjncy")
    if hasattr(adjacency, "adj_starts"):
        return adjacency.adj_starts, adjacency.adjacent
    starts, neighbours = [0], list[int]()
    for vertex in range(len(adjacency)):
        neighbours.extend(map(int, adjacency[vertex]))
        starts.append(len(neighbours))
    return starts, neighbours


def _unless_empty(values: Any) -> Any:
    return None if values is None or len(values) == 0 else values


def _exported_names() -> list[str]:
    """Those that `import *` gives, which depend on whether pymetis is installed."""
    own = {"CSRAdjacency", "GraphPartition", "ObjType", "Options", "part_graph"}
    try:
        theirs = import_module("pymetis")
    except ImportError:
        return sorted(own)
    public = (name for name in vars(theirs) if not name.startswith("_"))
    return sorted(own.union(getattr(theirs, "__all__", public)))


def __dir__() -> list[str]:
    return _exported_names()


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return _exported_names()
    if not name.startswith("_"):
        for module in ("pymetis", "kcut._pymetis_arguments"):
            try:
                return getattr(import_module(module), name)
            except (ImportError, AttributeError):
                pass
    raise AttributeError(f"kcut does not serve pymetis.{name}, and no installed pymetis has it")
