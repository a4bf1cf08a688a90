"""The questions that are asked of a graph."""

import math
from collections.abc import Iterable
from decimal import Decimal, localcontext
from typing import Any, Literal, TypeAlias

from ._build import AUTO, Capacity
from ._graph import Graph, as_graph
from ._names import Node, Number
from ._results import Communities, KCut, MinCut

Method: TypeAlias = Literal["greedy", "refine", "exact"]


def min_k_cut(
    G: Any,
    k: int,
    capacity: Capacity = AUTO,
    method: Method = "refine",
    time_limit: float | None = None,
) -> KCut:
    """Splits `G` into `k` non-empty parts, cutting at most 2 - 2/k times the least weight.

    "greedy" is Saran and Vazirani's cut. "refine" improves it, in about the time of a cut tree.
    "exact" goes on until the cut is proven minimum, or for `time_limit` seconds. See `Graph` for
    `G` and `capacity`.

    >>> min_k_cut([("a", "b", 5), ("b", "c", 1), ("c", "d", 2)], 3)
    <kcut.KCut: 3-cut of weight 3, proven minimum; part sizes 2, 1, 1>
    """
    graph = as_graph(G, capacity)
    check_k(k, len(graph._names.nodes))
    return k_cut(graph, graph._native.k_cut(k, method, time_limit))


def multiway_cut(G: Any, terminals: Iterable[Any], capacity: Capacity = AUTO) -> KCut:
    """Gives each terminal a part of its own, in order, within 2 - 2/k of the least weight.

    A terminal is a node, or a list or set of nodes that are to stay together.

    >>> multiway_cut([("a", "x", 3), ("b", "x", 2), ("c", "x", 1)], ["a", ["b", "c"]]).weight
    3
    """
    graph = as_graph(G, capacity)
    groups = (item if isinstance(item, list | set) else [item] for item in terminals)
    indices = [[graph._names.index(node) for node in group] for group in groups]
    return k_cut(graph, graph._native.multiway_cut(indices))


def min_cut(G: Any, s: Node, t: Node, capacity: Capacity = AUTO) -> MinCut:
    """A minimum cut between `s` and `t`, by one flow. For many pairs, build a `CutTree`."""
    graph = as_graph(G, capacity)
    names = graph._names
    weight, (parts, edges) = graph._native.min_cut(names.index(s), names.index(t))
    return MinCut(names.parts(parts), graph, names.number(weight), names.edges(edges))


def components(G: Any, min_connectivity: Number, capacity: Capacity = AUTO) -> list[set[Node]]:
    """The classes of nodes whose pairwise edge connectivity is at least `min_connectivity`.

    Unlike `CutTree.components`, this takes infinite weights, and never rounds.

    >>> components([(0, 1, float("inf")), (1, 2, 1)], 2)
    [{0, 1}, {2}]
    """
    graph = as_graph(G, capacity)
    least = min_connectivity
    if isinstance(least, float) and 0 < least < math.inf and graph._names.number is float:
        least = least_that_rounds_to(least)
    return graph._names.parts(graph._native.components(str(least)))


def least_that_rounds_to(value: float) -> Decimal:
    """Cuts are compared exactly, and one that is reported as `value` may weigh a little less."""
    with localcontext() as context:
        context.prec = 1200
        return (Decimal(value) + Decimal(math.nextafter(value, 0))) / 2


def communities(G: Any, alpha: Number | None = None, capacity: Capacity = AUTO) -> Communities:
    """Cut clustering. A larger `alpha` gives smaller parts; None seeks the best modularity."""
    graph = as_graph(G, capacity)
    names, given = graph._names, None if alpha is None else str(alpha)
    chosen, modularity, parts, step = graph._native.communities(given)
    return Communities(names.parts(parts), graph, float(chosen), modularity, names.step(step))


def check_k(k: int, nodes: int) -> None:
    if not 1 <= k <= nodes:
        raise ValueError(f"k is {k}, but must be from 1 to {nodes}, the number of nodes")


def k_cut(graph: Graph, found: tuple[str, str, float, tuple[Any, Any]]) -> KCut:
    names, (weight, bound, gap, (parts, edges)) = graph._names, found
    return KCut(
        names.parts(parts),
        graph,
        weight=names.number(weight),
        lower_bound=names.number(bound),
        gap=gap,
        optimal=weight == bound,
        cut_edges=names.edges(edges),
    )
