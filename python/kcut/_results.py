"""What the cuts return."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ._division import Division, in_pieces
from ._names import Edge, Node, Number

WEAKEST_GAP = 0.5
"""A bound that leaves a larger gap says nothing about the cut."""


@dataclass(frozen=True, repr=False)
class KCut(Division):
    """A division into `parts`, by `cut_edges` of total `weight`.

    No such cut weighs less than `lower_bound`. `gap` is the share of the weight above that, and
    `optimal` is True if the cut is proven minimum. If it is not, `stop_reason` says why the search
    ended: "budget", "time", "memory", "depth" or "rounding". `sizes` has the size of each part.

    The cut of a netlist has no edges. `cut_nets` then has the places of its cut nets, from 0.
    """

    weight: Number
    lower_bound: Number
    gap: float
    optimal: bool
    cut_edges: list[Edge]
    sizes: list[Number] = field(default_factory=list)
    cut_nets: list[int] | None = None
    stop_reason: str | None = None

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The first release had no sizes.
        vars(self).update({"sizes": list(map(len, state["parts"]))} | state)

    def _repr_svg_(self) -> str | None:
        return super()._repr_svg_() if self.cut_nets is None else None

    def _summary(self) -> str:
        bound = f"lower bound {self.lower_bound}" if self.gap <= WEAKEST_GAP else "not proven"
        proof = "proven minimum" if self.optimal else bound
        summary = f"{len(self.parts)}-cut of weight {self.weight}, {proof}"
        if self._graph is None or self.cut_nets is not None:
            return summary
        part_of = self._part_numbers(self._graph)
        return summary + in_pieces(self._graph._native, part_of, len(self.parts))


@dataclass(frozen=True, repr=False)
class MinCut(Division):
    """A minimum cut between s and t. `parts` are the side of s and the side of t. In an odd
    cut, s is the first of the odd nodes.

    `cut_edges` is None if the cut came from a loaded tree, which has no graph. If that tree was
    rounded, `rounded_to` is its step.
    """

    weight: Number
    cut_edges: list[Edge] | None
    rounded_to: Number | None = None

    def _summary(self) -> str:
        rounding = "" if self.rounded_to is None else f", in multiples of {self.rounded_to}"
        return f"minimum cut of weight {self.weight}{rounding}"


@dataclass(frozen=True, repr=False)
class Communities(Division):
    """The `parts` of the cut clustering at `alpha`, and their `modularity`.

    `rounded_to` is the step to which the weights were rounded, if they lie too far apart.
    """

    alpha: float
    modularity: float
    rounded_to: Number | None = None

    def _summary(self) -> str:
        return (
            f"{len(self.parts)} communities at alpha {self.alpha}, modularity {self.modularity:.3f}"
        )


@dataclass(frozen=True, repr=False)
class WellConnected(Division):
    """Communities with no light cut inside, and their `modularity`.

    `connectivities` has the minimum cut inside each of the `parts`, or None for a single node.
    `failed` counts the clusters of the start, or else of Leiden, that had to be split.
    `rounded_to` is the step to which the weights were rounded, if they lie too far apart.
    """

    connectivities: list[Number | None]
    modularity: float
    failed: int
    rounded_to: Number | None = None

    def _summary(self) -> str:
        alone = self.connectivities.count(None)
        communities = f"{len(self.parts) - alone} communities and {alone} nodes alone"
        return f"{communities}, modularity {self.modularity:.3f}"


class Cut(NamedTuple):
    """A division of the nodes into two sides, given by the smaller."""

    weight: Number
    side: set[Node]


class Link(NamedTuple):
    """One of the links that an edge is made of. `id` is None if the input gave it none."""

    source: Node
    target: Node
    weight: Number
    id: Any


class MinimalCut(NamedTuple):
    """A cut that leaves two connected sides: the smaller `side`, and the `links` between them."""

    weight: Number
    side: set[Node]
    links: list[Link]


class LinkFailure(NamedTuple):
    """A link, the `connectivity` of its ends, and what is `left` of that if it alone fails.

    If it is a bridge, `stranded` counts the nodes on its smaller side. Otherwise that is 0.
    """

    source: Node
    target: Node
    weight: Number
    connectivity: Number
    left: Number
    stranded: int
    id: Any


class Failure(NamedTuple):
    """A failure that cuts something off from the largest piece of a network.

    `kind` is "link", "site", "group" or "pair". `failed` lists the one or two that fail: each a
    `Link`, a node or the name of a group, as `kinds` says. `stranded` is the size of all that is
    cut off, a failed site aside. Failures that tie have the same `rank`. For a bridge, or a site
    between two, `chain` is the number of bridges in their chain. Otherwise it is 0.
    """

    rank: int
    kind: str
    failed: list[Any]
    stranded: Number
    kinds: list[str]
    chain: int


class VertexCut(NamedTuple):
    """A `separator` of nodes, their total size as the `weight`, and a `side` that they cut off."""

    weight: Number
    separator: set[Node]
    side: set[Node]


class Level(NamedTuple):
    """How many components there are at one connectivity, and the size of the largest."""

    connectivity: Number
    components: int
    largest: int
