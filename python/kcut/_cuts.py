"""Cuts into k parts, and between terminals."""

from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

from . import _native
from ._build import AUTO, Capacity, VertexOrder
from ._names import Number
from ._notes import inform
from ._progress import OnProgress, watcher
from ._request import Input, Objective, Request
from ._results import KCut

Method: TypeAlias = Literal["greedy", "refine", "exact"]


def min_k_cut(
    G: Any,
    k: int,
    capacity: Capacity = AUTO,
    method: Method = "refine",
    time_limit: float | None = None,
    *,
    imbalance: Number | str | None = None,
    max_size: Number | None = None,
    min_size: Number | None = None,
    sizes: Any = None,
    default_size: Number | None = None,
    connected: bool = False,
    terminals: Iterable[Any] | None = None,
    start: Any = None,
    fixed: Any = None,
    together: Iterable[Iterable[Any]] | None = None,
    apart: Iterable[Iterable[Any]] | None = None,
    vertex_order: VertexOrder = None,
    seed: int = 0,
    objective: Objective = None,
    progress: OnProgress = None,
) -> KCut:
    """Splits `G` into `k` non-empty parts, cutting as little weight as it can.

    Without limits, the cut weighs at most 2 - 2/k times the least. "greedy" is Saran and Vazirani's
    cut. "refine", the default, improves it in about the time of a cut tree. "exact" goes on until
    the cut is proven minimum, or for `time_limit` seconds. See `Graph` for `G` and `capacity`, and
    `Progress` for `progress`.

    >>> path = [("a", "b", 5), ("b", "c", 3), ("c", "d", 2)]
    >>> min_k_cut(path, 2)
    <kcut.KCut: 2-cut of weight 2, proven minimum; part sizes 3, 1>

    The parts may be of any size. For balanced ones, or for a netlist, use `partition`. Its limits
    are taken here too, with no imbalance unless one is given. "greedy" is then its fast preset, and
    "refine" its default. "exact" goes on until it has a proof or the time is up.
    """
    arguments = dict(locals())
    input = Input.of(G, capacity, holds_nets=objective is not None)
    names, request = input.graph._names, Request(input, G, arguments)
    figures, parts, edges, nets = _native.k_cut(
        input.native, request.part_count(), method, request.native, watcher(progress, names)
    )
    weight, bound, gap, stop_reason, part_sizes, notes = figures
    inform(*notes)
    return KCut(
        names.parts(parts),
        input.graph,
        weight=names.number(weight),
        lower_bound=names.number(bound),
        gap=gap,
        optimal=stop_reason is None,
        cut_edges=names.edges(edges),
        sizes=list(map(request.size_type, part_sizes)),
        cut_nets=nets,
        stop_reason=stop_reason,
    )._ordered(vertex_order)


def multiway_cut(
    G: Any,
    terminals: Iterable[Any],
    capacity: Capacity = AUTO,
    method: Method = "refine",
    time_limit: float | None = None,
    *,
    progress: OnProgress = None,
) -> KCut:
    """Gives each terminal a part of its own, in order, within 2 - 2/k of the least weight.

    A terminal is a node, or a list or set of nodes that are to stay together. The methods are
    those of `min_k_cut`.

    >>> multiway_cut([("a", "x", 3), ("b", "x", 2), ("c", "x", 1)], ["a", ["b", "c"]]).weight
    3
    """
    groups = list(terminals)
    if not groups:
        raise ValueError("there are no terminals")
    return min_k_cut(
        G, len(groups), capacity, method, time_limit, terminals=groups, progress=progress
    )
