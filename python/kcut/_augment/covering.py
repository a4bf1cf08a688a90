"""Constraints that each ask for enough capacity across one cut, and greedy ways to meet them."""

import heapq
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from .network import Flags, Floats, LightCut, Places

TOLERANCE = 1e-6
"""HiGHS takes a constraint for met if it is off by less."""


class Constraint(NamedTuple):
    """The `shares` of the chosen `candidates` must add up to 1 or more."""

    candidates: Places
    shares: Floats


def of_cut(cut: LightCut, built: Floats | Flags, capacities: Floats) -> Constraint:
    """The candidates across a cut must make up what the network alone lacks there."""
    lack = cut.shortfall + float(capacities[cut.crossing] @ built[cut.crossing])
    return Constraint(cut.crossing, np.minimum(capacities[cut.crossing], lack) / lack)


def of_rest(cut: LightCut, chosen: Flags, capacities: Floats) -> Constraint:
    """Even with all that are `chosen`, the others must make up the shortfall.

    This is a knapsack-cover inequality (Carr, Fleischer, Leung and Phillips, 2000). The choice
    violates it by 1, so that no tolerance lets the solver make the same choice again.
    """
    others = cut.crossing[~chosen[cut.crossing]]
    return Constraint(others, np.minimum(capacities[others], cut.shortfall) / cut.shortfall)


def as_matrix(constraints: Iterable[Constraint], width: int) -> Any:
    candidates, shares = zip(*constraints, strict=True)
    starts = np.cumsum([0, *map(len, candidates)])
    arrays = np.concatenate(shares), np.concatenate(candidates), starts
    return csr_matrix(arrays, shape=(len(candidates), width))


def cover_greedily(constraints: list[Constraint], costs: Floats) -> list[int]:
    """Takes the candidate that covers the most for its cost, until nothing is left to cover."""
    columns = as_matrix(constraints, len(costs)).tocsc()
    lacking = np.ones(len(constraints))
    covered = np.asarray(columns.sum(axis=0)).ravel()
    places = np.flatnonzero(covered)
    # A price can only rise, so it is brought up to date only when it comes first.
    prices = sorted(zip((costs[places] / covered[places]).tolist(), places.tolist(), strict=True))
    taken: list[int] = []
    unmet = len(constraints)
    while prices and unmet:
        _, place = heapq.heappop(prices)
        rows, shares = column(columns, place)
        gains = np.minimum(shares, lacking[rows])
        if not (gain := gains.sum()):
            continue
        if prices and costs[place] / gain > prices[0][0]:
            heapq.heappush(prices, (costs[place] / gain, place))
            continue
        taken.append(place)
        left = lacking[rows] - gains
        lacking[rows] = np.where(left > TOLERANCE, left, 0)
        unmet = int(np.count_nonzero(lacking))
    return taken


def thin_out(chosen: Flags, constraints: Iterable[Constraint], costs: Floats) -> Flags:
    """The choice without each candidate that the constraints can spare, the dearest going first."""
    columns, kept = as_matrix(constraints, len(costs)).tocsc(), chosen.copy()
    slack = columns @ chosen.astype(float) - 1
    places = np.flatnonzero(chosen)
    for place in places[np.argsort(-costs[places], kind="stable")].tolist():
        rows, shares = column(columns, place)
        if (slack[rows] - shares >= -TOLERANCE).all():
            slack[rows] -= shares
            kept[place] = False
    return kept


def column(columns: Any, place: int) -> tuple[Places, Floats]:
    """The constraints that a candidate is in, and its share of each."""
    entries = slice(columns.indptr[place], columns.indptr[place + 1])
    return columns.indices[entries], columns.data[entries]
