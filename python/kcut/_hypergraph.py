"""A netlist in kcut's own form."""

from collections.abc import Iterable, Mapping
from typing import Any

from . import _native
from ._build import Capacity, number_type, plain_number
from ._graph import Graph
from ._names import Names, Node, Number


class Hypergraph:
    """A netlist: nodes that are joined by nets of any size. `partition` divides it.

    Each of `nets` is an iterable of nodes. A net weighs 1, unless `weights` has a number for each.
    `nodes` come first, whether or not a net holds them.

    >>> Hypergraph([["clock", "a", "b"], ["a", "b"]], weights=[1, 2])
    <kcut.Hypergraph: 3 nodes, 2 nets>
    """

    def __init__(
        self,
        nets: Iterable[Iterable[Node]],
        weights: Iterable[Number] | None = None,
        nodes: Iterable[Node] = (),
    ) -> None:
        indices = {node: index for index, node in enumerate(dict.fromkeys(nodes))}
        members = []
        for net in nets.values() if isinstance(nets, Mapping) else nets:
            if isinstance(net, str) or not isinstance(net, Iterable):
                raise TypeError(f"a net is a list or set of nodes, not {net!r}")
            members.append([indices.setdefault(node, len(indices)) for node in net])
        numbers = [1] * len(members) if weights is None else list(map(plain_number, weights))
        names = Names(list(indices), number_type(set(map(type, numbers))))
        self._native = _native.Hypergraph(names.labels(), members, numbers)
        # Limits and results take the nodes as a graph with no edges.
        self._cells = Graph._of_nodes(names)

    @property
    def nodes(self) -> list[Node]:
        """The nodes, in their order in the input."""
        return self._cells.nodes

    def nets(self) -> list[set[Node]]:
        """The nets, in their order in the input."""
        return self._cells._names.parts(self._native.nets())

    def weights(self) -> list[Number]:
        """The weight of each net."""
        return list(map(self._cells._names.number, self._native.weights()))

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
