"""A network with its candidate links, and the cuts that a choice of those leaves too light."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import DisjointSet

from .. import _native
from .._build import number_type
from .._graph import Graph
from .._names import Number
from .._thresholds import at_least
from .candidates import Candidate

Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Places: TypeAlias = NDArray[np.intp]

SHOWN_NODES = 5


class LightCut(NamedTuple):
    side: Flags
    crossing: Places
    """The candidates with one end on each side."""

    shortfall: float


class Goal(Protocol):
    """What a search needs to know. `Network` describes the members."""

    connectivity: Number
    capacities: Floats
    is_useful: Flags

    def light_cuts(self, shares: Floats | Flags) -> Iterator[LightCut]: ...
    def cheapest_forest(self, chosen: Flags, costs: Floats) -> list[int]: ...
    def check_reachable(self) -> None: ...


class Network:
    """Each class of nodes that is well enough connected already is one node here.

    Whether a cut is too light is decided in exact weights, as everywhere in kcut.
    """

    def __init__(self, graph: Graph, connectivity: Number, candidates: list[Candidate]) -> None:
        self.names = names = graph._names
        kinds = {type(names.number("0")), *(type(it.capacity) for it in candidates)}
        least = at_least(connectivity, number_type(kinds))
        self.connectivity, self.least = connectivity, Decimal(least)

        classes = graph._native.components(least, False, False, None)
        self.size = len(classes)
        self.class_of = np.zeros(len(names.nodes), np.intp)
        for number, members in enumerate(classes):
            self.class_of[members] = number
        class_of = self.class_of.tolist()
        links = [(class_of[u], class_of[v], weight) for u, v, weight, _ in graph._native.links()]
        self.pairs = [(u, v) for u, v, _ in links if u != v]
        self.weights = [weight for u, v, weight in links if u != v]

        ends = [[names.index(it.source), names.index(it.target)] for it in candidates]
        self.ends = self.class_of[np.array(ends, np.intp).reshape(-1, 2)]
        # More capacity than the connectivity is of no use, and a cut tree needs finite weights.
        self.exact_capacities = [min(it.capacity, 2 * connectivity) for it in candidates]
        self.capacities = np.array(self.exact_capacities, float)
        self.is_useful = (self.ends[:, 0] != self.ends[:, 1]) & (self.capacities > 0)

    def light_cuts(self, shares: Floats | Flags) -> Iterator[LightCut]:
        """Some cuts that are too light if this share of each candidate is built: one for each such
        edge of the cut tree. There are none just if the connectivity is reached."""
        edges = _native.Tree(self.built(shares), None).edges()
        shortfalls = [(child, self.least - Decimal(weight)) for child, _, weight in edges]
        light = [(child, float(shortfall)) for child, shortfall in shortfalls if shortfall > 0]
        if not light:
            return
        starts, sizes = subtrees([(child, parent) for child, parent, _ in edges], self.size)
        sources, targets = starts[self.ends].T
        for child, shortfall in light:
            start, end = starts[child], starts[child] + sizes[child]
            has_source, has_target = ((start <= it) & (it < end) for it in (sources, targets))
            crossing = np.flatnonzero((has_source != has_target) & self.is_useful)
            yield LightCut((start <= starts) & (starts < end), crossing, shortfall)

    def cheapest_forest(self, chosen: Flags, costs: Floats) -> list[int]:
        """Further candidates, of which one or more cross each cut that is still too light: a
        minimum spanning forest on the classes of nodes that no such cut separates."""
        classes = self.built(chosen).components(str(self.least), False, False, None)
        joined = DisjointSet(range(self.size))
        for members in classes:
            for node in members:
                joined.merge(members[0], node)
        places = np.flatnonzero(self.is_useful & ~chosen)
        places = places[np.argsort(costs[places] / self.capacities[places], kind="stable")]
        ends = zip(places.tolist(), self.ends[places].tolist(), strict=True)
        return [place for place, (u, v) in ends if joined.merge(u, v)]

    def check_reachable(self) -> None:
        """Raises ValueError if all candidates together leave a cut too light."""
        for cut in self.light_cuts(self.is_useful):
            is_inside = cut.side[self.class_of]
            side = np.flatnonzero(is_inside if is_inside.mean() <= 0.5 else ~is_inside)
            nodes = [repr(self.names.nodes[index]) for index in side[:SHOWN_NODES].tolist()]
            more = f" and {len(side) - SHOWN_NODES} more" if len(side) > SHOWN_NODES else ""
            raise ValueError(self.why_unreachable(", ".join(nodes) + more, cut.shortfall))

    def why_unreachable(self, side: str, shortfall: float) -> str:
        return (
            f"the candidates cannot reach a connectivity of {self.connectivity}: with all of "
            f"them, the cut around {side} still lacks {shortfall:g}"
        )

    def built(self, shares: Floats | Flags) -> _native.Graph:
        places = np.flatnonzero((shares > 0) & self.is_useful)
        added: list[Any] = [
            self.exact_capacities[place] if share == 1 else self.capacities[place].item() * share
            for place, share in zip(places.tolist(), shares[places].tolist(), strict=True)
        ]
        pairs = self.pairs + [(u, v) for u, v in self.ends[places].tolist()]
        return _native.Builder(self.size, None, pairs, self.weights + added).build("sum")[0]


def subtrees(edges: list[tuple[int, int]], size: int) -> tuple[Places, list[int]]:
    """Each node's place in a preorder of the tree, and the size of its subtree. The root is 0."""
    children: list[list[int]] = [[] for _ in range(size)]
    for child, parent in edges:
        children[parent].append(child)
    order, waiting = [], [0]
    while waiting:
        order.append(waiting.pop())
        waiting += children[order[-1]]
    sizes = [1] * size
    for node in reversed(order):
        sizes[node] += sum(sizes[child] for child in children[node])
    return np.argsort(order), sizes
