"""Balanced partitions."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from . import _native
from ._build import AUTO, Capacity, VertexOrder
from ._division import Divided, PartArray
from ._graph import Graph
from ._hypergraph import Hypergraph
from ._names import Edge, Node, Number
from ._notes import pass_on
from ._progress import OnProgress, watcher
from ._request import Input, Objective, Request, check_k


@dataclass(frozen=True, repr=False)
class Partition(Divided):
    """A division into parts of these `sizes`, by a cut of this `weight`.

    `part` has each node's part as an array. `parts`, `cut_edges` and `cut_nets` are made when they
    are first asked for. `optimal` is True if the cut is proven minimum, which only a small one can
    be. Otherwise `stop_reason` says why the search ended, as for a `KCut`. `broken_limits` is
    empty, unless a best effort breaks some.
    """

    weight: Number
    sizes: list[Number]
    optimal: bool
    stop_reason: str | None
    broken_limits: list[str]
    _part_of: PartArray
    _graph: Graph = field(compare=False)
    _netlist: Hypergraph | None = field(compare=False)
    _vertex_order: VertexOrder = field(compare=False)

    @cached_property
    def parts(self) -> list[set[Node]]:
        """The nodes of each part."""
        parts: list[set[Node]] = [set() for _ in self.sizes]
        for node, part in zip(self._graph._names.nodes, self._part_of, strict=True):
            parts[part].add(node)
        return parts

    @cached_property
    def cut_edges(self) -> list[Edge]:
        """The edges between different parts, as `(u, v, weight)`. A netlist has none."""
        return self._graph._names.edges(self._graph._native.cut_edges(memoryview(self._part_of)))

    @cached_property
    def cut_nets(self) -> list[int] | None:
        """The places of a netlist's cut nets, from 0, or None for a graph."""
        if self._netlist is None:
            return None
        spans = ({self._part_of[cell] for cell in net} for net in self._netlist._native.nets())
        return [place for place, span in enumerate(spans) if len(span) > 1]

    def _part_numbers(self, graph: Graph) -> Sequence[int]:
        return self._part_of

    def _shown_sizes(self) -> Iterable[Number]:
        return self.sizes

    def _summary(self) -> str:
        parts = "1 part" if len(self.sizes) == 1 else f"{len(self.sizes)} parts"
        proof = ", proven minimum" if self.optimal else ""
        breach = ", which break the limits" if self.broken_limits else ""
        return f"{parts} with a cut of weight {self.weight}{proof}{breach}"

    def _repr_svg_(self) -> str | None:
        return super()._repr_svg_() if self._netlist is None else None


def partition(
    data: Any,
    k: int,
    capacity: Capacity = AUTO,
    *,
    imbalance: Number | str | None = None,
    preset: Literal["fast", "default", "strong"] = "default",
    time_limit: float | None = None,
    seed: int = 0,
    max_size: Number | None = None,
    min_size: Number | None = None,
    sizes: Any = None,
    connected: bool = False,
    fixed: Any = None,
    terminals: Iterable[Any] | None = None,
    start: Any = None,
    best_effort: bool = False,
    objective: Objective = None,
    vertex_order: VertexOrder = None,
    progress: OnProgress = None,
) -> Partition:
    """Divides a graph or a netlist into `k` parts of about the same size, with a light cut.

    See `Graph` for `data` and `capacity`, and `Progress` for `progress`.

    >>> found = partition(Csr([0, 1, 3, 5, 6], [1, 0, 2, 1, 3, 2]), 2)
    >>> found.weight, found.part, found.parts
    (1, array('i', [0, 0, 1, 1]), [{0, 1}, {2, 3}])

    `preset` says how hard it works; "strong" is never heavier than "default" for the same `seed`.
    With a `time_limit` it goes on improving for that many seconds. Without one, the result depends
    on the seed alone. If no partition is found that meets the limits, ValueError says how near
    the search came. With `best_effort`, that attempt is returned, with its `broken_limits`.

    - `imbalance`, as 0.03 or "3%": no part is larger than (1 + imbalance) * ceil(total size / k),
      where ceil goes up to a multiple of the sizes' greatest common divisor. It is 3%, unless there
      is a `max_size`.
    - `max_size` and `min_size` set limits directly.
    - `sizes` is the name of a node attribute, a mapping, or an array. By default a node has the
      size that its file gave it, or 1.
    - `connected` keeps each part connected.
    - `fixed` maps some nodes to the numbers of their parts. In an array, a free node has -1.
    - `terminals` fixes nodes to the first parts instead, as for `multiway_cut`.
    - `start` is an earlier result, a list of parts, a mapping, or an array. If that meets the
      limits, the result is no heavier.
    - `vertex_order` says which node each entry of an array means, in these and in the result's
      `part`. "number" takes the nodes by rising number, and "input" in the order of `Graph.nodes`.
      The default is "number" if they are 0 to n - 1 or 1 to n, unless `data` is an igraph or
      rustworkx graph.

    `data` is a netlist if it is a `Hypergraph`, or an iterable of nets with an `objective`. "cut"
    minimises the weight of the cut nets, and "connectivity" counts a net once for each part that it
    spans after the first.

    >>> partition([["a", "b", "c", "d"], ["a", "c"]], 2, objective="cut").cut_nets
    [0]
    """
    input = Input.to_divide(data, capacity, objective)
    names = input.graph._names
    check_k(k, len(names.nodes))
    if vertex_order is not None:
        # An order that does not suit the nodes must fail now, and not after the work.
        input.graph._line_up(vertex_order)
    request = Request(
        input,
        data,
        vertex_order,
        imbalance=imbalance,
        max_size=max_size,
        min_size=min_size,
        sizes=sizes,
        connected=connected,
        fixed=fixed,
        terminals=terminals,
        start=start,
        objective=objective,
        seed=seed,
        time_limit=time_limit,
        best_effort=best_effort,
    )
    watch = watcher(progress, names)
    figures, part_of, broken_limits = _native.partition(input.native, k, preset, request, watch)
    weight, _, _, stop_reason, part_sizes, notes = figures
    pass_on(notes)
    return Partition(
        weight=names.number(weight),
        sizes=list(map(request.size_type, part_sizes)),
        optimal=stop_reason is None,
        stop_reason=stop_reason,
        broken_limits=broken_limits,
        _part_of=array("i", part_of),
        _graph=input.graph,
        _netlist=input.netlist,
        _vertex_order=vertex_order,
    )
