"""The goals of surviving any one failure. Links are counted here, and capacities play no part."""

from collections.abc import Iterator

import numpy as np

from .. import _native
from .._graph import Graph
from .._names import Names, Node, Number
from .candidates import Candidate
from .network import Flags, Floats, LightCut, Network


def ends_of_links(graph: Graph) -> list[tuple[int, int]]:
    return [(u, v) for u, v, *_ in graph._native.links()]


def counted(names: Names, pairs: list[tuple[int, int]]) -> Graph:
    graph = Graph.__new__(Graph)
    graph._names = Names(names.nodes, int)
    graph._native, _ = _native.Builder(len(names.nodes), None, pairs, None).build("sum")
    return graph


class AnyLink(Network):
    """Every cut must have two links."""

    def __init__(self, graph: Graph, candidates: list[Candidate]) -> None:
        links = counted(graph._names, ends_of_links(graph))
        super().__init__(links, 2, [it._replace(capacity=1) for it in candidates])

    def why_unreachable(self, side: str, shortfall: float) -> str:
        return f"even with all candidates, one link's failure or none cuts off {side}"


class OneSite(Network):
    """Without this site, every cut must have a link."""

    def __init__(self, links: Graph, site: Node, candidates: list[Candidate]) -> None:
        self.site, failed = site, links._names.index(site)
        pairs = [ends for ends in ends_of_links(links) if failed not in ends]
        # As a leaf, the site needs no link and helps no other.
        pairs.append((failed, 0 if failed else 1))
        usable = [it._replace(capacity=int(site not in it[:2])) for it in candidates]
        super().__init__(counted(links._names, pairs), 1, usable)

    def why_unreachable(self, side: str, shortfall: float) -> str:
        return f"even with all candidates, the failure of {self.site!r} cuts off {side}"


class AnySite:
    """A `Goal` that is met once that of each site is. With three nodes or more, so is `AnyLink`."""

    def __init__(self, graph: Graph, candidates: list[Candidate]) -> None:
        names = graph._names
        links = counted(names, ends_of_links(graph))
        self.networks = [OneSite(links, names.nodes[it], candidates) for it in weak_sites(links)]
        self.connectivity: Number = 1
        self.capacities = np.ones(len(candidates))
        self.is_useful = np.zeros(len(candidates), bool)
        for network in self.networks:
            self.is_useful |= network.is_useful

    def light_cuts(self, shares: Floats | Flags) -> Iterator[LightCut]:
        return (cut for network in self.networks for cut in network.light_cuts(shares))

    def cheapest_forest(self, chosen: Flags, costs: Floats) -> list[int]:
        more = chosen.copy()
        for network in self.networks:
            more[network.cheapest_forest(more, costs)] = True
        return [int(place) for place in np.flatnonzero(more & ~chosen)]

    def check_reachable(self) -> None:
        for network in self.networks:
            network.check_reachable()


def weak_sites(links: Graph) -> list[int]:
    """The cut vertices, or all sites of a network that is in pieces."""
    count = len(links._names.nodes)
    if len(links._native.components("1", False, False, None)) > 1:
        return list(range(count))
    rows, _ = _native.failures(links._native, 1, None, None)
    return [failed for _, (failed,), *_ in rows if isinstance(failed, int)]
