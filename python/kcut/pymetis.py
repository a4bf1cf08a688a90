"""pymetis's `part_graph`, served by kcut.

>>> from kcut import pymetis
>>> pymetis.part_graph(2, adjacency=[[1], [0, 2], [1, 3], [2]])
GraphPartition(edge_cuts=1, vertex_part=array('q', [0, 0, 1, 1]))

Every other name, such as `nested_dissection`, is that of pymetis itself. If that is not installed,
there are still `Options`, `ObjType` and `CSRAdjacency`.
"""

import math
import operator
import os
from array import array
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from . import _pymetis_arguments as _own
from ._communities import components
from ._evaluation import evaluate
from ._graph import Csr
from ._partition import partition
from ._pymetis_arguments import UNSET

_MOST_PARTS_FOR_RECURSION = 8

_ROUNDING_ALLOWANCE = 0.0000499
"""What METIS adds to every tolerance."""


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
    *,
    tpwgts: Any = None,
    recursive: bool | None = None,
    contiguous: bool | None = None,
    options: Any = None,
    warn_on_copies: bool = False,
) -> GraphPartition:
    """Divides a graph into `nparts` parts, or comes as near to a balance as it can.

    The graph is `adjacency`, with each vertex's neighbours or as a `CSRAdjacency`, or else the
    arrays `xadj` and `adjncy`. `tpwgts` has each part's share of the total of `vweights`.

    Of the `options`, `objtype`, `contig`, `seed` and `ufactor` count. Without a `ufactor`, a part
    may pass its share by 3%, or by 0.1% if `recursive`, which is the default for up to 8 parts.
    The environment variable KCUT_PRESET may name a preset.
    """
    options = _own.Options() if options is None else options
    _check(nparts, options)
    is_volume = options.objtype == _own.ObjType.VOL
    rows = _rows(adjacency, xadj, adjncy)
    graph = Csr(*rows, None if is_volume else _unless_empty(eweights))
    vertices = len(rows[0]) - 1
    sizes, shares = _sizes(vweights, vertices), _shares(tpwgts, nparts)
    objective: Any = "volume" if is_volume else None

    if vertices == 0:
        return GraphPartition(0, array("q"))
    if nparts > vertices:
        cost = evaluate(graph, range(vertices), objective=objective).cost
        return GraphPartition(int(cost), _a_part_for_each_vertex(vertices, sizes, shares))

    if recursive is None:
        recursive = nparts <= _MOST_PARTS_FOR_RECURSION
    ufactor = options.ufactor if options.ufactor != UNSET else 1 if recursive else 30
    total, step = (vertices, 1) if sizes is None else (sum(sizes), math.gcd(*sizes) or 1)
    capacities = [_capacity(total, step, it, ufactor) for it in shares or [1 / nparts] * nparts]
    preset: Any = os.environ.get("KCUT_PRESET") or "default"
    divide = partial(
        partition,
        graph,
        sizes=sizes,
        machines=dict(enumerate(capacities)),
        objective=objective,
        seed=0 if options.seed == UNSET else options.seed % 2**64,
        preset=preset,
        best_effort=True,
    )
    connected = bool(contiguous) or options.contig == 1
    found = divide(connected=connected)
    # METIS's commands also put the balance first, if the graph itself is not connected.
    if connected and found.broken_limits and len(components(Csr(*rows), 1)) > 1:
        found = divide(connected=False)
    return GraphPartition(int(found.cost), array("q", found.part))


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


def _sizes(vweights: Any, vertices: int) -> list[int] | None:
    if _unless_empty(vweights) is None:
        return None
    if len(vweights) != vertices:
        raise ValueError(f"there are {len(vweights)} vweights for {vertices} vertices")
    return list(map(operator.index, vweights))


def _shares(tpwgts: Any, nparts: int) -> list[float] | None:
    if _unless_empty(tpwgts) is None:
        return None
    if len(tpwgts) != nparts:
        raise RuntimeError(f"there are {len(tpwgts)} tpwgts for {nparts} parts")
    if not all(0 < share < math.inf for share in tpwgts):
        raise ValueError("tpwgts must be positive and finite")
    whole = math.fsum(tpwgts)
    return [float(share) / whole for share in tpwgts]


def _capacity(total: int, step: int, share: float, ufactor: int) -> int:
    """If the tolerance is below the `step` between sums of sizes, the share is rounded up."""
    steps = total // step * share
    tolerated = steps * (1 + ufactor / 1000 + _ROUNDING_ALLOWANCE)
    return step * max(math.floor(tolerated), math.ceil(steps * (1 - _ROUNDING_ALLOWANCE)))


def _a_part_for_each_vertex(
    vertices: int, sizes: list[int] | None, shares: list[float] | None
) -> Sequence[int]:
    """The largest vertices get the parts with the largest shares."""

    def largest_first(amounts: Sequence[float] | None) -> Sequence[int]:
        if amounts is None:
            return range(vertices)
        return sorted(range(len(amounts)), key=amounts.__getitem__, reverse=True)

    part_of = dict(zip(largest_first(sizes), largest_first(shares), strict=False))
    return array("q", (part_of[vertex] for vertex in range(vertices)))


def __getattr__(name: str) -> Any:
    if not name.startswith("_"):
        for module in ("pymetis", "kcut._pymetis_arguments"):
            try:
                return getattr(import_module(module), name)
            except (ImportError, AttributeError):
                pass
    raise AttributeError(f"kcut does not serve pymetis.{name}, and no installed pymetis has it")
