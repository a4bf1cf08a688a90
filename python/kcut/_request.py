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
from ._node_values import (
    around_new_nodes,
    complete,
    fixed_parts,
    groups,
    groups_of_several,
    listed,
    part_names,
    sizes_of,
    start_of,
)
from ._partition_result import Partition
from ._placement import Columns, allowed_parts, columns_of, machines_of, new_nodes, places_of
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

    def with_nodes(self, new: list[str]) -> "Input":
        if not new:
            return self
        if self.netlist is None:
            return Input(self.graph._with_nodes(new), None)
        netlist = Hypergraph(self.netlist.nets(), self.netlist.weights(), [*self.graph.nodes, *new])
        return Input(netlist._cells, netlist)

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

    def __init__(
        self, input: Input, data: Any, arguments: dict[str, Any], *, adds_nodes: bool = False
    ) -> None:
        """`data` is the input as the caller gave it. If it `adds_nodes`, its own `input` also has
        those that only the sizes name."""
        given = {name: value for name, value in arguments.items() if value is not None}
        fields = {name: value for name, value in given.items() if name not in OTHER_ARGUMENTS}
        sizes = columns_of(input.graph, fields.pop("sizes")) if "sizes" in fields else None
        self.input = (
            input.with_nodes(new_nodes(input.graph, sizes)) if sizes and adds_nodes else input
        )
        self.native = _native.Request()
        self.machines: list[Any] | None = None
        self._graph = self.input.graph
        self._order: VertexOrder = arguments["vertex_order"]
        self._size_types: list[NumberType] = []

        self._set_sizes(data, sizes, given.get("default_size"))
        for name in {"together", "apart"} & fields.keys():
            fields[name] = groups_of_several(self._graph, fields[name], name)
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
            raise TypeError("k is needed, unless max_size, shares, machines or the like decide it")
        if self.machines is None or k < 1:
            check_k(k, len(self._graph._names.nodes))
        return k

    def loads(self, found: list[tuple[str, list[str]]]) -> dict[str, list[Number]]:
        types = self._size_types or [as_in_file] * len(found)
        return {name: list(map(it, loads)) for (name, loads), it in zip(found, types, strict=False)}

    def on_machines(self, parts: Any) -> list[int]:
        """The place of each node's machine in a partition."""
        named = complete(self._graph, self._machine_names(parts, "the partition"), "the partition")
        return places_of(named, self.machines or [])

    def _machine_names(self, parts: Any, what: str) -> Sequence[Any]:
        if isinstance(parts, Partition) and parts._machines is not None:
            parts = parts.placement
        return part_names(self._graph, listed(parts, what), self._order, what)

    def _set_sizes(self, data: Any, sizes: Columns | None, default: Number | None) -> None:
        netlist = self.input.netlist
        own = self._graph._sizes
        self.size_type: NumberType = int if own is None else sum_type(own)
        if sizes is not None:
            resources = [
                (name, sizes_of(data, self._graph, it, self._order, default)) for name, it in sizes
            ]
            self._size_types = [sum_type(amounts) for _, amounts in resources]
            self.size_type = next(iter(self._size_types), self.size_type)
            self.native.set("sizes", resources)
        elif own is not None and netlist is not None and netlist._native.sizes() is None:
            # A netlist that was not read from a file keeps its sizes with its nodes alone.
            self.native.set("sizes", [("", own)])

    def _set_machines(self, machines: Any) -> None:
        self.machines, capacities = machines_of(machines)
        number = float if float in self._size_types else int
        limits = [(name, [at_most(it, number) for it in column]) for name, column in capacities]
        self.native.set("machines", (list(map(str, self.machines)), limits))

    def _set_parts(self, fixed: Any, terminals: Any, start: Any) -> None:
        if hasattr(fixed, "items"):
            self.native.set("allowed", allowed_parts(self._graph, fixed, self.machines))
        elif fixed is not None:
            self.native.set("fixed", fixed_parts(self._graph, fixed, self._order))
        if terminals is not None:
            self.native.set("terminals", groups(self._graph, terminals))
        if start is not None:
            self.native.set("start", self.start(start))

    def start(self, start: Any) -> Sequence[int]:
        """Each node's part at the start."""
        if (machines := self.machines) is None:
            return start_of(self._graph, start, self._order, self.k)
        names = self._machine_names(start, "the start")
        return around_new_nodes(names, lambda it: places_of(it, machines, may_be_gone=True))


def check_k(k: int, nodes: int) -> None:
    if not 1 <= k <= nodes:
        raise ValueError(f"k is {k}, but must be from 1 to {nodes}, the number of nodes")
