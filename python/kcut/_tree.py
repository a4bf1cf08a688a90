"""The Gomory-Hu tree, and the questions that it answers."""

import os
import warnings
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from . import _native
from ._build import AUTO, Capacity, VertexOrder
from ._cuts import Method, min_k_cut
from ._division import Parts
from ._graph import Graph, as_graph
from ._inputs import is_instance
from ._names import Edge, Names, Node, Number
from ._notes import note_on_file
from ._progress import OnProgress, watcher
from ._request import check_k
from ._results import KCut, Level, MinCut
from ._thresholds import at_least
from ._two_sides import min_cut


class CutTree:
    """A tree that holds a minimum cut for every pair of nodes. See `Graph` and `Progress` for the
    arguments.

    An infinite weight raises ValueError, since no cut separates that edge's ends.

    >>> tree = CutTree([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])
    >>> tree.connectivity("a", "b"), tree.connectivities(["a", "b"], ["c", "c"])
    (4, [2, 2])
    """

    def __init__(self, G: Any, capacity: Capacity = AUTO, *, progress: OnProgress = None) -> None:
        graph = as_graph(G, capacity)
        self._graph: Graph | None = graph
        self._names = graph._names
        self._native = _native.Tree(graph._native, watcher(progress, graph._names))
        if self.rounded_to is not None:
            message = (
                f"the weights lie too far apart for a whole tree, and were rounded to multiples of "
                f"{self.rounded_to}; min_cut, min_k_cut and components of the graph are exact"
            )
            warnings.warn(message, RuntimeWarning, stacklevel=2)

    @cached_property
    def _nodes(self) -> Graph:
        """The tree's graph, or for a loaded tree, one with its nodes and no edges."""
        return self._graph or Graph._of_nodes(self._names)

    @property
    def rounded_to(self) -> Number | None:
        """The step to which the weights were rounded for this tree, or None if it is exact."""
        return self._names.step(self._native.rounded_to())

    @property
    def nodes(self) -> list[Node]:
        """The nodes, in the graph's order."""
        return list(self._names.nodes)

    def edges(self) -> list[Edge]:
        """The tree's edges, as `(u, v, weight)`."""
        return self._names.edges(self._native.edges())

    def connectivity(self, s: Node, t: Node) -> Number:
        """The weight of a minimum cut between `s` and `t`, in constant time."""
        weight: Number = self.connectivities([s], [t])[0]
        return weight

    def connectivities(self, sources: Iterable[Node], targets: Iterable[Node]) -> Any:
        """The connectivity of each source and its target, as an array if they are arrays."""
        ss, ts = (list(map(self._names.index, plain(nodes))) for nodes in (sources, targets))
        if len(ss) != len(ts):
            raise ValueError(f"there are {len(ss)} sources, but {len(ts)} targets")
        weights = list(map(self._names.number, self._native.connectivities(ss, ts)))
        if is_instance(sources, "numpy", "ndarray"):
            import numpy

            is_huge = self._names.number is int and max(weights, default=0) >= 2**63
            return numpy.array(weights, dtype=object if is_huge else None)
        return weights

    def min_cut(self, s: Node, t: Node) -> MinCut:
        """A minimum cut between `s` and `t`, with its sides. With the graph, it is exact.

        It is the cut of a lightest tree edge between them. `kcut.min_cut` gives the smallest side.
        """
        names, graph = self._names, self._graph
        if graph is not None and self.rounded_to is not None:
            return min_cut(graph, s, t)
        native = None if graph is None else graph._native
        weight, parts, edges = self._native.min_cut(names.index(s), names.index(t), native)
        cut_edges = None if edges is None else names.edges(edges)
        cut = MinCut(names.parts(parts), graph, names.number(weight), cut_edges, self.rounded_to)
        return cut._ordered(None, self._nodes)

    def components(self, min_connectivity: Number) -> Parts:
        """The classes of nodes whose pairwise `connectivity` is at least `min_connectivity`."""
        least = at_least(max(min_connectivity, 0), self._names.number)
        return Parts._of(self._nodes, self._native.components(least))

    def levels(self) -> list[Level]:
        """The components' sizes at each connectivity that some pair has, lowest first."""
        return [Level(self._names.number(at), *sizes) for at, *sizes in self._native.levels()]

    def split(self, k: int) -> Parts:
        """The parts of the greedy k-cut: the tree without its k - 1 lightest edges."""
        check_k(k, len(self._names.nodes))
        return Parts._of(self._nodes, self._native.split(k))

    def min_k_cut(
        self,
        k: int,
        method: Method = "refine",
        time_limit: float | None = None,
        *,
        progress: OnProgress = None,
    ) -> KCut:
        """`kcut.min_k_cut` of this tree's graph. A loaded tree has none, and can only `split`."""
        if self._graph is None:
            raise ValueError("a loaded tree has no graph to weigh a cut in; use split(k)")
        return min_k_cut(self._graph, k, method=method, time_limit=time_limit, progress=progress)

    def save(
        self,
        path: str | os.PathLike[str],
        format: str = "tree",
        *,
        vertex_order: VertexOrder = None,
    ) -> None:
        """Writes the file that `load` reads, whatever its extension, whole or not at all.

        Another `format`, such as "graphml", writes the tree as `Graph.save` would.
        """
        order = vertex_order or (None if self._graph is None else self._graph._vertex_order)
        note_on_file(path, _native.save_tree(self._native, path, format, order))

    @classmethod
    def load(cls, path: str | os.PathLike[str], nodetype: Callable[[str], Node] = str) -> "CutTree":
        """Reads a saved tree. `nodetype` makes a node of each label, as `int` does."""
        tree = cls.__new__(cls)
        tree._graph, tree._native = None, _native.Tree.load(path)
        nodes = list(map(nodetype, tree._native.labels()))
        tree._names = Names(nodes, int if tree._native.is_whole() else float)
        if len(tree._names.indices) < len(nodes):
            raise ValueError("nodetype makes the same node of two labels")
        return tree

    def __repr__(self) -> str:
        levels = self.levels()
        span = f", connectivity {levels[0][0]} to {levels[-1][0]}" if levels else ""
        rounding = "" if self.rounded_to is None else f", rounded to {self.rounded_to}"
        return f"<kcut.CutTree: {len(self._names.nodes)} nodes{span}{rounding}>"

    def _repr_svg_(self) -> str:
        return self._native.svg()

    def __getstate__(self) -> tuple[Any, ...]:
        return self._names.nodes, self._names.number, self._native.to_bytes(), self._graph

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        nodes, number, text, self._graph = state
        self._names, self._native = Names(nodes, number), _native.Tree.from_bytes(text)


def plain(nodes: Any) -> Iterable[Node]:
    """An array's items as Python's own objects, which hash much faster."""
    items: Iterable[Node] = nodes.tolist() if hasattr(nodes, "tolist") else nodes
    return items
