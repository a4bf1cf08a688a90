"""pandas and polars frames: an adjacency matrix, or a row for each edge."""

import sys
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from . import _native
from ._build import AUTO, Capacity, Converted, from_arrays, from_lists, note
from ._fields import SAMPLE_SIZE, Field, choose_weight, field
from ._matrices import from_dense, is_adjacency
from ._names import Node


class Columns(NamedTuple):
    """The places of the ends and the weight."""

    source: int
    target: int
    weight: int | None


def from_pandas(frame: Any, capacity: Capacity) -> Converted:
    pandas = sys.modules["pandas"]
    if matrix := as_matrix(frame, list(frame.columns), frame.index):
        return from_dense(*matrix, capacity)
    names, series = list(frame.columns), [column for _, column in frame.items()]
    levels = [pandas.Series(frame.index.get_level_values(it)) for it in range(frame.index.nlevels)]
    level_names = [name or f"level_{it}" for it, name in enumerate(frame.index.names)]
    if has_ends_in_index(sample(level_names, levels), sample(names, series)):
        names, series = level_names + names, levels + series

    columns = choose_columns(names, series, capacity)
    ends = [series[columns.source], series[columns.target]]
    if ends[0].dtype != ends[1].dtype:
        # Their common type may be a float, which would merge large integers.
        ends = [end.astype(object) for end in ends]
    codes, nodes = pandas.factorize(pandas.concat(ends))
    if (codes < 0).any():
        raise ValueError(f"row {frame.index[codes.argmin() % len(frame)]!r} lacks an end")
    weights = None if columns.weight is None else series[columns.weight].to_numpy()
    return from_arrays(nodes.tolist(), codes[: len(frame)], codes[len(frame) :], weights)


def from_polars(frame: Any, capacity: Capacity) -> Converted:
    if matrix := as_matrix(frame, frame.columns, None):
        return from_dense(*matrix, capacity)
    series = frame.get_columns()
    columns = choose_columns(frame.columns, series, capacity)
    index: dict[Node, int] = {}
    ends = [series[columns.source].to_list(), series[columns.target].to_list()]
    us, vs = ([index.setdefault(end, len(index)) for end in column] for column in ends)
    if None in index:
        row = min(column.index(None) for column in ends if None in column)
        raise ValueError(f"row {row} lacks an end")
    weights = [1] * len(us) if columns.weight is None else series[columns.weight].to_list()
    return from_lists(list(index), us, vs, weights)


def as_matrix(frame: Any, names: list[Any], index: Any) -> tuple[list[Node], Any] | None:
    """The nodes and entries of a frame that is an adjacency matrix.

    Its rows are named as its columns are, by the index or the first column, or not at all.
    """
    rows = len(frame)
    if rows == len(names) - 1 > 1:
        first = frame[names[0]].to_list()
        if list(map(str, first)) == list(map(str, names[1:])) and isinstance(names[1], str):
            entries = frame[names[1:]].to_numpy()
            is_named = isinstance(first[0], str) or is_adjacency(entries)
            return (first, entries) if is_named and entries.dtype.kind in "biuf" else None
    if rows != len(names) or rows < 2:
        return None
    has_positions = index is None or list(index) == list(range(rows))
    if not has_positions and sorted(map(str, index)) == sorted(map(str, names)):
        column = {str(name): name for name in names}
        entries = frame[[column[str(node)] for node in index]].to_numpy()
        return (list(index), entries) if entries.dtype.kind in "biuf" else None
    if not has_positions or _native.named_ends([field(name, []) for name in names]):
        return None
    entries = frame.to_numpy()
    # Names that are not the rows' own may be those of an edge's fields, so they need symmetry.
    is_plain = names == list(range(rows)) or bool((entries == entries.T).all())
    return (names, entries) if is_plain and is_adjacency(entries) else None


def has_ends_in_index(levels: list[Field], columns: list[Field]) -> bool:
    if _native.named_ends(columns):
        return False
    if len(levels) > 1 or _native.named_ends(levels + columns):
        return True
    is_named = levels[0][0] != "level_0"
    return is_named and _native.choose_ends(columns, None) is None


def sample(names: Sequence[Hashable], series: Sequence[Any]) -> list[Field]:
    pairs = zip(names, series, strict=True)
    return [field(name, column.head(SAMPLE_SIZE).to_list()) for name, column in pairs]


def choose_columns(names: list[Any], series: list[Any], capacity: Capacity) -> Columns:
    weight = None
    if capacity is not AUTO and capacity is not None:
        if capacity not in names:
            raise ValueError(f"the frame has no column {capacity!r}")
        weight = names.index(capacity)
    fields = sample(names, series)
    others = [place for place in range(len(names)) if place != weight]
    ends = _native.choose_ends(fields, weight) or others[:2]
    if len(ends) < 2:
        raise ValueError("a frame of edges needs two columns for their ends")
    if ends != others[:2] and not _native.named_ends(fields):
        note(f"the ends were taken from columns {names[ends[0]]!r} and {names[ends[1]]!r}")
    if capacity is AUTO:
        rest = [place for place in others if place not in ends]
        place = choose_weight([fields[place] for place in rest], are_columns=True)
        weight = None if place is None else rest[place]
    return Columns(ends[0], ends[1], weight)
