"""The failures that split a network, and the lightest sets of nodes that do."""

from collections.abc import Callable, Hashable
from typing import Any, Literal

from . import _native
from ._build import as_in_file, number_type
from ._graph import Graph, as_network
from ._names import Names, Node, Number
from ._node_values import sizes_of
from ._notes import note
from ._progress import OnProgress, watcher
from ._results import Failure, Link, VertexCut


def failures(
    G: Any,
    *,
    sizes: Any = None,
    default_size: Number | None = None,
    group: Hashable = None,
    up_to: Literal[1, 2] = 1,
    limit: int | None = 100_000,
    progress: OnProgress = None,
) -> list[Failure]:
    """Each link, site and group of links whose failure strands anything, the worst first.

    `sizes` is a node attribute's name, a mapping or an array, as for `partition`. By default they
    are those of the graph's file, or 1. `group` is as for a `Graph`. Weights play no part.

    `up_to=2` adds the worst `limit` pairs that strand more than their two do apart, added up.
    `pandas.DataFrame` takes the list as it is.

    >>> worst = failures([("a", "hub"), ("b", "hub"), ("c", "hub")])[0]
    >>> worst.kind, worst.failed, worst.stranded
    ('site', ['hub'], 2)
    """
    if up_to not in (1, 2):
        raise ValueError(f"up_to is {up_to!r}, but must be 1 or 2")
    if limit is not None and limit < 0:
        raise ValueError(f"limit is {limit}, but must be 0 or more")
    graph = as_network(G, group)
    names = graph._names
    native, number = with_sizes(G, graph, sizes, default_size)
    rows, is_complete = _native.failures(native, up_to, limit, watcher(progress, names))
    if not is_complete:
        note(f"only the worst {limit} pairs were kept; limit keeps more")
    found = []
    for rank, elements, stranded, chain in rows:
        kinds, failed = map(list, zip(*(named(names, it) for it in elements), strict=True))
        kind = kinds[0] if len(kinds) == 1 else "pair"
        found.append(Failure(rank, kind, failed, number(stranded), kinds, chain))
    return found


def min_vertex_cut(
    G: Any,
    s: Node = None,
    t: Node = None,
    *,
    sizes: Any = None,
    default_size: Number | None = None,
    progress: OnProgress = None,
) -> VertexCut:
    """The fewest nodes whose loss splits the graph, or separates `s` from `t`.

    With `sizes`, as for `failures`, they are those of the least total size. If `s` and `t` are
    neighbours, or every two nodes are, there are no such nodes, and this raises ValueError.

    >>> min_vertex_cut([(0, 1), (1, 2), (2, 3), (3, 0)], 0, 2)
    VertexCut(weight=2, separator={1, 3}, side={0})
    """
    if (s is None) != (t is None):
        raise TypeError("give both s and t, or neither")
    graph = as_network(G)
    names = graph._names
    native, number = with_sizes(G, graph, sizes, default_size)
    pair = None if s is None else (names.index(s), names.index(t))
    weight, *parts = _native.min_vertex_cut(native, pair, watcher(progress, names))
    separator, side = names.parts(parts)
    return VertexCut(number(weight), separator, side)


def with_sizes(
    data: Any, graph: Graph, sizes: Any, default: Number | None
) -> tuple[_native.Graph, Callable[[str], Number]]:
    """The graph with the caller's sizes or its own, and the type of their sums."""
    if sizes is None:
        return graph._native, as_in_file
    given = list(sizes_of(data, graph, sizes, None, default))
    return graph._native.with_sizes(given), number_type(set(map(type, given)))


def named(names: Names, element: Any) -> tuple[str, Any]:
    match element:
        case int(site):
            return "site", names.nodes[site]
        case str(group):
            return "group", group
    u, v, weight, text = element
    return "link", Link(names.nodes[u], names.nodes[v], names.weight(weight), names.link_id(text))
