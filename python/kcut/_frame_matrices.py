"""pandas and polars frames that are adjacency matrices, or pivot tables of edges."""

import sys
from typing import Any, NamedTuple

from . import _native
from ._build import Capacity, Converted, from_arrays
from ._fields import SAMPLE_SIZE, field
from ._matrices import EDGE_WIDTHS, asymmetry, from_dense, is_adjacency
from ._names import Node
from ._notes import note


class Cells(NamedTuple):
    """A frame's numbers, with 0 in each gap."""

    values: Any
    has_gaps: bool


def as_matrix(frame: Any, capacity: Capacity) -> Converted | None:
    """None unless the frame's rows are named as its columns are, or it is a pivot table."""
    index, names = getattr(frame, "index", None), list(frame.columns)
    if index is not None and frame.columns.nlevels == 2 and len(frame.columns.levels[0]) == 1:
        return as_matrix(frame.droplevel(0, axis=1), capacity)
    if len(frame) == 0 or len(names) == 0:
        return None
    is_pivot = getattr(frame.columns, "name", None) is not None
    has_positions = index is None or index.equals(sys.modules["pandas"].RangeIndex(len(index)))
    if index is not None and index.nlevels == 1 and (not has_positions or index.name is not None):
        is_pivot_table = is_pivot and index.name is not None
        if matrix := named_by_index(frame, is_pivot_table, has_positions, capacity):
            return matrix
    if matrix := named_by_first_column(frame, is_pivot, capacity):
        return matrix
    return by_position(frame, capacity) if has_positions else None


def named_by_index(
    frame: Any, is_pivot: bool, has_positions: bool, capacity: Capacity
) -> Converted | None:
    index, names = frame.index, list(frame.columns)
    is_square = len(index) == len(names) > 1 and set(map(str, index)) == set(map(str, names))
    is_square = is_square and (is_pivot or not has_positions)
    shares_names = any(name in index for name in names if is_pivot or isinstance(name, str))
    if not is_square and (names_ends(names) or not (is_pivot or shares_names)):
        return None
    cells = numbers_in(frame, 0)
    if cells is None or not index.is_unique:
        return None
    if not is_square and not cells.has_gaps:
        could_be_edges = not shares_names and len(names) in EDGE_WIDTHS
        if could_be_edges or not is_pivot:
            return None
    return from_cells(list(index), names, cells, capacity, is_pivot)


def named_by_first_column(frame: Any, is_pivot: bool, capacity: Capacity) -> Converted | None:
    corner, *names = frame.columns
    column = frame.iloc[:, 0] if hasattr(frame, "iloc") else frame[corner]
    if len(names) < 2 or not (is_pivot or isinstance(names[0], str)):
        return None
    if set(map(str, names)).isdisjoint(map(str, column.head(SAMPLE_SIZE).to_list())):
        return None
    rows, cells = column.to_list(), numbers_in(frame, 1)
    if cells is None or len(set(rows)) < len(rows):
        return None
    if list(map(str, rows)) == list(map(str, names)):
        is_matrix = isinstance(rows[0], str) or is_adjacency(cells.values)
    else:
        is_named = isinstance(rows[0], str) or is_pivot or cells.has_gaps
        is_matrix = is_named and not str(corner).isdigit() and not names_ends(frame.columns)
    return from_cells(rows, names, cells, capacity, is_pivot) if is_matrix else None


def by_position(frame: Any, capacity: Capacity) -> Converted | None:
    names = list(frame.columns)
    if len(frame) != len(names) or len(names) < 2 or names_ends(names):
        return None
    cells = numbers_in(frame, 0)
    if cells is None:
        return None
    # Names that are not the rows' own may be those of an edge's fields, so they need symmetry.
    is_plain = names == list(range(len(names))) or bool((cells.values == cells.values.T).all())
    is_matrix = is_plain and is_adjacency(cells.values)
    return from_cells(names, names, cells, capacity, False) if is_matrix else None


def names_ends(names: Any) -> bool:
    return bool(_native.named_ends([field(name, []) for name in names]))


def numbers_in(frame: Any, first_column: int) -> Cells | None:
    """None if any column from that one on holds something else."""
    if not hasattr(frame, "iloc"):
        frame = frame[:, first_column:].fill_nan(None)
        values = frame.fill_null(strategy="zero").to_numpy()
        has_gaps = any(frame.null_count().row(0))
        return Cells(values, has_gaps) if values.dtype.kind in "biuf" else None

    frame = frame.iloc[:, first_column:]
    if any(dtype == "object" for dtype in frame.dtypes):
        frame = frame.convert_dtypes()
    plain = {getattr(it, "numpy_dtype", getattr(it, "subtype", it)) for it in frame.dtypes}
    if not all(dtype.kind in "biuf" for dtype in plain):
        return None
    values = frame.to_numpy(sys.modules["numpy"].result_type(*plain), copy=True, na_value=0)
    return Cells(values, bool(frame.isna().to_numpy().any()))


def from_cells(
    rows: list[Node], columns: list[Node], cells: Cells, capacity: Capacity, is_pivot: bool
) -> Converted:
    """A table with gaps may give each edge in either direction, or in both if they agree."""
    numpy = sys.modules["numpy"]
    nodes = {str(node): node for node in rows}
    for node in columns:
        # polars spells every column's name as text.
        is_number = isinstance(rows[0], int) and isinstance(node, str) and node.isdigit()
        nodes.setdefault(str(node), int(node) if is_number else node)
    place = {name: index for index, name in enumerate(nodes)}
    names, heads = list(nodes.values()), numpy.array([place[str(node)] for node in columns])
    if len(names) == len(rows) == len(columns) and not cells.has_gaps and not is_pivot:
        return from_dense(names, cells.values[:, numpy.argsort(heads)], capacity)

    note("the frame was read as a matrix, in which an empty cell is no edge")
    us, at = numpy.nonzero(cells.values)
    us, vs, weights = (it[us != heads[at]] for it in (us, heads[at], cells.values[us, at]))
    pairs = numpy.minimum(us, vs) * len(names) + numpy.maximum(us, vs)
    _, first, same_pair = numpy.unique(pairs, return_index=True, return_inverse=True)
    for entry in numpy.flatnonzero(weights != weights[first][same_pair]):
        raise asymmetry(names[us[entry]], names[vs[entry]])
    return from_arrays(names, us[first], vs[first], None if capacity is None else weights[first])
