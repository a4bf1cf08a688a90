"""What all results share that divide the nodes into parts."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from . import _native
from ._build import VertexOrder
from ._graph import Graph
from ._names import Node
from ._notes import inform, note_on_file

SHOWN_PARTS = 8

PartArray: TypeAlias = "array[int]"


class Divided:
    """Its `parts` are sets of nodes, and its `part` is an array."""

    _graph: Graph | None
    _vertex_order: VertexOrder = None
    _tree_nodes: Graph | None = None
    """The nodes of a loaded tree, whose cuts have no graph."""

    if TYPE_CHECKING:

        @property
        def parts(self) -> list[set[Node]]: ...

    @cached_property
    def part(self) -> PartArray:
        """The number of each node's part, in the `vertex_order` of `kcut.partition`.

        This is an `array.array` of 32-bit integers, which `numpy.asarray` takes without a copy.
        """
        graph = self._graph or self._tree_nodes
        if graph is None:
            raise ValueError("an earlier release stored this cut without the order of its nodes")
        return lined_up(self._part_numbers(graph), graph, self._vertex_order)

    def save(self, path: str | PathLike[str], *, vertex_order: VertexOrder = None) -> None:
        """Writes each node's part, as .csv, .tsv, .json, .graphml, or METIS's .part. A mesh's
        parts may also be written as .vtu, .epart or .npart.

        A .part file has the nodes in the order of `part`, unless `vertex_order` gives another.
        """
        if self._graph is None:
            raise ValueError("this cut is from a loaded tree, and has no graph to write")
        part_of = self._part_numbers(self._graph)
        native, names = self._graph._native, self._part_names()
        order = vertex_order or self._vertex_order or self._graph._vertex_order
        note_on_file(path, _native.save_parts(native, path, part_of, names, order))

    def _part_numbers(self, graph: Graph) -> Sequence[int]:
        """Each node's part, in the order of the nodes of the graph that was divided."""
        return part_numbers(self.parts, graph)

    def _part_names(self) -> list[str] | None:
        return None

    def _summary(self) -> str:
        raise NotImplementedError

    def _shown_sizes(self) -> Iterable[Any]:
        return map(len, self.parts)

    def __repr__(self) -> str:
        sizes = [str(size) for size in sorted(self._shown_sizes(), reverse=True)]
        shown = ", ".join(sizes[:SHOWN_PARTS] + ["…"] * (len(sizes) > SHOWN_PARTS))
        return f"<kcut.{type(self).__name__}: {self._summary()}; part sizes {shown}>"

    def _repr_svg_(self) -> str | None:
        if self._graph is None:
            return None
        return self._graph._native.svg(self._summary(), self._part_numbers(self._graph))


@dataclass(frozen=True, repr=False)
class Division(Divided):
    """A result whose parts are made at once."""

    parts: list[set[Node]]
    _graph: Graph | None = field(compare=False)

    def _ordered(self, order: VertexOrder, tree_nodes: Graph | None = None) -> Self:
        """Says what `part` goes by. These are no fields, since each would slow the tiniest cuts."""
        vars(self).update(_vertex_order=order, _tree_nodes=tree_nodes)
        return self


class Parts(list[set[Node]]):
    """A list of parts that also has `part`, as other results do. It pickles as a plain list."""

    _graph: Graph

    @classmethod
    def _of(cls, graph: Graph, indices: Iterable[Iterable[int]]) -> "Parts":
        parts = cls(graph._names.parts(indices))
        parts._graph = graph
        return parts

    @cached_property
    def part(self) -> PartArray:
        """The number of each node's part, as for `Partition.part`."""
        return lined_up(part_numbers(self, self._graph), self._graph, None)

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


def part_numbers(parts: list[set[Node]], graph: Graph) -> list[int]:
    part_of = {node: number for number, part in enumerate(parts) for node in part}
    return [part_of[node] for node in graph._names.nodes]


def in_pieces(input: _native.Graph | _native.Hypergraph, part_of: Sequence[int], k: int) -> str:
    """What a summary adds if some parts are not connected."""
    count = _native.count_disconnected(input, part_of, k)
    return f", {count} of {k} parts in pieces" if count else ""


def lined_up(part_of: Sequence[int], graph: Graph, order: VertexOrder) -> PartArray:
    """Takes the parts in the order of the graph's nodes, and returns them in that of an array."""
    lineup = graph._line_up(order)
    if lineup is None:
        return array("i", part_of)
    indices = lineup[0]
    order_used = "as the graph first names them" if indices == sorted(indices) else "by number"
    inform(f"in .part, the vertices go {order_used}")
    return array("i", map(part_of.__getitem__, indices))
