"""The drop-in for networkx's function."""

import math
from typing import TYPE_CHECKING, Any

from ._build import AUTO, Capacity
from ._graph import as_graph
from ._inputs import flow_capacities, is_instance
from ._progress import OnProgress
from ._tree import CutTree

if TYPE_CHECKING:
    import networkx


def gomory_hu_tree(
    G: Any, capacity: Capacity = "capacity", flow_func: Any = None, *, progress: OnProgress = None
) -> "networkx.Graph":
    """The Gomory-Hu tree of `G`, as `networkx.gomory_hu_tree` gives it, with `weight` on its edges.

    As there, a directed graph raises NetworkXNotImplemented, and an empty one NetworkXError. An
    edge without the attribute has infinite capacity, which raises NetworkXUnbounded.

    The differences are deliberate:

    - `flow_func` is ignored. Where minimum cuts tie, the tree may differ, but not its weights.
    - Floats are added exactly, and each weight is rounded once, so it always matches its cut.
    - Weights too far apart for that are rounded, and the tree's `graph["rounded_to"]` says so.
    - A negative or NaN capacity raises ValueError, where networkx drops the edge.
    - A multigraph's parallel edges add up, where networkx refuses it.
    - `capacity=None` makes every edge weigh 1, and `G` may be anything that `Graph` takes.
    """
    import networkx

    is_networkx = is_instance(G, "networkx", "Graph")
    try:
        graph = as_graph(G, AUTO if capacity == "capacity" and not is_networkx else capacity)
        cut_tree = CutTree(graph, progress=progress) if graph.nodes else None
    except ValueError:
        for u, v, value in flow_capacities(G, capacity) if is_networkx else ():
            if value == math.inf and u != v:
                message = (
                    f"the edge ({u!r}, {v!r}) has no finite {capacity!r}: flow unbounded above"
                )
                raise networkx.NetworkXUnbounded(message) from None
        raise
    if cut_tree is None:
        raise networkx.NetworkXError("an empty graph has no Gomory-Hu tree")
    tree = networkx.Graph()
    tree.add_nodes_from(graph.nodes)
    tree.add_weighted_edges_from(cut_tree.edges())
    if cut_tree.rounded_to is not None:
        tree.graph["rounded_to"] = cut_tree.rounded_to
    return tree
