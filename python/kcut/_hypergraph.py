"""A netlist in kcut's own form."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from . import _native
from ._arrays import flat
from ._build import Capacity, plain_numbers
from ._graph import Graph
from ._inputs import is_sparse
from ._names import Names, Node, Number


class Hypergraph:
    """A netlist: nodes that are joined by nets of any size. `partition` divides it.

    Each of `nets` is an iterable of nodes. A net weighs 1, unless `weights` has a number for each.
    A net of weight `math.inf` is never cut. `nodes` come first, whether or not a net holds
    them.

    >>> Hypergraph([["clock", "a", "b"], ["a", "b"]], weights=[1, 2])
    <kcut.Hypergraph: 3 nodes, 2 nets>
    """

    def __init__(
        self,
        nets: Iterable[Iterable[Node]],
        weights: Iterable[Number] | None = None,
        nodes: Iterable[Node] = (),
    ) -> None:
        if is_sparse(nets):
            raise TypeError("Hypergraph.from_matrix makes the netlist of a matrix")
        indices = {node: index for index, node in enumerate(dict.fromkeys(nodes))}
        members = []
        for net in nets.values() if isinstance(nets, Mapping) else nets:
            if isinstance(net, str) or not isinstance(net, Iterable):
                raise TypeError(f"a net is a list or set of nodes, not {net!r}")
            members.append([indices.setdefault(node, len(indices)) for node in net])
        number, numbers = plain_numbers([1] * len(members) if weights is None else list(weights))
        names = Names(list(indices), number)
        self._native = _native.Hypergraph(names.labels(), members, numbers)
        # Limits and results take the nodes as a graph with no edges.
        self._cells = Graph._of_nodes(names)

    @staticmethod
    def from_matrix(matrix: Any, nets: Literal["rows", "columns"] = "columns") -> "Hypergraph":
        """The netlist of a SciPy sparse matrix or a NumPy array, of any shape.

        With nets="columns", the nodes are the numbers of the rows, and each column is a net of the
        rows that have an entry in it. "rows" is the other way round. A node's size is its number of
        entries. In a parallel product with a vector, `partition`'s objective "connectivity" then
        counts the values that are sent (Çatalyürek and Aykanat, 1999).
        """
        if getattr(matrix, "ndim", None) != 2:
            raise TypeError("the matrix is a sparse matrix or an array, with two dimensions")
        if is_sparse(matrix):
            entries = matrix.tocoo()
            rows, columns = entries.row, entries.col
        else:
            rows, columns = sys.modules["numpy"].nonzero(matrix)
        native = _native.Hypergraph.from_matrix(
            nets, matrix.shape, flat(rows, "rows"), flat(columns, "columns")
        )
        sizes = list(map(int, native.sizes() or []))
        return Hypergraph._of(native, Names(range(len(sizes)), int), sizes)

    @staticmethod
    def _of(native: _native.Hypergraph, names: Names, sizes: list[Any] | None) -> "Hypergraph":
        netlist = Hypergraph.__new__(Hypergraph)
        netlist._native, netlist._cells = native, Graph._of_nodes(names, sizes)
        return netlist

    @property
    def nodes(self) -> list[Node]:
        """The nodes, in their order in the input."""
        return self._cells.nodes

    def nets(self) -> list[set[Node]]:
        """The nets, in their order in the input."""
        return self._cells._names.parts(self._native.nets())

    def weights(self) -> list[Number]:
        """The weight of each net."""
        return list(map(self._cells._names.weight, self._native.weights()))

    def __repr__(self) -> str:
        return f"<kcut.Hypergraph: {len(self.nodes)} nodes, {self._native.net_count()} nets>"

    def __getstate__(self) -> tuple[Any, ...]:
        return self._cells, self._native.nets(), self._native.weights()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._cells, members, weights = state
        self._native = _native.Hypergraph(self._cells._names.labels(), members, weights)


def as_netlist(data: Any, capacity: Capacity) -> Hypergraph:
    if not isinstance(data, Hypergraph):
        return Hypergraph(data)
    if capacity is not None:
        return data
    unweighted = Hypergraph(data.nets(), nodes=data.nodes)
    unweighted._cells._sizes = data._cells._sizes
    return unweighted
