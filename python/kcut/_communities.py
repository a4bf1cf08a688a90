"""Groups of nodes that hold together."""

from typing import Any, Literal

from . import _native
from ._build import AUTO, Capacity, VertexOrder
from ._division import Parts
from ._graph import as_graph
from ._names import Number
from ._node_values import clusters_of
from ._notes import note
from ._progress import OnProgress, watcher
from ._results import Communities, WellConnected
from ._thresholds import at_least


def components(
    G: Any,
    min_connectivity: Number,
    capacity: Capacity = AUTO,
    *,
    subgraphs: bool = False,
    progress: OnProgress = None,
) -> Parts:
    """The classes of nodes whose pairwise edge connectivity is at least `min_connectivity`.

    Unlike `CutTree.components`, this takes infinite weights, and never rounds. With `subgraphs`,
    only the edges inside a class count, as in networkx's `k_edge_subgraphs`.

    >>> components([(0, 1, float("inf")), (1, 2, 1)], 2)
    [{0, 1}, {2}]
    """
    graph = as_graph(G, capacity)
    names, least = graph._names, at_least(min_connectivity, graph._names.number)
    are_floats, watch = names.number is float, watcher(progress, names)
    return Parts._of(graph, graph._native.components(least, subgraphs, are_floats, watch))


def communities(
    G: Any,
    alpha: Number | None = None,
    capacity: Capacity = AUTO,
    *,
    method: Literal["well-connected", "cut-clustering"] | None = None,
    progress: OnProgress = None,
) -> Any:
    """What `well_connected_communities` finds, unless `alpha` or `method` asks for cut clustering.

    That gives `Communities`. A larger `alpha` gives smaller parts; None seeks the best modularity.
    """
    if method not in (None, "well-connected", "cut-clustering"):
        raise ValueError(f'method is {method!r}, but must be "well-connected" or "cut-clustering"')
    if alpha is None and method != "cut-clustering":
        return well_connected_communities(G, capacity, progress=progress)
    if method == "well-connected":
        raise ValueError("alpha is for cut clustering, and not for the well-connected method")
    graph = as_graph(G, capacity)
    names, given = graph._names, None if alpha is None else str(alpha)
    chosen, modularity, parts, step = graph._native.communities(given, watcher(progress, names))
    return Communities(names.parts(parts), graph, float(chosen), modularity, names.step(step))


def well_connected_communities(
    G: Any,
    capacity: Capacity = AUTO,
    *,
    min_connectivity: Number | Literal["log10", "half"] | None = None,
    min_size: int = 1,
    max_size: int | None = None,
    resolution: float = 1.0,
    seed: int = 0,
    start: Any = None,
    vertex_order: VertexOrder = None,
    progress: OnProgress = None,
) -> WellConnected:
    """Communities of high modularity, none of which has a light cut inside.

    Every cut inside a community weighs more than log10 of its size, more than "half" its size, or
    at least `min_connectivity`. A node that fits nowhere stays alone. `resolution` and `seed` are
    as in the Leiden algorithm, and no community has more than `max_size` nodes. The nodes of
    one with fewer than `min_size` join others that still pass the test, or else stay alone.

    >>> triangles = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]
    >>> found = well_connected_communities(triangles, min_connectivity=2)
    >>> found.parts, found.connectivities
    ([{0, 1, 2}, {3, 4, 5}], [2, 2])

    `start` is a clustering of your own to repair, by splitting only: a list of sets, a mapping, or
    an array in the `vertex_order` of `partition`. A node that it leaves out, or puts in the cluster
    -1, stays alone.
    """
    if max_size is not None and max_size < 1:
        raise ValueError("max_size must be 1 or more")
    if min_size < 1:
        raise ValueError("min_size must be 1 or more")
    graph = as_graph(G, capacity)
    test = None if min_connectivity is None else at_least(min_connectivity, graph._names.number)
    options: dict[str, object] = {
        "min_connectivity": test,
        "min_size": min_size,
        "max_size": max_size,
        "resolution": resolution,
        "seed": seed,
        "start": clusters_of(graph, start, vertex_order),
    }
    names = graph._names
    found = _native.well_connected(graph._native, options, watcher(progress, names))
    note(*found["notes"])
    return WellConnected(
        names.parts(found["parts"]),
        graph,
        connectivities=[it and names.number(it) for it in found["connectivities"]],
        modularity=found["modularity"],
        failed=found["failed"],
        rounded_to=names.step(found["rounded_to"]),
    )._ordered(vertex_order)
