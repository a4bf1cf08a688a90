"""Cuts into k parts, and between terminals."""

import math
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

from . import _limits, _native
from ._build import AUTO, Auto, Capacity, VertexOrder, number_type
from ._graph import as_graph
from ._hypergraph import Hypergraph
from ._names import Number
from ._notes import pass_on
from ._progress import OnProgress, watcher
from ._results import KCut
from ._thresholds import at_least, at_most

Method: TypeAlias = Literal["greedy", "refine", "exact"]


def min_k_cut(
    G: Any,
    k: int,
    capacity: Capacity = AUTO,
    method: Method | Auto = AUTO,
    time_limit: float | None = None,
    *,
    imbalance: Number | str | None = None,
    max_size: Number | None = None,
    min_size: Number | None = None,
    sizes: Any = None,
    connected: bool = False,
    terminals: Iterable[Any] | None = None,
    start: Any = None,
    fixed: Any = None,
    vertex_order: VertexOrder = None,
    seed: int = 0,
    objective: Literal["cut", "connectivity"] | None = None,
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
    >>> min_k_cut(path, 2, imbalance=0.03)
    <kcut.KCut: 2-cut of weight 3, proven minimum; part sizes 2, 2>

    The other arguments limit the parts. The cut then comes from a multilevel search, which depends
    on `seed` alone. If no cut is found that meets the limits, that raises ValueError.

    - `imbalance`, as 0.03 or "3%": no part is larger than (1 + imbalance) * ceil(total size / k),
      where ceil goes up to a multiple of the sizes' greatest common divisor.
    - `max_size` and `min_size` set limits directly.
    - `sizes` is the name of a node attribute, a mapping, or an array. By default a node has the
      size that its file gave it, or 1.
    - `connected` keeps each part connected.
    - `terminals` pins nodes to the first parts, as for `multiway_cut`.
    - `start` is a cut, a list of parts, a mapping, or an array. If that meets the limits, the
      result is no heavier.
    - `fixed` maps some nodes to the numbers of their parts, in place of `terminals`. In an array,
      a free node has -1.
    - `vertex_order` says which node each entry of an array or list means. "number" takes the nodes
      by rising number, and "input" in the order of `Graph.nodes`. The default is "number" if they
      are 0 to n - 1 or 1 to n, unless `G` is an igraph or rustworkx graph.

    `G` is a netlist if it is a `Hypergraph`, or if `objective` is given. It is then an iterable of
    nets, and needs a limit on sizes. "cut" minimises the weight of the cut nets, and "connectivity"
    counts a net once for each part that it spans after the first. Unless a `method` is given, a
    `time_limit` is used in full.

    >>> cut = min_k_cut([["a", "b", "c", "d"], ["a", "c"]], 2, max_size=2, objective="cut")
    >>> cut.weight, cut.cut_nets
    (1, [0])
    """
    netlist = as_netlist(G, capacity, objective)
    graph = as_graph(G, capacity) if netlist is None else netlist._cells
    names = graph._names
    if terminals is not None and fixed is not None:
        raise ValueError("give terminals or fixed, but not both")
    if netlist is not None and terminals is not None:
        fixed = _limits.fix_terminals(graph, terminals)
    if method is AUTO:
        has_time_to_use = netlist is not None and time_limit not in (None, math.inf)
        method = "exact" if has_time_to_use else "refine"
    check_k(k, len(names.nodes))
    given_sizes = _limits.sizes_of(G, graph, sizes, vertex_order)
    node_sizes = graph._sizes if given_sizes is None else given_sizes
    size_type = int if node_sizes is None else number_type(set(map(type, node_sizes)))
    limits = None
    is_unsized = imbalance is None and max_size is None and min_size is None and given_sizes is None
    if not is_unsized or connected or seed or start is not None or fixed is not None:
        limits = {
            "imbalance": _limits.share(imbalance),
            "max_size": None if max_size is None else at_most(max_size, size_type),
            "min_size": None if min_size is None else at_least(min_size, size_type),
            "sizes": given_sizes if netlist is None else node_sizes,
            "connected": bool(connected),
            "start": _limits.start_of(graph, start, vertex_order),
            "fixed": _limits.fixed_parts(graph, fixed, vertex_order),
            "seed": seed,
        }
    effort, watch = (method, time_limit), watcher(progress, names)
    if netlist is None:
        groups = None if terminals is None else _limits.groups(graph, terminals)
        figures, edges = _native.k_cut(graph._native, k, effort, groups, limits, watch)
        nets = None
    else:
        figures, nets = _native.net_cut(
            netlist._native, k, objective or "cut", effort, limits, watch
        )
        edges = []
    weight, bound, gap, stop_reason, part_sizes, parts, notes = figures
    pass_on(notes)
    return KCut(
        names.parts(parts),
        graph,
        weight=names.number(weight),
        lower_bound=names.number(bound),
        gap=gap,
        optimal=stop_reason is None,
        cut_edges=names.edges(edges),
        sizes=list(map(size_type, part_sizes)),
        cut_nets=nets,
        stop_reason=stop_reason,
    )


def as_netlist(G: Any, capacity: Capacity, objective: str | None) -> Hypergraph | None:
    """None if `G` is meant as a graph."""
    if not isinstance(G, Hypergraph):
        return None if objective is None else Hypergraph(G)
    if capacity is None:
        unweighted = Hypergraph(G.nets(), nodes=G.nodes)
        unweighted._cells._sizes = G._cells._sizes
        return unweighted
    return G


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


def check_k(k: int, nodes: int) -> None:
    if not 1 <= k <= nodes:
        raise ValueError(f"k is {k}, but must be from 1 to {nodes}, the number of nodes")
