"""The cheapest links to build, so that no light cut is left.

This is a covering problem with a constraint for each cut. `network` finds the constraints that a
choice of links violates, `search` solves for those found so far, and the two take turns.
"""

import importlib.util
import math
import time
from dataclasses import dataclass
from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal

from .._build import AUTO, Capacity, plain_number
from .._graph import Graph, as_graph, as_network
from .._names import Number
from .._notes import note
from .candidates import Candidate, read_candidates

if TYPE_CHECKING:
    from .network import Goal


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
    connectivity: Number | None = None,
    candidates: Any = None,
    capacity: Capacity = AUTO,
    *,
    survive: Literal["link", "site"] | None = None,
    time_limit: float | None = None,
) -> Augmentation:
    """The cheapest `candidates` with which every cut of `G` weighs `connectivity` or more.

    In place of a connectivity, `survive="link"` asks that no one link's failure split the network,
    and `survive="site"` that no one site's or link's does. Capacities then play no part.

    A candidate is `(u, v, cost, capacity)`, or `(u, v, d)` with those two keys in a dictionary.
    `candidates` may also be a frame with the columns "cost" and "capacity". If every link of `G`
    weighs 1, the capacity may be left out, and a mapping from each pair to its cost serves too.
    Each is built once or not at all, and may run beside a link of `G`.

    After `time_limit` seconds, the result is the best choice so far. There always is one: if all
    candidates together fall short, ValueError names a cut that stays too light. This needs SciPy.

    >>> path = [("a", "b"), ("b", "c")]
    >>> augment(path, 2, [("a", "b", 4), ("b", "c", 4), ("a", "c", 7)]).links
    [Candidate(source='a', target='c', cost=7, capacity=1)]
    >>> augment(path, candidates=[("a", "b", 1), ("b", "c", 1), ("a", "c", 7)], survive="site").cost
    7
    """
    if importlib.util.find_spec("scipy") is None:
        raise ModuleNotFoundError("augment needs SciPy; pip install 'kcut[augment]'", name="scipy")
    from .search import Search

    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit is {time_limit}, but must be 0 or more")
    deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
    if candidates is None or (connectivity is None) == (survive is None):
        raise TypeError("give the candidates, and either a connectivity or survive")
    if connectivity is None:
        goal, offered = survival_goal(G, survive, candidates)
    else:
        goal, offered = connectivity_goal(as_graph(G, capacity), connectivity, candidates)
    search = Search(goal, [float(candidate.cost) for candidate in offered], deadline)
    search.run()

    links = [offered[place] for place in search.chosen()]
    cost = total([link.cost for link in links])
    are_whole = all(isinstance(candidate.cost, int) for candidate in offered)
    bound = math.ceil(search.lower_bound) if are_whole else search.lower_bound
    optimal = search.is_proven or bound >= cost
    return Augmentation(links, cost, cost if optimal else bound, optimal)


def connectivity_goal(
    graph: Graph, connectivity: Number, candidates: Any
) -> tuple["Goal", list[Candidate]]:
    from .network import Network

    if not 0 <= float(connectivity) < math.inf:
        raise ValueError(f"connectivity is {connectivity}, but must be finite, and 0 or more")
    weights = {weight for _, _, weight, _ in graph._native.links()}
    offered = read_candidates(candidates, is_weighted=bool(weights - {"1"}))
    lightest = min(map(float, weights), default=0)
    if isinstance(connectivity, Integral) and connectivity in (2, 3) and lightest >= 10:
        raise ValueError(
            f"a connectivity of {connectivity} may count links, or be a capacity that any one link "
            'far exceeds; to survive a failure pass survive="link" or "site", to count links '
            f"capacity=None, and for a capacity {connectivity}.0"
        )
    if 1 < connectivity <= lightest:
        note(
            f"a connectivity of {connectivity} is a capacity, which any one link has; "
            'to survive a failure, pass survive="link" or "site"'
        )
    return Network(graph, plain_number(connectivity), offered), offered


def survival_goal(G: Any, survive: str | None, candidates: Any) -> tuple["Goal", list[Candidate]]:
    from .survival import AnyLink, AnySite

    if survive not in ("link", "site"):
        raise ValueError(f'survive is {survive!r}, but must be "link" or "site"')
    graph, offered = as_network(G), read_candidates(candidates, is_weighted=False)
    if survive == "link" or len(graph._names.nodes) < 3:
        return AnyLink(graph, offered), offered
    return AnySite(graph, offered), offered


def total(costs: list[Any]) -> Number:
    has_floats = any(isinstance(cost, float) for cost in costs)
    return math.fsum(costs) if has_floats else sum(costs)
