"""The limits on a cut's parts, from the caller's nodes to the compiled code's indices."""

import numbers
from collections.abc import Iterable, Mapping
from typing import Any

from ._build import VertexOrder
from ._graph import Graph
from ._inputs import is_instance
from ._names import Number
from ._notes import note, pass_on
from ._results import Division


def share(imbalance: Number | str | None) -> str | None:
    """A float such as 0.03 is meant as the decimal that it prints as."""
    if isinstance(imbalance, str) and imbalance.endswith("%"):
        return f"{imbalance[:-1].strip()}e-2"
    return None if imbalance is None else str(imbalance)


def number(value: Any) -> Any:
    """As weights are taken: floats and whole numbers exactly, and other real numbers as floats."""
    is_other_real = isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral)
    return float(value) if is_other_real else value


def groups(graph: Graph, terminals: Iterable[Any]) -> list[list[int]]:
    lists = (item if isinstance(item, list | set) else [item] for item in terminals)
    return [[graph._names.index(node) for node in group] for group in lists]


def by_index(graph: Graph, values: Iterable[Any], order: VertexOrder) -> list[Any]:
    """Takes a value for each node, with no nodes beside them. Returns them in the graph's order."""
    entries = list(values.tolist() if hasattr(values, "tolist") else values)
    indices, sentence = graph._native.line_up(order or graph._vertex_order)
    if sentence is None or len(entries) != len(indices):
        return entries
    pass_on([sentence])
    by_node = dict(zip(indices, entries, strict=True))
    return [by_node[index] for index in range(len(entries))]


def fixed_parts(graph: Graph, fixed: Any, order: VertexOrder) -> list[int | None] | None:
    """Each node's part, or None if it is free."""
    if fixed is None:
        return None
    if hasattr(fixed, "items"):
        part_of = {graph._names.index(node): part for node, part in fixed.items()}
        parts = [part_of.get(index) for index in range(len(graph._names.nodes))]
    else:
        parts = [None if part == -1 else part for part in by_index(graph, fixed, order)]
    if any(part is not None and part < 0 for part in parts):
        raise ValueError("fixed parts are numbered from 0; leave a free node out")
    return parts


def fix_terminals(graph: Graph, terminals: Iterable[Any]) -> dict[Any, int]:
    """Terminals as fixed parts, which is how a netlist takes them."""
    fixed: dict[Any, int] = {}
    for part, group in enumerate(groups(graph, terminals)):
        for node in map(graph._names.nodes.__getitem__, group):
            if fixed.setdefault(node, part) != part:
                raise ValueError(f"no cut separates {node!r} from itself")
    return fixed


def sizes_of(G: Any, graph: Graph, sizes: Any, order: VertexOrder) -> list[Any] | None:
    """A size for each node, from an attribute's name, a mapping or a sequence."""
    if sizes is None:
        return None
    if isinstance(sizes, str):
        return [number(size) for size in attribute(G, sizes)]
    if not hasattr(sizes, "items"):
        return [number(size) for size in by_index(graph, sizes, order)]
    given = {graph._names.index(node): number(size) for node, size in sizes.items()}
    count = len(graph._names.nodes)
    if len(given) < count:
        note(f"nodes with no size, {count - len(given)} of {count}, have size 1")
    return [given.get(index, 1) for index in range(count)]


def attribute(G: Any, name: str) -> list[Any]:
    if is_instance(G, "networkx", "Graph"):
        values = [value for _, value in G.nodes(data=name)]
    elif is_instance(G, "igraph", "Graph"):
        values = G.vs[name] if name in G.vs.attributes() else [None]
    elif is_instance(G, "rustworkx", "PyGraph"):
        values = [it.get(name) if isinstance(it, Mapping) else None for it in G.nodes()]
    else:
        raise TypeError(f"a {type(G).__name__} has no node attributes; give sizes as a mapping")
    if any(value is None for value in values):
        raise ValueError(f"not every node has the attribute {name!r}")
    return values


def start_of(graph: Graph, start: Any, order: VertexOrder) -> list[int] | None:
    """Each node's part, for a cut to start from."""
    if start is None:
        return None
    names = part_names(graph, start, order)
    for node, name in zip(graph._names.nodes, names, strict=True):
        if name is None:
            raise ValueError(f"the start has no part for the node {node!r}")
    is_numbered = not hasattr(start, "items") and all(is_whole(it) and it >= 0 for it in names)
    return list(map(int, names)) if is_numbered else numbered(names)


def clusters_of(graph: Graph, start: Any, order: VertexOrder) -> list[int] | None:
    """Each node's cluster. A node that has none is alone, and so is one with scikit-learn's -1."""
    if start is None:
        return None
    names = part_names(graph, start, order)
    if noise := names.count(-1):
        note(f"nodes in the cluster -1, {noise} of them, stay alone")
    return numbered([object() if name is None or name == -1 else name for name in names])


def part_names(graph: Graph, start: Any, order: VertexOrder) -> list[Any]:
    """What a cut, a list of parts, a mapping or an array calls each node's part, or None."""
    count = len(graph._names.nodes)
    if not hasattr(start, "items"):
        items: list[Any] = list(start.parts if isinstance(start, Division) else start)
        if all(item is None or isinstance(item, str | numbers.Real) for item in items):
            if len(items) != count:
                raise ValueError(f"the start has {len(items)} parts for {count} nodes")
            return by_index(graph, items, order)
        start = {}
        for place, part in enumerate(filter(len, map(list, items))):
            for node in part:
                if start.setdefault(node, place) != place:
                    raise ValueError(f"the start has the node {node!r} in two parts")
    part_of = {graph._names.index(node): part for node, part in start.items()}
    return [part_of.get(index) for index in range(count)]


def numbered(names: list[Any]) -> list[int]:
    distinct = list(dict.fromkeys(names))
    if all(map(is_whole, distinct)):
        distinct.sort()
    places = {name: place for place, name in enumerate(distinct)}
    return [places[name] for name in names]


def is_whole(name: Any) -> bool:
    return isinstance(name, numbers.Integral)
