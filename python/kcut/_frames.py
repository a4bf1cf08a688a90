"""pandas and polars frames with a row for each edge."""

import sys
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from . import _native
from ._build import AUTO, Capacity, Converted, from_arrays, from_lists
from ._fields import SAMPLE_SIZE, Field, choose_weight, field
from ._frame_matrices import as_matrix
from ._names import Node
from ._notes import note


class Columns(NamedTuple):
    """The places of the ends, the weight and the id."""

    source: int
    target: int
    weight: int | None
    id: int | None


def from_pandas(frame: Any, capacity: Capacity) -> Converted:
    pandas = sys.modules["pandas"]
    if matrix := as_matrix(frame, capacity):
        return matrix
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
    ids = None if columns.id is None else series[columns.id].to_list()
    return from_arrays(nodes.tolist(), codes[: len(frame)], codes[len(frame) :], weights, ids)


def from_polars(frame: Any, capacity: Capacity) -> Converted:
    if matrix := as_matrix(frame, capacity):
        return matrix
    series = frame.get_columns()
    columns = choose_columns(frame.columns, series, capacity)
    index: dict[Node, int] = {}
    ends = [series[columns.source].to_list(), series[columns.target].to_list()]
    us, vs = ([index.setdefault(end, len(index)) for end in column] for column in ends)
    if None in index:
        row = min(column.index(None) for column in ends if None in column)
        raise ValueError(f"row {row} lacks an end")
    weights = [1] * len(us) if columns.weight is None else series[columns.weight].to_list()
    ids = None if columns.id is None else series[columns.id].to_list()
    return from_lists(list(index), us, vs, weights, ids)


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
    return Columns(ends[0], ends[1], weight, _native.choose_id(fields, [*ends, weight]))
