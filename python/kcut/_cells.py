"""The cells of a mesh in memory: from arrays, lists and meshio's blocks, to their graph."""

import itertools
import numbers
import re
import sys
from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import _native
from ._arrays import flat
from ._names import Names
from ._notes import inform

KINDS: dict[str, tuple[int, str | None]] = {
    "vertex": (0, None),
    "line": (1, "lines"),
    "curve": (1, "lines"),
    "triangle": (2, "triangles"),
    "quad": (2, "quadrangles"),
    "quadrilateral": (2, "quadrangles"),
    "polygon": (2, None),
    "tetra": (3, "tetrahedra"),
    "tetrahedron": (3, "tetrahedra"),
    "pyramid": (3, "pyramids"),
    "wedge": (3, "prisms"),
    "hexahedron": (3, "hexahedra"),
    "polyhedron": (3, None),
}
"""The dimension and the shape of each kind of cell, by meshio's name without the order."""


@dataclass
class Block:
    """`count` cells of one kind, with their `nodes` end to end. If they are equally wide, `widths`
    may have just one entry."""

    dimension: int | None
    shape: str | None
    count: int
    widths: list[int]
    nodes: Sequence[Any]


@dataclass
class Layout:
    """The blocks that the caller gave. Only those of the highest dimension are nodes of the graph,
    and only the others, the *lesser* ones, are kept."""

    counts: list[int]
    lesser: dict[int, Block]

    def by_block(self, graph: _native.Graph, part_of: Sequence[int]) -> list[Sequence[int]]:
        """A lesser cell gets the part of a cell that it lies on."""
        hosts = _native.hosts(graph, list(self.lesser.values())) if self.lesser else []
        own, of_lesser = iter(part_of), map(part_of.__getitem__, hosts)
        return [
            array("i", itertools.islice(of_lesser if place in self.lesser else own, count))
            for place, count in enumerate(self.counts)
        ]


def from_cells(cells: Any, points: Any, common: int | None) -> tuple[Names, _native.Graph, Layout]:
    if common is not None and common < 1:
        raise ValueError("common must be at least 1")
    blocks = blocks_of(cells)
    dimensions = {block.dimension for block in blocks if block.count}
    if None in dimensions and len(dimensions) > 1:
        raise ValueError("only some blocks of cells have a kind; name that of each, or of none")
    highest = max(dimensions, key=lambda it: it or 0, default=None)
    if highest == 0:
        raise ValueError("the mesh has only points, and no cells")
    lesser = {place: block for place, block in enumerate(blocks) if block.dimension != highest}
    own = [block for block in blocks if block.dimension == highest]
    graph, notes = _native.mesh(own, highest, coordinates(points), common)
    inform(*notes)
    names = Names(range(sum(block.count for block in own)), int)
    return names, graph, Layout([block.count for block in blocks], lesser)


def blocks_of(cells: Any) -> list[Block]:
    if isinstance(cells, Mapping):
        return [block_of(kind, rows) for kind, rows in cells.items()]
    if getattr(cells, "ndim", None) == 2:
        return [block_of(None, cells)]
    items = [(it.type, it.data) if hasattr(it, "type") else it for it in cells]
    if not all(isinstance(item, Iterable) and not isinstance(item, str) for item in items):
        raise TypeError("cells has a row of nodes for each cell, or is a list of such arrays")
    if any(isinstance(next(iter(item), None), numbers.Number) for item in items[:1]):
        return [block_of(None, items)]
    are_named = (len(item) == 2 and isinstance(item[0], str) for item in items)
    return [
        block_of(*it) if named else block_of(None, it)
        for it, named in zip(items, are_named, strict=True)
    ]


def block_of(kind: str | None, rows: Any) -> Block:
    name = re.sub(r"^vtk_lagrange_|\d+$", "", str(kind).lower())
    if kind is not None and name not in KINDS:
        raise ValueError(f"{kind!r} is no kind of cell; the kinds are {', '.join(KINDS)}")
    dimension, shape = (None, None) if kind is None else KINDS[name]
    if name == "polyhedron":
        rows = [sorted({node for face in faces for node in face}) for faces in rows]
    if hasattr(rows, "__array__") and getattr(rows, "ndim", None) == 2:
        rows = sys.modules["numpy"].asarray(rows)
        widths, nodes = [rows.shape[1]], flat(rows.ravel(), "cells")
    else:
        widths, nodes = list(map(len, rows)), list(itertools.chain.from_iterable(rows))
    if 0 in widths and len(rows):
        raise ValueError("a cell has no nodes")
    return Block(dimension, shape, len(rows), widths, nodes)


def coordinates(points: Any) -> Sequence[float] | None:
    """The x, y and z of each point, end to end. A missing one is 0."""
    if points is None or len(points) == 0:
        return None
    wrong_shape = ValueError("points has a row of up to three coordinates for each node")
    if not hasattr(points, "__array__"):
        if not all(isinstance(row, Sequence) and len(row) <= 3 for row in points):
            raise wrong_shape
        return memoryview(array("d", (it for row in points for it in [*row, 0, 0, 0][:3])))
    numpy = sys.modules["numpy"]
    table = numpy.asarray(points, float)
    if table.ndim != 2 or table.shape[1] > 3:
        raise wrong_shape
    return flat(numpy.pad(table, [(0, 0), (0, 3 - table.shape[1])]).ravel(), "points")
