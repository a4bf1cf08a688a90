"""The cheapest links to build, so that no light cut is left.

This is a covering problem with a constraint for each cut. `network` finds the constraints that a
choice of links violates, `search` solves for those found so far, and the two take turns.
"""

import importlib.util
import math
import time
from dataclasses import dataclass
from typing import Any

from .._build import AUTO, Capacity, plain_number
from .._graph import as_graph
from .._names import Number
from .candidates import Candidate, read_candidates


@dataclass(frozen=True, repr=False)
class Augmentation:
    """The candidate `links` to build, at a total `cost`.

    No choice that reaches the connectivity costs less than `lower_bound`. `optimal` is True if
    this one is proven cheapest, and False if the time ran out first.
    """

    links: list[Candidate]
    cost: Number
    lower_bound: Number
    optimal: bool

    def __repr__(self) -> str:
        proof = "proven cheapest" if self.optimal else f"lower bound {self.lower_bound}"
        links = "1 link" if len(self.links) == 1 else f"{len(self.links)} links"
        return f"<kcut.Augmentation: {links} at a cost of {self.cost}, {proof}>"


def augment(
    G: Any,
    connectivity: Number,
    candidates: Any,
    capacity: Capacity = AUTO,
    *,
    time_limit: float | None = None,
) -> Augmentation:
    """The cheapest `candidates` with which every cut of `G` weighs `connectivity` or more.

    A candidate is `(u, v, cost, capacity)`, or `(u, v, d)` with those two keys in a dictionary.
    `candidates` may also be a frame with the columns "cost" and "capacity". If every link of `G`
    weighs 1, the capacity may be left out, and a mapping from each pair to its cost serves too.
    Each is built once or not at all, and may run beside a link of `G`.

    After `time_limit` seconds, the result is the best choice so far. There always is one: if all
    candidates together fall short, ValueError names a cut that stays too light. This needs SciPy.

    >>> path = [("a", "b"), ("b", "c")]
    >>> augment(path, 2, [("a", "b", 4), ("b", "c", 4), ("a", "c", 7)]).links
    [Candidate(source='a', target='c', cost=7, capacity=1)]
    """
    if importlib.util.find_spec("scipy") is None:
        raise ModuleNotFoundError("augment needs SciPy; pip install 'kcut[augment]'", name="scipy")
    from .network import Network
    from .search import Search

    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit is {time_limit}, but must be 0 or more")
    deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
    if not 0 <= float(connectivity) < math.inf:
        raise ValueError(f"connectivity is {connectivity}, but must be finite, and 0 or more")
    graph = as_graph(G, capacity)
    is_weighted = any(weight != "1" for _, _, weight, _ in graph._native.links())
    offered = read_candidates(candidates, is_weighted)
    network = Network(graph, plain_number(connectivity), offered)
    search = Search(network, [float(candidate.cost) for candidate in offered], deadline)
    search.run()

    links = [offered[place] for place in search.chosen()]
    cost = total([link.cost for link in links])
    are_whole = all(isinstance(candidate.cost, int) for candidate in offered)
    bound = math.ceil(search.lower_bound) if are_whole else search.lower_bound
    optimal = search.is_proven or bound >= cost
    return Augmentation(links, cost, cost if optimal else bound, optimal)


def total(costs: list[Any]) -> Number:
    has_floats = any(isinstance(cost, float) for cost in costs)
    return math.fsum(costs) if has_floats else sum(costs)
