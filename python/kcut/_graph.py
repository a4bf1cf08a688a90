"""A graph in kcut's own form."""

from os import PathLike
from typing import Any

from . import _native
from ._build import AUTO, Capacity, Repeats, VertexOrder
from ._inputs import convert, has_indices
from ._names import Edge, Names, Node
from ._notes import note_on_file


class Graph:
    """A weighted undirected graph, converted once for several calls.

    `data` is a networkx, igraph or rustworkx graph; an adjacency matrix as a SciPy sparse matrix,
    a NumPy array or a frame; a NumPy array, or a pandas or polars frame, with a row for each edge;
    a 2 by E array with a column for each; or an iterable of `(u, v)`, `(u, v, weight)` or
    `(u, v, attributes)`. Self-loops are ignored. An edge of weight `math.inf` is never cut.

    Parallel edges add up. But as in a file, rows that list every edge both ways with equal weight
    count each once. `repeats` is "sum" or "max" to choose.

    `capacity` names the attribute or column that holds the weights. By default that is "capacity"
    or else "weight". With neither, a frame's column is guessed as a file's is, and otherwise every
    edge weighs 1. None makes every edge weigh 1. Each guess goes to the "kcut" logger.
    """

    _sizes: list[Any] | None = None
    """The nodes' sizes, if the graph's file gave them."""

    _vertex_order: VertexOrder = None
    """The order of an array that goes with the graph, if its own library has one."""

    def __init__(self, data: Any, capacity: Capacity = AUTO, *, repeats: Repeats = None) -> None:
        self._names: Names
        self._native: _native.Graph
        if hasattr(data, "_cells"):
            raise TypeError(
                "this is a netlist, and a graph is needed; only min_k_cut takes a netlist"
            )
        if not isinstance(data, Graph):
            self._names, self._native = convert(data, capacity, repeats)
            self._vertex_order = "input" if has_indices(data) else None
            return
        self._names, self._native = data._names, data._native
        self._sizes, self._vertex_order = data._sizes, data._vertex_order
        if capacity is None:
            pairs = [(u, v) for u, v, _ in data._native.edges()]
            self._set_edges(Names(data._names.nodes, int), pairs, None)

    def _set_edges(
        self, names: Names, pairs: list[tuple[int, int]], weights: list[Any] | None
    ) -> None:
        native, _ = _native.Builder(len(names.nodes), names.labels(), pairs, weights).build("sum")
        self._names = names
        self._native = native if self._sizes is None else native.with_sizes(self._sizes)

    @property
    def nodes(self) -> list[Node]:
        """The nodes, in their order in the input."""
        return list(self._names.nodes)

    def edges(self) -> list[Edge]:
        """Each edge as `(u, v, weight)`, which networkx's `add_weighted_edges_from` takes."""
        return self._names.edges(self._native.edges())

    def save(
        self,
        path: str | PathLike[str],
        format: str | None = None,
        *,
        vertex_order: VertexOrder = None,
    ) -> None:
        """Writes the graph as `kcut convert` does, in the format that the extension names.

        Nodes become text. Weights that the format cannot hold raise ValueError. A format
        with no labels takes the nodes in the `vertex_order` of `min_k_cut`.
        """
        order = vertex_order or self._vertex_order
        note_on_file(path, _native.save_graph(self._native, path, format, order))

    def __repr__(self) -> str:
        return f"<kcut.Graph: {len(self._names.nodes)} nodes, {self._native.edge_count()} edges>"

    def __getstate__(self) -> tuple[Any, ...]:
        edges = self._native.terms()
        return self._names.nodes, self._names.number, edges, self._sizes, self._vertex_order

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        # Earlier releases had fewer of the last items.
        nodes, number, edges, self._sizes, self._vertex_order, *_ = (*state, None, None)
        pairs, weights = [(u, v) for u, v, _ in edges], [weight for _, _, weight in edges]
        self._set_edges(Names(nodes, number), pairs, weights)


def as_graph(data: Any, capacity: Capacity) -> Graph:
    return data if isinstance(data, Graph) and capacity is not None else Graph(data, capacity)
