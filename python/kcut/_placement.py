"""What only a partition can be asked for: several sizes, unequal parts, and costs of placing."""

from collections.abc import Callable, Iterable, Sequence
from math import prod
from os import PathLike
from typing import Any

from ._arrays import sum_type
from ._build import VertexOrder, as_in_file
from ._graph import Graph
from ._names import Number
from ._node_values import are_numbers, complete, is_whole, listed, part_names, sizes_of, start_of
from ._notes import note
from ._partition_result import Partition
from ._tables import Table, as_table
from ._thresholds import at_most

NumberType = Callable[[str], Number]


class Placement:
    """The compiled code reads these attributes. `data` is the input as the caller gave it."""

    def __init__(
        self,
        graph: Graph,
        data: Any,
        order: VertexOrder,
        *,
        sizes: Any,
        default_size: Number | None,
        shares: Iterable[Number] | None,
        machines: Any,
        hierarchy: Iterable[int] | str | None,
        distances: Iterable[Number] | str | None,
        move_cost: Number | None,
    ) -> None:
        self._graph, self._order = graph, order
        self.resources = (
            None if sizes is None else resources_of(data, graph, sizes, order, default_size)
        )
        self.names: list[Any] | None = None
        self.machines = None
        if machines is not None:
            self.names, capacities = machines_of(machines)
            number = float if float in self._size_types() else int
            limits = [(name, [at_most(it, number) for it in column]) for name, column in capacities]
            self.machines = list(map(str, self.names)), limits
        # A float such as 0.1 is meant as the decimal that it prints as.
        self.shares = None if shares is None else texts(shares, ",")
        self.hierarchy = None if hierarchy is None else widths_of(hierarchy)
        self.distances = None if distances is None else texts(distances, ":")
        self.move_cost = None if move_cost is None else str(move_cost)

    def implied_k(self) -> int | None:
        if self.hierarchy is not None:
            return prod(self.hierarchy)
        parts = self.names if self.shares is None else self.shares
        return None if parts is None else len(parts)

    def loads(self, found: list[tuple[str, list[str]]]) -> dict[str, list[Number]]:
        types = self._size_types() or [as_in_file] * len(found)
        return {name: list(map(it, loads)) for (name, loads), it in zip(found, types, strict=False)}

    def start(self, start: Any, k: int | None) -> Sequence[int]:
        """Each node's part at the start. Numbers below `k` are kept, as the parts may differ."""
        if self.names is not None:
            return self.on_machines(start, "the start", may_be_gone=True)
        start = listed(start, "the start")
        given = part_names(self._graph, start, self._order, "the start")
        if k is not None and are_numbers(given) and max(given) < k:
            return given
        return start_of(self._graph, start, self._order)

    def on_machines(self, parts: Any, what: str, *, may_be_gone: bool = False) -> list[int]:
        """Each node's machine, from its name or else its place. One that is gone comes last."""
        if isinstance(parts, Partition) and parts._machines is not None:
            parts = parts.placement
        given = part_names(self._graph, listed(parts, what), self._order, what)
        return self._places(complete(self._graph, given, what), may_be_gone)

    def fixed(self, fixed: Any) -> Any:
        """The same, with numbers in place of the machines' names in a mapping."""
        if self.names is None or not hasattr(fixed, "items"):
            return fixed
        named = {node: part for node, part in fixed.items() if part is not None}
        return dict(zip(named, self._places(list(named.values())), strict=True))

    def _places(self, parts: Sequence[Any], may_be_gone: bool = False) -> list[int]:
        places = {name: place for place, name in enumerate(self.names or ())}
        unknown = [part for part in parts if part not in places]
        if not unknown:
            return [places[part] for part in parts]
        if all(is_whole(part) and 0 <= part < len(places) for part in parts):
            return list(parts)
        if not may_be_gone or len(unknown) == len(parts):
            raise ValueError(f"there is no machine {unknown[0]!r}")
        note(f"machines that are not listed, such as {unknown[0]!r}, were taken to be gone")
        return [places.get(part, len(places)) for part in parts]

    def _size_types(self) -> list[NumberType]:
        return [sum_type(sizes) for _, sizes in self.resources or ()]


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


def widths_of(hierarchy: Iterable[int] | str) -> list[int]:
    widths = texts(hierarchy, ":")
    if not all(width.isdecimal() for width in widths):
        raise ValueError(f"hierarchy is {hierarchy!r}, but must have a whole number for each level")
    return list(map(int, widths))


def texts(numbers: Iterable[Any] | str, separator: str) -> list[str]:
    items = numbers.split(separator) if isinstance(numbers, str) else numbers
    return [str(item).strip() for item in items]


def cost_of(text: str, number: NumberType) -> Number:
    """Whole weights can have a cost with decimals."""
    return float(text) if text == "inf" or (number is int and "." in text) else number(text)
