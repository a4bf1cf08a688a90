"""Cuts into two sides: between two nodes, the lightest odd one, and all that are light."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, Literal, overload

from . import _native
from ._build import AUTO, Capacity
from ._graph import as_graph
from ._names import Names, Node, Number
from ._progress import OnProgress, watcher
from ._results import Cut, Link, MinCut, MinimalCut
from ._thresholds import at_most


def min_cut(
    G: Any, s: Node, t: Node, capacity: Capacity = AUTO, *, smallest: Literal["s", "t"] = "t"
) -> MinCut:
    """A minimum cut between `s` and `t`, by one flow. For many pairs, build a `CutTree`.

    Where minimum cuts tie, this is the one in which the side of the `smallest` end is smallest.
    That side lies within the same end's side of every other minimum cut.

    >>> path = [(0, 1), (1, 2), (2, 3)]
    >>> min_cut(path, 0, 3).parts, min_cut(path, 0, 3, smallest="s").parts
    ([{0, 1, 2}, {3}], [{0}, {1, 2, 3}])
    """
    if smallest not in ("s", "t"):
        raise ValueError(f'smallest is {smallest!r}, but must be "s" or "t"')
    graph = as_graph(G, capacity)
    names = graph._names
    s, t = names.index(s), names.index(t)
    parts, weight, edges = _native.min_cut(graph._native, names, s, t, smallest == "s")
    return MinCut(parts, graph, weight, edges)


def min_odd_cut(
    G: Any, odd: Iterable[Node], capacity: Capacity = AUTO, *, progress: OnProgress = None
) -> MinCut:
    """The lightest cut with an odd number of the `odd` nodes on each side (Padberg and Rao).

    There must be an even number of them. It takes the time of a cut tree.

    >>> min_odd_cut([(0, 1, 3), (1, 2, 1), (2, 3, 2)], [0, 1, 2, 3]).parts
    [{0, 1, 2}, {3}]
    """
    graph = as_graph(G, capacity)
    names = graph._names
    indices = list(map(names.index, odd))
    parts, weight, edges = _native.min_odd_cut(
        graph._native, names, indices, watcher(progress, names)
    )
    return MinCut(parts, graph, weight, edges)


@overload
def enumerate_cuts(
    G: Any,
    capacity: Capacity = AUTO,
    *,
    max_weight: Number | None = None,
    between: tuple[Node, Node] | None = None,
    minimal: Literal[False] = False,
    limit: int | None = None,
    progress: OnProgress = None,
) -> Iterator[Cut]: ...
@overload
def enumerate_cuts(
    G: Any,
    capacity: Capacity = AUTO,
    *,
    max_weight: Number | None = None,
    between: tuple[Node, Node] | None = None,
    minimal: Literal[True],
    limit: int | None = None,
    progress: OnProgress = None,
) -> Iterator[MinimalCut]: ...
def enumerate_cuts(
    G: Any,
    capacity: Capacity = AUTO,
    *,
    max_weight: Number | None = None,
    between: tuple[Node, Node] | None = None,
    minimal: bool = False,
    limit: int | None = None,
    progress: OnProgress = None,
) -> Iterator[Cut] | Iterator[MinimalCut]:
    """Every minimum cut, or every cut of at most `max_weight`, in no order of weight.

    With `between`, only the cuts that separate those two nodes count. Each division into two sides
    comes once. The cuts are found as they are asked for, since there may be exponentially many.
    With a `limit`, only so many come, the lightest first.

    >>> ring = [(0, 1, 1), (1, 2, 1), (2, 3, 5), (3, 0, 1)]
    >>> sorted(sorted(cut.side) for cut in enumerate_cuts(ring))
    [[0], [1], [2, 3]]

    With `minimal`, only the cuts that leave two connected sides count. They come lightest first,
    each as a `MinimalCut` with its links.

    >>> for cut in enumerate_cuts([(0, 1, 2), (1, 2, 1)], max_weight=3, minimal=True):
    ...     print(cut.side, cut.links)
    {2} [Link(source=1, target=2, weight=1, id=None)]
    {0} [Link(source=0, target=1, weight=2, id=None)]
    """
    graph = as_graph(G, capacity)
    names = graph._names
    most = None if max_weight is None else at_most(max_weight, names.number)
    pair = None
    if between is not None:
        s, t = between
        pair = names.index(s), names.index(t)
    is_sorted = limit is not None
    cuts = _native.Cuts(graph._native, most, pair, minimal, is_sorted, watcher(progress, names))
    found = islice((cut for batch in iter(cuts.batch, None) for cut in batch), limit)
    number, node = names.number, names.nodes.__getitem__
    if not minimal:
        return (Cut(number(weight), set(map(node, side))) for weight, side, _ in found)
    return (
        MinimalCut(number(weight), set(map(node, side)), [as_link(names, *it) for it in links])
        for weight, side, links in found
    )


def as_link(names: Names, u: int, v: int, weight: str, link_id: str | None) -> Link:
    return Link(names.nodes[u], names.nodes[v], names.number(weight), names.link_id(link_id))
