"""The arguments of a cut, as the library's request. Its rules are all the library's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from . import _native
from ._arrays import sum_type
from ._build import Capacity, VertexOrder, as_in_file
from ._graph import Graph, as_graph
from ._hypergraph import Hypergraph, as_netlist
from ._inputs import is_graph_object
from ._names import Number
from ._node_values import are_numbers, complete, fixed_parts, groups, listed, part_names, start_of
from ._partition_result import Partition
from ._placement import machines_of, places_of, resources_of
from ._thresholds import at_least, at_most

NumberType: TypeAlias = Callable[[str], Number]
Objective: TypeAlias = Literal["cut", "connectivity", "volume"] | None


@dataclass(slots=True)
class Input:
    """A graph, or a netlist with the graph of its nodes."""

    graph: Graph
    netlist: Hypergraph | None

    @classmethod
    def of(cls, data: Any, capacity: Capacity, *, holds_nets: bool) -> "Input":
        if not holds_nets and not isinstance(data, Hypergraph):
            return cls(as_graph(data, capacity), None)
        netlist = as_netlist(data, capacity)
        return cls(netlist._cells, netlist)

    @classmethod
    def to_divide(cls, data: Any, capacity: Capacity, objective: Objective) -> "Input":
        """A netlist's objective shows that a list holds nets, but makes no netlist of a graph."""
        is_graph = isinstance(data, Graph) or is_graph_object(data)
        return cls.of(data, capacity, holds_nets=objective not in (None, "volume") and not is_graph)

    def cost(self, text: str, objective: Objective) -> Number:
        """A graph's volume is whole, whatever its weights. Whole weights can cost a fraction."""
        is_volume = objective == "volume" and self.netlist is None
        number = int if is_volume else self.graph._names.number
        return float(text) if text == "inf" or (number is int and "." in text) else number(text)

    @property
    def native(self) -> _native.Graph | _native.Hypergraph:
        return self.graph._native if self.netlist is None else self.netlist._native


OTHER_ARGUMENTS = {
    *("G", "data", "parts", "capacity", "k", "default_size", "vertex_order"),
    *("method", "preset", "progress"),
}
"""Every other argument of `partition`, `evaluate` and `min_k_cut` is a field of the request."""


class Request:
    """Fills in the library's request from a call's arguments, with indices in place of nodes."""

    def __init__(self, input: Input, data: Any, arguments: dict[str, Any]) -> None:
        """`data` is the input as the caller gave it."""
        self.native = _native.Request()
        self.machines: list[Any] | None = None
        self._graph = input.graph
        self._order: VertexOrder = arguments["vertex_order"]
        self._size_types: list[NumberType] = []
        given = {name: value for name, value in arguments.items() if value is not None}
        fields = {name: value for name, value in given.items() if name not in OTHER_ARGUMENTS}

        self._set_sizes(input, data, fields.pop("sizes", None), given.get("default_size"))
        if "machines" in fields:
            self._set_machines(fields.pop("machines"))
        by_node = {name: fields.pop(name, None) for name in ("fixed", "terminals", "start")}
        for name, bound in (("max_size", at_most), ("min_size", at_least)):
            if name in fields:
                fields[name] = bound(fields[name], self.size_type)
        for name, value in fields.items():
            self.native.set(name, value)
        self.k: int | None = given.get("k", self.native.implied_k())
        self._set_parts(**by_node)

    def part_count(self) -> int:
        """The given k, or else the one that the request implies."""
        k = self.native.implied_k() if self.k is None else self.k
        if k is None:
            raise TypeError("k is needed, unless shares, machines or the like say how many parts")
        check_k(k, len(self._graph._names.nodes))
        return k

    def loads(self, found: list[tuple[str, list[str]]]) -> dict[str, list[Number]]:
        types = self._size_types or [as_in_file] * len(found)
        return {name: list(map(it, loads)) for (name, loads), it in zip(found, types, strict=False)}

    def on_machines(self, parts: Any, what: str, *, may_be_gone: bool = False) -> list[int]:
        """The place of each node's machine. An error calls the `parts` `what`."""
        if isinstance(parts, Partition) and parts._machines is not None:
            parts = parts.placement
        given = part_names(self._graph, listed(parts, what), self._order, what)
        named = complete(self._graph, given, what)
        return places_of(named, self.machines or [], may_be_gone=may_be_gone)

    def _set_sizes(self, input: Input, data: Any, sizes: Any, default: Number | None) -> None:
        own = self._graph._sizes
        self.size_type: NumberType = int if own is None else sum_type(own)
        if sizes is not None:
            resources = resources_of(data, self._graph, sizes, self._order, default)
            self._size_types = [sum_type(amounts) for _, amounts in resources]
            self.size_type = next(iter(self._size_types), self.size_type)
            self.native.set("sizes", resources)
        elif (
            own is not None and input.netlist is not None and input.netlist._native.sizes() is None
        ):
            # A netlist that was not read from a file keeps its sizes with its nodes alone.
            self.native.set("sizes", [("", own)])

    def _set_machines(self, machines: Any) -> None:
        self.machines, capacities = machines_of(machines)
        number = float if float in self._size_types else int
        limits = [(name, [at_most(it, number) for it in column]) for name, column in capacities]
        self.native.set("machines", (list(map(str, self.machines)), limits))

    def _set_parts(self, fixed: Any, terminals: Any, start: Any) -> None:
        if self.machines is not None and hasattr(fixed, "items"):
            named = {node: part for node, part in fixed.items() if part is not None}
            fixed = dict(zip(named, places_of(list(named.values()), self.machines), strict=True))
        if fixed is not None:
            self.native.set("fixed", fixed_parts(self._graph, fixed, self._order))
        if terminals is not None:
            self.native.set("terminals", groups(self._graph, terminals))
        if start is not None:
            self.native.set("start", self.start(start))

    def start(self, start: Any) -> Sequence[int]:
        """Each node's part at the start. Numbers below k are kept, as the parts may differ."""
        if self.machines is not None:
            return self.on_machines(start, "the start", may_be_gone=True)
        start = listed(start, "the start")
        given = part_names(self._graph, start, self._order, "the start")
        if self.k is not None and are_numbers(given) and max(given) < self.k:
            return given
        return start_of(self._graph, start, self._order)


def check_k(k: int, nodes: int) -> None:
    if not 1 <= k <= nodes:
        raise ValueError(f"k is {k}, but must be from 1 to {nodes}, the number of nodes")
