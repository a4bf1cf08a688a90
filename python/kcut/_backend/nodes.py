"""networkx's functions of node connectivity."""

from typing import Any

import networkx as nx

from .._failures import min_vertex_cut
from .._names import Node
from .declining import offered
from .graphs import build, check_ends, unweighted


@offered
def node_connectivity(G: Any, s: Node = None, t: Node = None, flow_func: Any = None) -> int:
    check_request(G, s, t)
    if s is not None and G.has_edge(s, t):
        # networkx counts the paths that share no node, and the edge is one of them.
        others = ((u, v) for u, v in G.edges() if {u, v} != {s, t})
        return 1 + int(min_vertex_cut(build(G, others, None), s, t).weight)
    if s is None and is_complete(G):
        return len(G) - 1
    return int(min_vertex_cut(unweighted(G), s, t).weight)


@offered
def minimum_node_cut(G: Any, s: Node = None, t: Node = None, flow_func: Any = None) -> set[Node]:
    check_request(G, s, t)
    if s is not None and G.has_edge(s, t):
        raise NotImplementedError("networkx's versions differ on the cut between neighbours")
    if s is None and is_complete(G):
        return set(G[next(iter(G))])
    # networkx gives the cut that is nearest to `t`.
    cut = min_vertex_cut(unweighted(G), t, s)
    if s is None and cut.weight == 0:
        raise nx.NetworkXError("Input graph is not connected")
    return cut.separator


def check_request(G: Any, s: Node, t: Node) -> None:
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    if s is None and len(G) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    if s is not None and s == t:
        raise NotImplementedError("networkx counts the cycles through a node")
    if s is not None:
        check_ends(G, s, t)


def is_complete(G: Any) -> bool:
    if any(
        len(neighbours) - (node in neighbours) < len(G) - 1 for node, neighbours in G.adjacency()
    ):
        return False
    if G.is_multigraph() or nx.number_of_selfloops(G):
        raise NotImplementedError("networkx counts a complete graph's loops and parallel edges")
    return True
