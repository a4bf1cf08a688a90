"""Sizes in several resources, and machines, from the forms that callers give them in."""

from collections.abc import Sequence
from os import PathLike
from typing import Any

from ._build import VertexOrder
from ._graph import Graph
from ._names import Number
from ._node_values import is_whole, sizes_of
from ._notes import note
from ._tables import Table, as_table


def resources_of(
    data: Any, graph: Graph, sizes: Any, order: VertexOrder, default: Number | None
) -> list[tuple[str, Sequence[Any]]]:
    """The name of each resource, and each node's size in it."""
    columns: list[tuple[str, Any]]
    if isinstance(sizes, str):
        columns = [(sizes, sizes)]
    elif isinstance(sizes, list | tuple) and sizes and all(isinstance(it, str) for it in sizes):
        columns = [(name, name) for name in sizes]
    elif is_by_resource(graph, sizes):
        columns = list(sizes.items())
    elif (table := as_table(sizes, "sizes")) is None:
        columns = [("", sizes)]
    elif table.rows is None:
        columns = table.columns
    else:
        columns = [(name, dict(zip(table.rows, it, strict=True))) for name, it in table.columns]
    return [(name, sizes_of(data, graph, column, order, default)) for name, column in columns]


def is_by_resource(graph: Graph, sizes: Any) -> bool:
    """Whether a mapping leads from the resources' names to their sizes, and not from the nodes."""
    if not isinstance(sizes, dict) or not sizes:
        return False
    nodes = graph._names.indices
    return all(
        isinstance(key, str) and key not in nodes and hasattr(column, "__len__")
        for key, column in sizes.items()
    )


def machines_of(machines: Any) -> tuple[list[Any], list[tuple[str, Any]]]:
    """The machines' names, and their capacities in each resource."""
    if isinstance(machines, str | PathLike):
        raise TypeError("machines is no file; pandas.read_csv(path) reads a table of them")
    table = as_table(machines, "machines")
    if table is None and hasattr(machines, "items"):
        table = Table(list(machines.keys()), [("", [it for _, it in machines.items()])])
    elif table is None:
        table = Table(None, [("", list(machines))])
    count = len(table.columns[0][1]) if table.columns else 0
    return table.rows or list(range(count)), table.columns


def places_of(parts: Sequence[Any], machines: list[Any], *, may_be_gone: bool = False) -> list[int]:
    """Each part's place among the machines, by name or number. One that is gone comes last."""
    places = {name: place for place, name in enumerate(machines)}
    unknown = [part for part in parts if part not in places]
    if not unknown:
        return [places[part] for part in parts]
    if all(is_whole(part) and 0 <= part < len(places) for part in parts):
        return list(parts)
    if not may_be_gone or len(unknown) == len(parts):
        raise ValueError(f"there is no machine {unknown[0]!r}")
    note(f"machines that are not listed, such as {unknown[0]!r}, were taken to be gone")
    return [places.get(part, len(places)) for part in parts]
