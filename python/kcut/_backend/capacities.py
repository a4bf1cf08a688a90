"""networkx's functions of weighted graphs."""

import numbers
from collections.abc import Hashable
from typing import Any

import networkx as nx

from .._cuts import min_k_cut
from .._names import Edge, Node, Number
from .._results import KCut, MinCut
from .._tree import CutTree
from .._two_sides import min_cut
from .declining import offered
from .graphs import capacities_of, check_ends, weighted

UNBOUNDED = "Infinite capacity path, flow unbounded above."


@offered
def gomory_hu_tree(G: Any, capacity: Hashable = "capacity", flow_func: Any = None) -> Any:
    if len(G) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    capacities = capacities_of(G, capacity)
    graph = weighted(G, capacities)
    if graph._native.is_rounded():
        raise NotImplementedError("the capacities lie too far apart for an exact tree")
    try:
        edges = CutTree(graph).edges()
    except ValueError:
        raise nx.NetworkXUnbounded(UNBOUNDED) from None
    if any(isinstance(value, numbers.Integral) for _, _, value in capacities):
        edges = [(u, v, int(value) if value == int(value) else value) for u, v, value in edges]
    tree = nx.Graph()
    tree.add_nodes_from(G)
    tree.add_weighted_edges_from(edges)
    return tree


@offered
def minimum_cut(
    flowG: Any, _s: Node, _t: Node, capacity: Hashable = "capacity", flow_func: Any = None
) -> tuple[Number, tuple[set[Node], set[Node]]]:
    return separate(flowG, _s, _t, capacity)


@offered
def minimum_cut_value(
    flowG: Any, _s: Node, _t: Node, capacity: Hashable = "capacity", flow_func: Any = None
) -> Number:
    return separate(flowG, _s, _t, capacity)[0]


def separate(
    G: Any, s: Node, t: Node, capacity: Hashable
) -> tuple[Number, tuple[set[Node], set[Node]]]:
    """networkx too gives the smallest side of `t`."""
    capacities = capacities_of(G, capacity)
    graph = weighted(G, capacities)
    check_ends(G, s, t)
    try:
        cut = min_cut(graph, s, t, smallest="t")
    except ValueError:
        raise nx.NetworkXUnbounded(UNBOUNDED) from None
    return typed_weight(cut, capacities), (cut.parts[0], cut.parts[1])


def typed_weight(cut: MinCut | KCut, edges: list[Edge]) -> Number:
    """A cut of ints weighs an int, whatever the other edges are."""
    if isinstance(cut.weight, int):
        return cut.weight
    side = cut.parts[0]
    values = [value for u, v, value in edges if (u in side) != (v in side)]
    are_ints = all(isinstance(value, numbers.Integral) for value in values)
    return sum(map(int, values)) if are_ints else cut.weight


@offered
def stoer_wagner(
    G: Any, weight: Hashable = "weight", heap: Any = None
) -> tuple[Number, tuple[list[Node], list[Node]]]:
    if len(G) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    if not nx.is_connected(G):
        raise nx.NetworkXError("graph is not connected.")
    edges = [(u, v, data.get(weight, 1)) for u, v, data in G.edges(data=True) if u != v]
    if any(value < 0 for _, _, value in edges):
        raise nx.NetworkXError("graph has a negative-weighted edge.")
    graph = weighted(G, edges)
    try:
        cut = min_k_cut(graph, 2)
    except ValueError as error:
        raise NotImplementedError(str(error)) from error
    smaller, larger = sorted(cut.parts, key=len)
    return typed_weight(cut, edges), (list(smaller), list(larger))
