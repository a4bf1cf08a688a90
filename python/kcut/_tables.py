"""Several numbers for each node or machine: from the caller's forms to named columns."""

import numbers
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ._inputs import is_instance
from ._notes import note

NAME_COLUMNS = ("machine", "name", "node", "vertex", "host", "id")

AMOUNT = re.compile(r"\d+([.,]\d+)? ?[A-Za-z]*")
"""Text such as 16GB, which is meant as a number."""


@dataclass
class Table:
    """`rows` says whom each row is about, unless that goes by its place. A name may be empty."""

    rows: list[Any] | None
    columns: list[tuple[str, Any]]


def as_table(data: Any, what: str) -> Table | None:
    """A frame, a 2-D array, or a list or mapping of rows. None for a single column."""
    if is_instance(data, "pandas", "DataFrame") or is_instance(data, "polars", "DataFrame"):
        return of_frame(data, what)
    if getattr(data, "ndim", None) == 2:
        return Table(None, [("", data[:, place]) for place in range(data.shape[1])])
    if hasattr(data, "items") and not hasattr(data, "ndim"):
        keys, rows = list(data.keys()), list(data.values())
    elif isinstance(data, list | tuple):
        keys, rows = None, list(data)
    else:
        return None
    return Table(keys, of_rows(rows, what)) if rows and is_row(rows[0]) else None


def is_row(value: Any) -> bool:
    is_text = isinstance(value, str | bytes)
    return hasattr(value, "__len__") and not is_text and getattr(value, "ndim", 1) > 0


def of_rows(rows: Sequence[Any], what: str) -> list[tuple[str, Any]]:
    """Each row is a sequence, or a mapping from the columns' names."""

    def keys(row: Any) -> list[Any]:
        return list(row.keys() if hasattr(row, "keys") else range(len(row))) if is_row(row) else []

    first = keys(rows[0])
    for row in rows:
        if set(keys(row)) != set(first):
            raise ValueError(f"the rows of {what} must be alike, but there are {rows[0]} and {row}")
    is_named = hasattr(rows[0], "keys")
    return [(str(key) if is_named else "", [row[key] for row in rows]) for key in first]


def of_frame(frame: Any, what: str) -> Table:
    """The rows go by a column with a name such as "name", or of text, or else by pandas's index."""
    columns = {name: frame[name].to_list() for name in frame.columns}
    texts = [name for name, cells in columns.items() if not any(map(is_number, cells))]
    called = [name for known in NAME_COLUMNS for name in columns if str(name).lower() == known]
    index = getattr(frame, "index", None)
    rows = None if index is None or index.to_list() == list(range(len(index))) else index.to_list()
    # Sorting or filtering a frame leaves its rows' old numbers as the index.
    is_leftover = index is not None and index.name is None and index.dtype.kind in "iu"
    if called or (texts and (rows is None or is_leftover)):
        rows = columns.pop((called + texts)[0])
    for name in [it for it in texts if it in columns]:
        if amount := next(filter(AMOUNT.fullmatch, map(str, columns.pop(name))), None):
            raise ValueError(f"the column {name!r} of {what} has {amount!r}, which is not a number")
        note(f"the column {name!r} of {what} holds no numbers, and was left out")
    if not columns:
        raise ValueError(f"no column of {what} holds numbers")
    return Table(rows, [(it if isinstance(it, str) else "", columns[it]) for it in columns])


def is_number(value: Any) -> bool:
    return isinstance(value, numbers.Number)
