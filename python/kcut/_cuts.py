"""Cuts: into k parts, between terminals, and between two nodes."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias

from . import _limits, _native
from ._build import AUTO, Capacity, number_type
from ._graph import as_graph
from ._hypergraph import Hypergraph
from ._names import Node, Number
from ._results import KCut, MinCut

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
    connected: bool = False,
    terminals: Iterable[Any] | None = None,
    start: Any = None,
    fixed: Mapping[Node, int] | None = None,
    seed: int = 0,
    objective: Literal["cut", "connectivity"] | None = None,
) -> KCut:
    """Splits `G` into `k` non-empty parts, cutting as little weight as it can.

    Without limits, the cut weighs at most 2 - 2/k times the least. "greedy" is Saran and Vazirani's
    cut. "refine" improves it, in about the time of a cut tree. "exact" goes on until the cut is
    proven minimum, or for `time_limit` seconds. See `Graph` for `G` and `capacity`.

    >>> path = [("a", "b", 5), ("b", "c", 3), ("c", "d", 2)]
    >>> min_k_cut(path, 2)
    <kcut.KCut: 2-cut of weight 2, proven minimum; part sizes 3, 1>
    >>> min_k_cut(path, 2, imbalance=0.03)
    <kcut.KCut: 2-cut of weight 3, proven minimum; part sizes 2, 2>

    The other arguments limit the parts. The cut then comes from a multilevel search, which depends
    on `seed` alone. If no cut is found that meets the limits, that raises ValueError.

    - `imbalance`, as 0.03 or "3%": no part is larger than (1 + imbalance) * ceil(total size / k).
    - `max_size` and `min_size` set limits directly.
    - `sizes` is the name of a node attribute, a mapping, or a size for each node in order. By
      default a node has the size that its file gave it, or 1.
    - `connected` keeps each part connected.
    - `terminals` pins nodes to the first parts, as for `multiway_cut`.
    - `start` is a cut, a list of parts, a mapping, or a part for each node in order. If that meets
      the limits, the result is no heavier.
    - `fixed` maps some nodes to the numbers of their parts, in place of `terminals`.

    `G` is a netlist if it is a `Hypergraph`, or if `objective` is given. It is then an iterable of
    nets, and needs a limit on sizes. "cut" minimises the weight of the cut nets, and "connectivity"
    counts a net once for each part that it spans after the first. A `time_limit` is used in full.

    >>> cut = min_k_cut([["a", "b", "c", "d"], ["a", "c"]], 2, max_size=2, objective="cut")
    >>> cut.weight, cut.cut_nets
    (1, [0])
    """
    netlist = as_netlist(G, capacity, objective)
    graph = as_graph(G, capacity) if netlist is None else netlist._cells
    if terminals is not None and fixed is not None:
        raise ValueError("give terminals or fixed, but not both")
    if netlist is not None and terminals is not None:
        fixed = _limits.fix_terminals(graph, terminals)
        terminals = None
    if netlist is not None and time_limit not in (None, math.inf) and method == "refine":
        method = "exact"
    check_k(k, len(graph._names.nodes))
    node_sizes = _limits.sizes_of(G, graph, sizes)
    options = {
        "method": method,
        "time_limit": time_limit,
        "imbalance": _limits.share(imbalance),
        "max_size": _limits.number(max_size),
        "min_size": _limits.number(min_size),
        "sizes": node_sizes,
        "connected": bool(connected),
        "terminals": None if terminals is None else _limits.groups(graph, terminals),
        "start": _limits.start_of(graph, start),
        "fixed": _limits.fixed_parts(graph, fixed),
        "seed": seed,
    }
    if netlist is None:
        cut = _native.k_cut(graph._native, k, options)
    else:
        cut = _native.net_cut(netlist._native, k, objective or "cut", options)
    names = graph._names
    return KCut(
        names.parts(cut["parts"]),
        graph,
        weight=names.number(cut["weight"]),
        lower_bound=names.number(cut["lower_bound"]),
        gap=cut["gap"],
        optimal=cut["weight"] == cut["lower_bound"],
        cut_edges=names.edges(cut["cut_edges"]),
        sizes=list(map(number_type(set(map(type, node_sizes or []))), cut["sizes"])),
        cut_nets=cut["cut_nets"],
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


def multiway_cut(G: Any, terminals: Iterable[Any], capacity: Capacity = AUTO) -> KCut:
    """Gives each terminal a part of its own, in order, within 2 - 2/k of the least weight.

    A terminal is a node, or a list or set of nodes that are to stay together.

    >>> multiway_cut([("a", "x", 3), ("b", "x", 2), ("c", "x", 1)], ["a", ["b", "c"]]).weight
    3
    """
    groups = list(terminals)
    if not groups:
        raise ValueError("there are no terminals")
    return min_k_cut(G, len(groups), capacity, terminals=groups)


def min_cut(G: Any, s: Node, t: Node, capacity: Capacity = AUTO) -> MinCut:
    """A minimum cut between `s` and `t`, by one flow. For many pairs, build a `CutTree`."""
    graph = as_graph(G, capacity)
    names = graph._names
    weight, (parts, edges) = graph._native.min_cut(names.index(s), names.index(t))
    return MinCut(names.parts(parts), graph, names.number(weight), names.edges(edges))


def check_k(k: int, nodes: int) -> None:
    if not 1 <= k <= nodes:
        raise ValueError(f"k is {k}, but must be from 1 to {nodes}, the number of nodes")
