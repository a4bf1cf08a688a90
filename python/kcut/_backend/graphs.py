"""Reading a networkx graph as networkx's own functions do."""

import numbers
from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx

from .._build import from_pairs
from .._graph import Graph
from .._inputs import flow_capacities
from .._names import Edge, Node


def unweighted(G: Any) -> Graph:
    return build(G, G.edges(), None)


def capacities_of(G: Any, capacity: Hashable) -> list[Edge]:
    """An edge whose capacity is not positive counts as no edge."""
    if G.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    return [(u, v, value) for u, v, value in flow_capacities(G, capacity) if u != v and value > 0]


def weighted(G: Any, edges: list[tuple[Node, Node, Any]]) -> Graph:
    weights = [weight for _, _, weight in edges]
    for kind in set(map(type, weights)):
        if not issubclass(kind, numbers.Integral | float):
            raise NotImplementedError(f"kcut's results would not be of type {kind.__name__}")
    return build(G, ((u, v) for u, v, _ in edges), weights)


def build(G: Any, ends: Iterable[tuple[Node, Node]], weights: list[Any] | None) -> Graph:
    index = {node: place for place, node in enumerate(G)}
    pairs = [(index[u], index[v]) for u, v in ends]
    graph = Graph.__new__(Graph)
    try:
        graph._names, builder = from_pairs(list(index), pairs, weights)
        graph._native, _ = builder.build("sum")
    except ValueError as error:
        raise NotImplementedError(str(error)) from error
    return graph


def check_ends(G: Any, s: Node, t: Node) -> None:
    for node in (s, t):
        if node not in G:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")
