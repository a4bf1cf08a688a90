"""The caller's own nodes and numbers, for the indices and decimal text of the compiled code."""

import difflib
import math
import numbers
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, TypeAlias

Node: TypeAlias = Any
"""Any hashable object."""

Number: TypeAlias = int | float | Decimal
Edge: TypeAlias = tuple[Node, Node, Number]


@dataclass
class Names:
    nodes: Sequence[Node]
    """A range starts at 0, and saves making an object for each node."""

    number: Callable[[str], Number]

    link_ids: Sequence[Any] | None = None
    """The caller's ids, if the compiled code knows each by a place among them."""

    @cached_property
    def indices(self) -> dict[Hashable, int]:
        return {node: index for index, node in enumerate(self.nodes)}

    def index(self, node: Node) -> int:
        is_index = isinstance(self.nodes, range) and isinstance(node, numbers.Integral)
        if is_index and 0 <= node < len(self.nodes):
            return int(node)
        try:
            return self.indices[node]
        except KeyError:
            raise self.unknown(node) from None

    def unknown(self, node: Node) -> KeyError:
        by_text = {str(other): other for other in self.nodes}
        near = [repr(by_text[text]) for text in difflib.get_close_matches(str(node), by_text)]
        hint = f"; did you mean {' or '.join(near)}?" if near else ""
        return KeyError(f"there is no node {node!r}{hint}")

    def labels(self) -> list[str]:
        """Distinct text for the nodes, as errors, pictures and saved trees show them."""
        for show in (str, repr):
            labels = list(map(show, self.nodes))
            if len(set(labels)) == len(labels):
                return labels
        return [f"{label} #{index}" for index, label in enumerate(labels)]

    def step(self, text: str | None) -> Number | None:
        """The step of a rounding, which may be finer than whole weights or the least float."""
        if text is None:
            return None
        return Decimal(text) if self.number is Decimal or not float(text) else float(text)

    def weight(self, text: str) -> Number:
        return math.inf if text == "inf" else self.number(text)

    def link_places(self) -> list[int | None] | None:
        """For each link, the first place of its id. So equal ids stay equal."""
        if self.link_ids is None:
            return None
        first: dict[str, int] = {}
        ids = enumerate(self.link_ids)
        return [None if it is None else first.setdefault(repr(it), place) for place, it in ids]

    def link_id(self, text: str | None) -> Any:
        return text if text is None or self.link_ids is None else self.link_ids[int(text)]

    def parts(self, parts: Iterable[Iterable[int]]) -> list[set[Node]]:
        node = self.nodes.__getitem__
        return [set(map(node, part)) for part in parts]

    def edges(self, edges: Iterable[tuple[int, int, str]]) -> list[Edge]:
        nodes, number = self.nodes, self.number
        return [
            (nodes[u], nodes[v], math.inf if weight == "inf" else number(weight))
            for u, v, weight in edges
        ]
