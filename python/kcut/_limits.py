"""The limits on a cut's parts, from the caller's nodes to the compiled code's indices."""

import numbers
from collections.abc import Iterable, Mapping
from typing import Any

from ._build import note
from ._graph import Graph
from ._inputs import is_instance
from ._names import Number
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


def fixed_parts(graph: Graph, fixed: Mapping[Any, int] | None) -> list[int | None] | None:
    """Each node's part, or None if it is free."""
    if fixed is None:
        return None
    part_of = {graph._names.index(node): part for node, part in fixed.items()}
    if any(part < 0 for part in part_of.values()):
        raise ValueError("fixed parts are numbered from 0; leave a free node out")
    return [part_of.get(index) for index in range(len(graph._names.nodes))]


def fix_terminals(graph: Graph, terminals: Iterable[Any]) -> dict[Any, int]:
    """Terminals as fixed parts, which is how a netlist takes them."""
    fixed: dict[Any, int] = {}
    for part, group in enumerate(groups(graph, terminals)):
        for node in map(graph._names.nodes.__getitem__, group):
            if fixed.setdefault(node, part) != part:
                raise ValueError(f"no cut separates {node!r} from itself")
    return fixed


def sizes_of(G: Any, graph: Graph, sizes: Any) -> list[Any] | None:
    """A size for each node, from an attribute's name, a mapping or a sequence."""
    if sizes is None:
        return graph._sizes
    if isinstance(sizes, str):
        return [number(size) for size in attribute(G, sizes)]
    if not hasattr(sizes, "items"):
        return [number(size) for size in sizes]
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


def start_of(graph: Graph, start: Any, may_leave_out: bool = False) -> list[int] | None:
    """Each node's part, from a cut, a list of parts, a mapping, or a part for each node."""
    if start is None:
        return None
    if not hasattr(start, "items"):
        items: list[Any] = list(start.parts if isinstance(start, Division) else start)
        if all(isinstance(item, numbers.Integral) and int(item) >= 0 for item in items):
            return list(map(int, items))
        if all(isinstance(item, str | numbers.Integral) for item in items):
            if len(items) != len(graph.nodes):
                raise ValueError(f"the start has {len(items)} parts for {len(graph.nodes)} nodes")
            start = dict(zip(graph.nodes, items, strict=True))
        else:
            start = {node: place for place, part in enumerate(items) for node in part}
    part_of = {graph._names.index(node): part for node, part in start.items()}
    for index, node in enumerate(graph._names.nodes):
        if index not in part_of and not may_leave_out:
            raise ValueError(f"the start has no part for the node {node!r}")
        part_of.setdefault(index, object())
    names = list(dict.fromkeys(part_of.values()))
    if all(isinstance(name, numbers.Integral) for name in names):
        names.sort()
    places = {name: place for place, name in enumerate(names)}
    return [places[part_of[index]] for index in range(len(part_of))]
