"""Telling rows of edges from lists of neighbours, which look the same if each has two or three."""

import numbers
from collections.abc import Collection
from typing import Any

TRIANGLE = 3
"""Three lists of two are the same graph in both readings."""


def refuse_neighbour_lists(rows: Any) -> None:
    if len(rows) > TRIANGLE and (all_list_back(rows, 0) or all_list_back(rows, 1)):
        raise ValueError(
            "the rows could be each node's neighbours, or an edge each; for the first, pass "
            "[(u, v) for u, row in enumerate(rows) for v in row], with enumerate from 1 if the "
            "nodes are; for the second, pass pandas.DataFrame(rows), or (u, v, attributes)"
        )


def all_list_back(rows: Any, first: int) -> bool:
    """Whether each row, as the neighbours of the nodes from `first` on, is in theirs too."""
    nodes = range(first, first + len(rows))

    def lists_back(neighbour: Any, node: int) -> bool:
        is_node = type(neighbour) is int or isinstance(neighbour, numbers.Integral)
        if not is_node or neighbour == node or int(neighbour) not in nodes:
            return False
        row = rows[neighbour - first]
        return isinstance(row, Collection) and not isinstance(row, str) and node in row

    for node, row in zip(nodes, rows, strict=True):
        if not isinstance(row, Collection) or not all(lists_back(it, node) for it in row):
            return False
        if len(set(row)) < len(row):
            return False
    return True
