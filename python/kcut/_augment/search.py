"""Solving with the constraints found so far, until a solution violates no other."""

import math
import time
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from . import covering
from .covering import TOLERANCE, Constraint
from .network import Flags, Floats, Goal

SCALED_COST = 1e6
"""HiGHS sees costs in which the best choice so far has this one, far above its tolerances."""

ROUNDING = 1e-9
"""The share by which a bound from HiGHS may be off."""

ENTRIES_A_SECOND = 2e6
"""About how fast HiGHS takes in a matrix. It does not look at its clock until it has."""

MOST_STALLED_ROUNDS = 5
"""So many rounds of linear programs may fail to raise the bound, before integer ones take over."""


class Search:
    """`best` always reaches the connectivity, and nothing that does costs under `lower_bound`."""

    def __init__(self, network: Goal, costs: list[float], deadline: float) -> None:
        network.check_reachable()
        self.network, self.costs, self.deadline = network, np.array(costs, float), deadline
        self.constraints: dict[tuple[bytes, bytes], Constraint] = {}
        self.best = network.is_useful.copy()
        self.lower_bound = 0.0

    @property
    def is_proven(self) -> bool:
        return self.lower_bound >= self.cost(self.best) * (1 - 2 * ROUNDING)

    def run(self) -> None:
        self.complete(np.zeros(len(self.costs), bool))
        self.solve_relaxation()
        while self.should_go_on():
            shares = self.solve(is_integral=True)
            if shares is None:
                return
            self.complete(shares > 0.5)

    def chosen(self) -> list[int]:
        return [int(place) for place in np.flatnonzero(self.best)]

    def cost(self, chosen: Flags) -> float:
        return math.fsum(self.costs[chosen])

    def time_left(self) -> float:
        return max(self.deadline - time.monotonic(), 0)

    def should_go_on(self) -> bool:
        return not self.is_proven and self.time_for_solver() > 0

    def time_for_solver(self) -> float:
        entries = sum(len(it.candidates) for it in self.constraints.values())
        return max(self.time_left() - entries / ENTRIES_A_SECOND, 0)

    def solve_relaxation(self) -> None:
        """Linear programs are quick, and find most of the constraints that matter."""
        stalled = 0
        while self.should_go_on() and stalled < MOST_STALLED_ROUNDS:
            before, known = self.lower_bound, len(self.constraints)
            shares = self.solve(is_integral=False)
            if shares is None:
                return
            shares = np.where(shares > TOLERANCE, shares, 0)
            for cut in self.network.light_cuts(shares):
                if cut.shortfall > 10 * TOLERANCE * float(self.network.connectivity):
                    self.add(covering.of_cut(cut, shares, self.network.capacities))
            if len(self.constraints) == known:
                self.complete(shares > 0.5)
                return
            stalled = 0 if self.lower_bound > before * (1 + TOLERANCE) else stalled + 1

    def solve(self, is_integral: bool) -> Floats | None:
        """The share of each candidate in the cheapest way to meet the constraints, or in the best
        that there was time for. It raises the bound."""
        scale = SCALED_COST / self.cost(self.best)
        is_affordable = self.costs <= self.cost(self.best)
        matrix = covering.as_matrix(self.constraints.values(), len(self.costs))
        options = {"time_limit": self.time_for_solver(), "mip_rel_gap": 0}
        result: Any = milp(
            np.where(is_affordable, self.costs, 0) * scale,
            integrality=np.full(len(self.costs), is_integral),
            bounds=Bounds(0, (is_affordable & self.network.is_useful).astype(float)),
            constraints=LinearConstraint(matrix, lb=1),
            options=options,
        )
        if result.status not in (0, 1):
            raise RuntimeError(f"HiGHS failed: {result.message}")
        if result.success:
            bound = self.cost(result.x > 0.5) if is_integral else result.fun / scale
        else:
            bound = (result.mip_dual_bound or 0) / scale
        if math.isfinite(bound):
            self.lower_bound = max(self.lower_bound, bound * (1 - ROUNDING))
        shares: Floats | None = result.x
        return shares

    def complete(self, chosen: Flags) -> None:
        """Adds candidates until a choice reaches the connectivity, and keeps it if it is best."""
        while self.time_left() and (unmet := self.add_violated_by(chosen)):
            chosen[covering.cover_greedily(unmet, self.costs)] = True
        # Covering can take many rounds. Forests cost more, but each one helps every light cut.
        while not self.time_left() and (forest := self.network.cheapest_forest(chosen, self.costs)):
            chosen[forest] = True
        chosen = self.without_needless(chosen)
        if self.cost(chosen) <= self.cost(self.best):
            self.best = chosen

    def without_needless(self, chosen: Flags) -> Flags:
        """Leaves out what no known constraint needs. If that is too much, it shows new ones."""
        while self.constraints and self.time_left():
            fewer = covering.thin_out(chosen, self.constraints.values(), self.costs)
            if not self.add_violated_by(fewer):
                return fewer
        return chosen

    def add_violated_by(self, chosen: Flags) -> list[Constraint]:
        """Also returns what the other candidates must add across each cut that was found."""
        capacities, unmet = self.network.capacities, []
        for cut in self.network.light_cuts(chosen):
            unmet.append(covering.of_rest(cut, chosen, capacities))
            self.add(covering.of_cut(cut, chosen, capacities))
            self.add(unmet[-1])
        return unmet

    def add(self, constraint: Constraint) -> None:
        self.constraints[constraint.candidates.tobytes(), constraint.shares.tobytes()] = constraint
