"""A balanced partition, as a result."""

import sys
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from . import _native
from ._build import VertexOrder
from ._division import Divided, PartArray, in_pieces
from ._graph import Graph
from ._hypergraph import Hypergraph
from ._names import Edge, Node, Number


@dataclass(frozen=True, repr=False)
class Partition(Divided):
    """A division into parts of these `sizes`, by a cut of this `weight`.

    `part` has each node's part as an array. `parts`, `cut_edges` and `cut_nets` are made when they
    are first asked for. `optimal` is True if the cut is proven minimum, which only a small one can
    be. Otherwise `stop_reason` says why the search ended, as for a `KCut`. `broken_limits` is
    empty, unless a best effort breaks some.

    `cost` is the value that was minimised: the weight, unless the volume, a hierarchy or a cost for
    moving was asked for. If there was a start, `moved` counts the nodes that changed parts. With
    machines or several sizes, `loads` has what each part holds of each resource, and `sizes` is the
    first of those.
    """

    weight: Number
    cost: Number
    moved: int | None
    sizes: list[Number]
    loads: dict[str, list[Number]]
    optimal: bool
    stop_reason: str | None
    broken_limits: list[str]
    _part_of: PartArray
    _machines: list[Any] | None
    _graph: Graph = field(compare=False)
    _netlist: Hypergraph | None = field(compare=False)
    _vertex_order: VertexOrder = field(compare=False)

    @cached_property
    def parts(self) -> list[set[Node]]:
        """The nodes of each part."""
        parts: list[set[Node]] = [set() for _ in self.sizes]
        for node, part in zip(self._graph._names.nodes, self._part_of, strict=True):
            parts[part].add(node)
        return parts

    @property
    def names(self) -> list[Any]:
        """The name of each part's machine, or else its number."""
        return list(self._machines or range(len(self.sizes)))

    @cached_property
    def placement(self) -> dict[Node, Any]:
        """Each node's part, by its name."""
        names = map(self.names.__getitem__, self._part_of)
        return dict(zip(self._graph._names.nodes, names, strict=True))

    @cached_property
    def node_part(self) -> Any:
        """The part of each node of a mesh, in the order of its points. That is the part of one of
        the node's cells. This is a NumPy array if NumPy is loaded, as meshio needs it."""
        return for_meshio(
            array("i", _native.node_parts(self._graph._native, memoryview(self._part_of)))
        )

    @cached_property
    def part_by_block(self) -> list[Any]:
        """`part` in an array for each block of a `Mesh`, as meshio's `cell_data` has them. A cell
        of a lower dimension, such as a face, gets the part of the cell that it lies on."""
        if self._graph._layout is None:
            raise ValueError("only a kcut.Mesh or a meshio.Mesh has blocks, and not after pickling")
        return list(
            map(for_meshio, self._graph._layout.by_block(self._graph._native, self._part_of))
        )

    @cached_property
    def cut_edges(self) -> list[Edge]:
        """The edges between different parts, as `(u, v, weight)`. A netlist has none."""
        return self._graph._names.edges(self._graph._native.cut_edges(memoryview(self._part_of)))

    @cached_property
    def cut_nets(self) -> list[int] | None:
        """The places of a netlist's cut nets, from 0, or None for a graph."""
        if self._netlist is None:
            return None
        spans = ({self._part_of[cell] for cell in net} for net in self._netlist._native.nets())
        return [place for place, span in enumerate(spans) if len(span) > 1]

    def _part_numbers(self, graph: Graph) -> Sequence[int]:
        return self._part_of

    def _part_names(self) -> list[str] | None:
        return None if self._machines is None else list(map(str, self._machines))

    def _shown_sizes(self) -> Iterable[Number]:
        return self.sizes

    def _summary(self) -> str:
        parts = "1 part" if len(self.sizes) == 1 else f"{len(self.sizes)} parts"
        proof = ", proven minimum" if self.optimal else ""
        breach = ", which break the limits" if self.broken_limits else ""
        cost = "" if self.cost == self.weight else f", at a cost of {self.cost}"
        input = self._graph if self._netlist is None else self._netlist
        pieces = in_pieces(input._native, self._part_of, len(self.sizes))
        return f"{parts} with a cut of weight {self.weight}{cost}{proof}{breach}{pieces}"

    def _repr_svg_(self) -> str | None:
        return super()._repr_svg_() if self._netlist is None else None


def for_meshio(parts: Sequence[int]) -> Any:
    return sys.modules["numpy"].asarray(parts) if "numpy" in sys.modules else parts
