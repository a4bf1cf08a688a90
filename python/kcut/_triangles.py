"""Telling rows of weighted edges from the triangles of a mesh, which have three numbers too."""

import sys
from typing import Any

JOINED_SHARE = 0.9
"""At least so many of a mesh's triangles share a side with another."""


def refuse_triangles(rows: Any) -> None:
    if rows.shape[1] == 3 and rows.dtype.kind in "iu" and len(rows) > 1 and may_be_triangles(rows):
        raise ValueError(
            "the third column could hold weights, or nodes as in a mesh's triangles; for the "
            "first, pass capacity=2 or floats; for the second, kcut.Mesh takes them as cells, and "
            'objective="cut" takes each row as a net'
        )


def may_be_triangles(rows: Any) -> bool:
    """Each has three different nodes. They use every number in a range, or else share sides."""
    numpy = sys.modules["numpy"]
    cells = numpy.sort(rows, axis=1)
    if (cells[:, :2] == cells[:, 1:]).any():
        return False
    if len(numpy.unique(cells)) == int(cells.max()) - int(cells.min()) + 1:
        return True
    if not rows[:, :2].min() <= numpy.median(rows[:, 2]) <= rows[:, :2].max():
        return False
    sides = numpy.unique(cells, axis=0)[:, [0, 1, 0, 2, 1, 2]].reshape(-1, 2)
    _, side_of, uses = numpy.unique(sides, axis=0, return_inverse=True, return_counts=True)
    return bool((uses[side_of].reshape(-1, 3) > 1).any(axis=1).mean() >= JOINED_SHARE)
