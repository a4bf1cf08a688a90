"""The arguments of a cut, as the library's request. Its rules are all the library's."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from . import _native
from ._arrays import sum_type
from ._build import Capacity, VertexOrder
from ._graph import Graph, as_graph
from ._hypergraph import Hypergraph, as_netlist
from ._inputs import is_graph_object
from ._names import Number
from ._node_values import fixed_parts, groups, sizes_of, start_of
from ._placement import Placement
from ._thresholds import at_least, at_most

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

    def cost_type(self, objective: Objective) -> Callable[[str], Number]:
        """A graph's volume is whole, whatever its weights are."""
        return int if objective == "volume" and self.netlist is None else self.graph._names.number

    @property
    def native(self) -> _native.Graph | _native.Hypergraph:
        return self.graph._native if self.netlist is None else self.netlist._native


class Request:
    """The compiled code reads these attributes. `data` is the input as the caller gave it."""

    def __init__(
        self,
        input: Input,
        data: Any,
        order: VertexOrder,
        *,
        sizes: Any,
        objective: Objective,
        default_size: Number | None = None,
        placement: Placement | None = None,
        imbalance: Number | str | None = None,
        max_size: Number | None = None,
        min_size: Number | None = None,
        connected: bool = False,
        fixed: Any = None,
        terminals: Iterable[Any] | None = None,
        start: Any = None,
        seed: int = 0,
        time_limit: float | None = None,
        best_effort: bool = False,
    ) -> None:
        graph = input.graph
        given = None if sizes is None else sizes_of(data, graph, sizes, order, default_size)
        resources = None if placement is None else placement.resources
        node_sizes = resources[0][1] if resources else graph._sizes if given is None else given
        self.size_type: Callable[[str], Number] = (
            int if node_sizes is None else sum_type(node_sizes)
        )
        # A compiled graph has its own sizes, but a netlist's may be with its nodes alone.
        self.sizes = given if input.netlist is None or resources else node_sizes
        self.placement = placement
        # A float such as 0.03 is meant as the decimal that it prints as.
        self.imbalance = None if imbalance is None else str(imbalance)
        self.max_size = None if max_size is None else at_most(max_size, self.size_type)
        self.min_size = None if min_size is None else at_least(min_size, self.size_type)
        self.connected = bool(connected)
        self.fixed = None if fixed is None else fixed_parts(graph, fixed, order)
        self.terminals = None if terminals is None else groups(graph, terminals)
        self.start = None if start is None else start_of(graph, start, order)
        self.objective = objective
        self.seed = seed or 0
        self.time_limit = time_limit
        self.best_effort = bool(best_effort)


def check_k(k: int, nodes: int) -> None:
    if not 1 <= k <= nodes:
        raise ValueError(f"k is {k}, but must be from 1 to {nodes}, the number of nodes")
