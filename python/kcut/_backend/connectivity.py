"""networkx's functions of edge connectivity, in which every edge counts 1."""

import math
from collections.abc import Iterator
from typing import Any

import networkx as nx

from .._communities import components
from .._cuts import min_k_cut
from .._names import Node
from .._results import KCut, MinCut
from .._two_sides import min_cut
from .declining import offered
from .graphs import check_ends, unweighted


@offered
def edge_connectivity(
    G: Any, s: Node = None, t: Node = None, flow_func: Any = None, cutoff: float | None = None
) -> float:
    cut = lightest_cut(G, s, t)
    connectivity = 0 if cut is None else int(cut.weight)
    if cutoff is None or connectivity <= cutoff:
        return connectivity
    # Between two nodes, networkx adds whole paths until it has reached the cutoff.
    return cutoff if s is None else max(0, math.ceil(cutoff))


@offered
def minimum_edge_cut(
    G: Any, s: Node = None, t: Node = None, flow_func: Any = None
) -> set[tuple[Node, Node]]:
    cut = lightest_cut(G, s, t)
    if cut is None:
        return set()
    if s is None and cut.weight == 0:
        raise nx.NetworkXError("Input graph is not connected")
    first_side = min(cut.parts, key=len) if s is None else cut.parts[0]
    return {(u, v) if u in first_side else (v, u) for u, v, _ in cut.cut_edges or ()}


def lightest_cut(G: Any, s: Node, t: Node) -> KCut | MinCut | None:
    """Between `s` and `t` if they are given. A single node has none."""
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    graph = unweighted(G)
    if s is not None:
        check_ends(G, s, t)
        return min_cut(graph, s, t, smallest="t")
    if len(G) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    return min_k_cut(graph, 2) if len(G) > 1 else None


@offered
def is_k_edge_connected(G: Any, k: int) -> bool:
    if k < 1:
        raise ValueError(f"k must be positive, not {k}")
    if len(G) < k + 1 or any(degree < k for _, degree in G.degree()):
        return False
    # One search of the graph takes less time than converting it.
    return bool(nx.is_connected(G) if k == 1 else min_k_cut(unweighted(G), 2).weight >= k)


@offered
def k_edge_components(G: Any, k: int) -> Iterator[set[Node]]:
    return classes(G, k, are_subgraphs=False)


@offered
def k_edge_subgraphs(G: Any, k: int) -> Iterator[set[Node]]:
    return classes(G, k, are_subgraphs=True)


def classes(G: Any, k: int, are_subgraphs: bool) -> Iterator[set[Node]]:
    if k < 1:
        raise ValueError("k cannot be less than 1")
    graph = unweighted(G)
    parts = components(graph, k, subgraphs=are_subgraphs) if len(G) else []
    return (part for part in parts)
