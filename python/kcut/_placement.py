"""Sizes in several resources, and machines, from the forms that callers give them in."""

from collections.abc import Collection, Sequence
from os import PathLike
from typing import Any, TypeAlias

from . import _native
from ._graph import Graph
from ._node_values import is_whole
from ._notes import note
from ._tables import Table, as_table

Columns: TypeAlias = list[tuple[str, Any]]


def columns_of(graph: Graph, sizes: Any) -> Columns:
    """The name of each resource, and its sizes as an attribute's name, a mapping or a sequence."""
    if isinstance(sizes, str):
        return [(sizes, sizes)]
    if isinstance(sizes, list | tuple) and sizes and all(isinstance(it, str) for it in sizes):
        return [(name, name) for name in sizes]
    if is_by_resource(graph, sizes):
        return list(sizes.items())
    if (table := as_table(sizes, "sizes")) is None:
        return [("", sizes)]
    if table.rows is None:
        return table.columns
    return [(name, dict(zip(table.rows, it, strict=True))) for name, it in table.columns]


def new_nodes(graph: Graph, columns: Columns) -> list[str]:
    """The names that have sizes but are no nodes yet, such as services with no traffic. As in a
    file, a number is never one, and some known node must have a size too."""
    mappings = (column for _, column in columns if hasattr(column, "items"))
    keys = dict.fromkeys(key for mapping in mappings for key, _ in mapping.items())
    names = [key for key in keys if isinstance(key, str) and not key.isdigit()]
    new = [name for name in names if name not in graph._names.indices]
    if not new or len(new) == len(keys):
        return []
    slip = _native.likely_slip(new, [(str(node), node in keys) for node in graph._names.nodes])
    if slip is not None:
        raise graph._names.unknown(new[slip])
    note(f"nodes such as {new[0]!r}, {len(new)} in all, have sizes but no edge, and were added")
    return new


def allowed_parts(graph: Graph, fixed: Any, machines: list[Any] | None) -> list[list[int]]:
    """The parts that each node may go to, from a mapping to one part or several."""
    pairs = []
    for node, given in fixed.items():
        is_set = isinstance(given, Collection) and not isinstance(given, str)
        parts = list(given) if is_set and not is_machine(given, machines) else [given]
        if not parts:
            raise ValueError(f"the node {node!r} is fixed to no part; leave a free node out")
        index = graph._names.index(node)
        pairs += [(index, part) for part in parts if part is not None]
    named = [part for _, part in pairs]
    numbers = named if machines is None else places_of(named, machines)
    allowed: list[list[int]] = [[] for _ in graph._names.nodes]
    for (index, _), number in zip(pairs, numbers, strict=True):
        if number < 0:
            raise ValueError("fixed parts are numbered from 0; leave a free node out")
        allowed[index].append(number)
    return allowed


def is_machine(name: Any, machines: list[Any] | None) -> bool:
    return isinstance(name, tuple | frozenset) and name in (machines or ())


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
