"""The group of each link, from a column or an attribute of the caller's graph."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._build import Capacity
from ._fields import text
from ._frames import choose_columns


def split_off(data: Any, name: Hashable, capacity: Capacity) -> tuple[Any, list[str | None]]:
    """The graph without a column of that name, and the group of each link that is no self-loop."""
    rows: Iterable[tuple[Any, Any, Any]]
    if hasattr(data, "columns"):
        if name not in list(data.columns):
            raise ValueError(f"the frame has no column {name!r}")
        values, data = data[name].to_list(), data[[it for it in data.columns if it != name]]
        series = [data[it] for it in data.columns]
        ends = choose_columns(list(data.columns), series, capacity)[:2]
        rows = zip(series[ends[0]].to_list(), series[ends[1]].to_list(), values, strict=True)
    elif hasattr(data, "adj"):
        rows = data.edges(data=name)
    elif hasattr(data, "es"):
        rows = ((*edge.tuple, edge.attributes().get(name)) for edge in data.es)
    elif hasattr(data, "weighted_edge_list"):
        rows = (with_value(row, name) for row in data.weighted_edge_list())
    elif isinstance(data, Iterable) and not hasattr(data, "shape"):
        data = list(data)
        rows = (with_value(row, name) for row in data)
    else:
        raise TypeError(f"a {type(data).__name__} has no attributes; kcut.read takes a group too")
    groups = [as_group(value) for u, v, value in rows if u != v]
    if not any(groups):
        raise ValueError(f"no link has a value for {name!r}")
    return data, groups


def with_value(row: Any, name: Hashable) -> tuple[Any, Any, Any]:
    return row[0], row[1], row[-1].get(name) if isinstance(row[-1], Mapping) else None


def as_group(value: Any) -> str | None:
    """A collection lists several groups. A column with gaps has floats for whole numbers."""
    if isinstance(value, list | tuple | set | frozenset):
        return ";".join(sorted(filter(None, map(as_group, value)))) or None
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return None if type(value).__name__ == "NAType" else text(value).strip() or None
