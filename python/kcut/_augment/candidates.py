"""The links that could be built, from the forms that they come in."""

import math
import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from .. import _native
from .._build import plain_number
from .._frames import sample
from .._names import Node, Number


class Candidate(NamedTuple):
    """A link that could be built."""

    source: Node
    target: Node
    cost: Number
    capacity: Number


def read_candidates(candidates: Any, is_weighted: bool) -> list[Candidate]:
    """Only beside links that all weigh 1 may a candidate leave out its capacity."""
    if isinstance(candidates, Mapping):
        rows: Iterable[Any] = (with_ends(pair, value) for pair, value in candidates.items())
    elif hasattr(candidates, "columns"):
        rows = frame_rows(candidates)
    elif hasattr(candidates, "adj"):
        rows = candidates.edges(data=True)
    else:
        rows = candidates
    return [as_candidate(row, None if is_weighted else 1) for row in rows]


def with_ends(pair: Any, value: Any) -> tuple[Any, ...]:
    return (*pair, *value) if isinstance(value, tuple) else (*pair, value)


def frame_rows(frame: Any) -> Iterable[tuple[Any, ...]]:
    names = list(frame.columns)
    if "cost" not in names:
        raise ValueError(f"the candidates have no column 'cost', only {names}")
    figures = [name for name in ("cost", "capacity") if name in names]
    others = [name for name in names if name not in figures]
    ends = _native.choose_ends(sample(others, [frame[name] for name in others]), None)
    if ends is None:
        raise ValueError("the candidates need two columns for their ends")
    columns = [others[ends[0]], others[ends[1]], *figures]
    return zip(*(frame[name].to_list() for name in columns), strict=True)


def as_candidate(row: Any, default_capacity: int | None) -> Candidate:
    match tuple(row):
        case (u, v, {"cost": cost} as attributes):
            capacity = attributes.get("capacity", default_capacity)
        case (u, v, cost) if not isinstance(cost, Mapping):
            capacity = default_capacity
        case (u, v, cost, capacity):
            pass
        case _:
            forms = "(u, v, cost), (u, v, cost, capacity) or (u, v, attributes) with a 'cost'"
            raise ValueError(f"expected a candidate as {forms}, not {row!r}")
    if capacity is None:
        raise ValueError(
            f"the candidate ({u!r}, {v!r}) has no capacity, but the graph's links do; "
            "give it one, or pass capacity=None to count links"
        )
    cost, capacity = amount(cost, "cost", u, v), amount(capacity, "capacity", u, v)
    if cost == math.inf:
        raise ValueError(f"the candidate ({u!r}, {v!r}) has an infinite cost; leave it out")
    return Candidate(u, v, cost, capacity)


def amount(value: Any, meaning: str, u: Node, v: Node) -> Number:
    if not isinstance(value, numbers.Real | Decimal) or not float(value) >= 0:
        raise ValueError(
            f"the candidate ({u!r}, {v!r}) has the {meaning} {value!r}, not a number of 0 or more"
        )
    number: Number = int(value) if isinstance(value, numbers.Integral) else plain_number(value)
    return number
