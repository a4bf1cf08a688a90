"""A size or a part for each node: from the caller's forms to the order of the graph's indices."""

import math
import numbers
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from typing import Any

from ._arrays import flat, holds_integers
from ._build import VertexOrder, plain_number
from ._division import Divided
from ._graph import Graph
from ._inputs import is_instance
from ._names import Number
from ._notes import inform, note

FREE = -1


def by_index(graph: Graph, entries: Sequence[Any], order: VertexOrder) -> Sequence[Any]:
    """Takes a value for each node, with no nodes beside them. Returns them in the graph's order."""
    lineup = graph._line_up(order)
    if lineup is None or len(entries) != len(graph._names.nodes):
        return entries
    indices, sentence = lineup
    inform(sentence)
    by_node = dict(zip(indices, entries, strict=True))
    return [by_node[index] for index in range(len(entries))]


def groups(graph: Graph, terminals: Iterable[Any]) -> list[list[int]]:
    lists = (item if isinstance(item, list | set) else [item] for item in terminals)
    return [[graph._names.index(node) for node in group] for group in lists]


def groups_of_several(graph: Graph, given: Iterable[Any], what: str) -> list[list[int]]:
    """A flat list could be one group, or a group for each node."""
    lists = list(given.values() if isinstance(given, Mapping) else given)
    for group in lists:
        if isinstance(group, str) or not isinstance(group, Iterable):
            raise TypeError(f"{what} is a list of groups, such as [['a', 'b']], not of {group!r}")
    return [list(map(graph._names.index, group)) for group in lists]


def fixed_parts(graph: Graph, fixed: Any, order: VertexOrder) -> Sequence[int]:
    """Each node's part, or FREE, from an array."""
    parts = by_index(graph, flat(fixed, "fixed"), order)
    return parts if holds_integers(parts) else [FREE if it in (None, FREE) else it for it in parts]


def sizes_of(
    data: Any, graph: Graph, sizes: Any, order: VertexOrder, default: Number | None
) -> Sequence[Any]:
    """A size for each node, from an attribute's name, a mapping or a sequence."""
    nodes = graph._names.nodes
    if isinstance(sizes, str):
        given = attribute(data, sizes)
    elif hasattr(sizes, "items"):
        by_place = {graph._names.index(node): size for node, size in sizes.items()}
        given = [by_place.get(index) for index in range(len(nodes))]
    else:
        listed = by_index(graph, flat(sizes, "sizes"), order)
        return listed if isinstance(listed, memoryview) else list(map(plain_number, listed))
    unsized = [node for node, size in zip(nodes, given, strict=True) if size is None]
    if unsized and default is None:
        what = f"attribute {sizes!r}" if isinstance(sizes, str) else "size"
        raise ValueError(
            f"nodes such as {unsized[0]!r}, {len(unsized)} of {len(nodes)}, have no {what}; "
            "default_size gives them one"
        )
    return [plain_number(default if size is None else size) for size in given]


def attribute(G: Any, name: str) -> list[Any]:
    if is_instance(G, "networkx", "Graph"):
        values = [value for _, value in G.nodes(data=name)]
    elif is_instance(G, "igraph", "Graph"):
        values = G.vs[name] if name in G.vs.attributes() else [None] * G.vcount()
    elif is_instance(G, "rustworkx", "PyGraph"):
        values = [it.get(name) if isinstance(it, Mapping) else None for it in G.nodes()]
    else:
        raise TypeError(f"a {type(G).__name__} has no node attributes; give sizes as a mapping")
    if all(value is None for value in values):
        raise ValueError(f"no node has the attribute {name!r}")
    return values


def start_of(graph: Graph, start: Any, order: VertexOrder, k: int | None) -> Sequence[int]:
    """Each node's part, for a cut to start from. Numbers below `k` are kept, as the parts may
    differ. Otherwise only an array may skip a number."""
    start = listed(start, "the start")
    is_numbered = isinstance(start, Divided) or not (hasattr(start, "items") or holds_parts(start))

    def number(names: Sequence[Any]) -> Sequence[int]:
        are_kept = are_numbers(names) and (is_numbered or (k is not None and max(names) < k))
        return names if are_kept else numbered(names)[0]

    return around_new_nodes(part_names(graph, start, order, "the start"), number)


def around_new_nodes(
    names: Sequence[Any], number: Callable[[Sequence[Any]], Sequence[int]]
) -> Sequence[int]:
    """Numbers the parts in a start. A node that has none is new, and gets FREE."""
    if isinstance(names, memoryview) or None not in names:
        return number(names)
    known = [name for name in names if name is not None]
    if not known:
        raise ValueError("the start has no part for any node")
    new = len(names) - len(known)
    note(f"nodes that the start leaves out, {new} of {len(names)}, are new, and may go anywhere")
    numbers = iter(number(known))
    return [FREE if name is None else next(numbers) for name in names]


def plain_part_names(graph: Graph, parts: Any, order: VertexOrder, what: str) -> Sequence[Any]:
    """What another tool's partition calls each node's part, or None."""
    if isinstance(parts, str | PathLike):
        raise TypeError("parts is no file; numpy.loadtxt(path) reads one with a part on each line")
    names = part_names(graph, listed(parts, what), order, what)
    return names if holds_integers(names) else list(map(plain_name, names))


def named_parts(names: Sequence[Any]) -> tuple[Sequence[int], list[Any] | None]:
    """A number for each name. Unless those are the caller's own, also the name of each."""
    if are_numbers(names):
        return names, None
    if -1 in names:
        note("-1 was taken as a part like any other")
    return numbered(names)


def plain_name(name: Any) -> Any:
    """Tables have floats in place of whole numbers, and NaN in place of nothing."""
    if not isinstance(name, float):
        return name
    if math.isnan(name):
        return None
    return int(name) if name.is_integer() else name


def clusters_of(graph: Graph, start: Any, order: VertexOrder) -> list[int] | None:
    """Each node's cluster. A node that has none is alone, and so is one with scikit-learn's -1."""
    if start is None:
        return None
    names = list(part_names(graph, listed(start, "the start"), order, "the start"))
    if noise := names.count(-1):
        note(f"nodes in the cluster -1, {noise} of them, stay alone")
    return numbered([object() if name is None or name == -1 else name for name in names])[0]


def listed(parts: Any, what: str) -> Any:
    """A result or a mapping as it is, and anything else as a sequence."""
    if isinstance(parts, Divided) or hasattr(parts, "items"):
        return parts
    return list(parts) if getattr(parts, "ndim", 1) > 1 else flat(parts, what)


def holds_parts(items: Sequence[Any]) -> bool:
    """Whether the items are collections of nodes, and not a name for each node's part."""
    if isinstance(items, memoryview):
        return False
    return not all(item is None or isinstance(item, str | numbers.Real) for item in items)


def part_names(graph: Graph, parts: Any, order: VertexOrder, what: str) -> Sequence[Any]:
    """What a result, a list of parts, a mapping or an array calls each node's part, or None."""
    nodes = graph._names.nodes
    if isinstance(parts, Divided):
        if parts._graph is not None and parts._graph._names.nodes == nodes:
            return memoryview(array("i", parts._part_numbers(graph)))
        parts = parts.parts
    if not hasattr(parts, "items"):
        if not holds_parts(parts):
            if len(parts) != len(nodes):
                raise ValueError(f"{what} has {len(parts)} parts for {len(nodes)} nodes")
            return by_index(graph, parts, order)
        parts = as_mapping(parts, what)
    part_of = {graph._names.index(node): part for node, part in parts.items()}
    return [part_of.get(index) for index in range(len(nodes))]


def as_mapping(parts: Iterable[Iterable[Any]], what: str) -> dict[Any, int]:
    part_of: dict[Any, int] = {}
    for place, part in enumerate(parts):
        for node in part:
            if part_of.setdefault(node, place) != place:
                raise ValueError(f"{what} has the node {node!r} in two parts")
    return part_of


def complete(graph: Graph, names: Sequence[Any], what: str) -> Sequence[Any]:
    if not isinstance(names, memoryview):
        for node, name in zip(graph._names.nodes, names, strict=True):
            if name is None:
                raise ValueError(f"{what} has no part for the node {node!r}")
    return names


def are_numbers(names: Sequence[Any]) -> bool:
    are_whole = holds_integers(names) or all(map(is_whole, names))
    return are_whole and min(names, default=0) >= 0


def numbered(names: Sequence[Any]) -> tuple[list[int], list[Any]]:
    """A number from 0 in place of each name, and the name of each number."""
    distinct = list(dict.fromkeys(names))
    if all(map(is_whole, distinct)):
        distinct.sort()
    places = {name: place for place, name in enumerate(distinct)}
    return [places[name] for name in names], distinct


def is_whole(name: Any) -> bool:
    return isinstance(name, numbers.Integral)
