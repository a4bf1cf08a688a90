"""Unequal parts, several sizes, volume and hierarchies, beside gpmetis and Scotch.

All tools read the same METIS file and have a tolerance of 3%. Their parts are scored here.
"""

import re
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from math import prod
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import numpy
from numpy.typing import NDArray

import partition_peers as peers
from harness import KCUT, Command, finish, generated, graph_files, header, row, short_name, stats
from partition_peers import IMBALANCE, Instance

Array = NDArray[Any]

FAMILIES, SIZE = ["weighted_grid", "powerlaw"], 10_007
"""What is generated if no graphs are given."""

SHARES = [[3, 1], [8, 4, 2, 1, 1], [4] * 4 + [2] * 8 + [1] * 16]
KS = [4, 16]
HIERARCHIES = [[4, 4, 3], [4, 4, 4], [2, 8]]
DISTANCES = [1, 10, 100]
REGIONS, REGION_RESOURCES, LARGEST_NEED = 32, 3, 20


@dataclass(frozen=True)
class Result:
    cost: float
    seconds: float
    balance: float
    """The most that any part has of any size, over its share."""


class Case:
    """One request, in a folder of its own. `sizes` has a column for each resource."""

    def __init__(self, graph: Instance, shares: list[int], sizes: Array | None = None) -> None:
        self.graph, self.k = graph, len(shares)
        self.shares = numpy.array(shares) / sum(shares)
        self.sizes = numpy.ones((graph.vertices, 1), dtype=int) if sizes is None else sizes
        self.folder = tempfile.TemporaryDirectory()
        self.path = Path(self.folder.name, "input.graph")
        self.cost: Callable[[Array], float] = self.cut
        with self.path.open("w") as file:
            print(graph.vertices, len(graph.us), "011", self.sizes.shape[1], file=file)
            arcs = numpy.column_stack([graph.heads + 1, graph.arc_weights])
            for own, its_arcs in zip(
                self.sizes, numpy.split(arcs, graph.starts[1:-1]), strict=True
            ):
                print(*own, *its_arcs.ravel(), file=file)

    def cut(self, parts: Array) -> float:
        return float(self.graph.weights[parts[self.graph.us] != parts[self.graph.vs]].sum())

    def volume(self, parts: Array) -> float:
        tails = numpy.repeat(numpy.arange(self.graph.vertices), numpy.diff(self.graph.starts))
        there = parts[self.graph.heads]
        return len(numpy.unique((tails * self.k + there)[there != parts[tails]]))

    def mapping_cost(self, widths: list[int], parts: Array) -> float:
        rises = enumerate(distance_rises(widths))
        return sum(rise * self.cut(parts // prod(widths[:level])) for level, rise in rises)

    def score(self, parts: Array, seconds: float) -> Result:
        loads = numpy.array([numpy.bincount(parts, it, self.k) for it in self.sizes.T])
        due = numpy.ceil(numpy.outer(self.sizes.sum(axis=0), self.shares))
        return Result(self.cost(parts), seconds, float((loads / due).max()))

    def kcut(self, flags: Command, seed: int) -> Result:
        out = self.path.with_suffix(".part")
        limits = ["-k", self.k, "--imbalance", IMBALANCE, "--seed", seed, "--threads", 1]
        run = finish([KCUT, "partition", self.path, *limits, *flags, "--stats", "-o", out])
        result = self.score(numpy.loadtxt(out, dtype=int), stats(run)["solving"])
        # Sizes with a common divisor may round a share up a little further.
        if result.balance > 1 + IMBALANCE + 1e-3:
            raise SystemExit(f"a part is too large with {flags}")
        return result

    def gpmetis(self, flags: Command, seed: int) -> Result:
        tolerance = f"-ufactor={round(1000 * IMBALANCE)}"
        out = finish(["gpmetis", tolerance, f"-seed={seed}", *flags, self.path, self.k]).out
        parts = numpy.loadtxt(f"{self.path}.part.{self.k}", dtype=int)
        return self.score(parts, max(number_after("Partitioning:", out), 0.001))

    def scotch(self, widths: list[int], seed: int) -> Result:
        """Scotch takes no seed here, and adds up the costs of a tree's links."""
        source, target, out = (self.path.with_suffix(it) for it in (".grf", ".tgt", ".map"))
        finish(["gcv", "-ic", self.path, source])
        levels = reversed(list(zip(widths, distance_rises(widths), strict=True)))
        target.write_text(f"tleaf {len(widths)} {' '.join(f'{a} {b}' for a, b in levels)}\n")
        run = finish(["scotch_gmap", f"-b{IMBALANCE}", "-cq", "-Cd", "-vt", source, target, out])
        rows = numpy.loadtxt(out, dtype=int, skiprows=1)
        parts = rows[rows[:, 0].argsort(), 1]
        return self.score(parts, number_after("Mapping", run.out + run.err))


def distance_rises(widths: list[int]) -> list[int]:
    return [int(it) for it in numpy.diff([0, *DISTANCES[: len(widths)]])]


def number_after(word: str, text: str) -> float:
    return float(re.findall(rf"{word}\s+([\d.e+-]+)", text)[0])


Solver = Callable[[int], Result]
Contest = tuple[str, Solver, dict[str, Solver]]
"""What is asked, kcut's way to answer it by a seed, and each peer's."""


def with_shares(graph: Instance) -> Iterator[Contest]:
    for shares in SHARES:
        case = Case(graph, shares)
        targets = case.path.with_suffix(".shares")
        # gpmetis gives the last part what is left.
        targets.write_text("".join(f"{p} = {it}\n" for p, it in enumerate(case.shares[:-1])))
        ours = partial(case.kcut, ["--shares", ",".join(map(str, shares))])
        yield f"{case.k} parts", ours, {"gpmetis": partial(case.gpmetis, [f"-tpwgts={targets}"])}


def several_sizes(graph: Instance) -> dict[str, Array]:
    """Vertices and edges, as graph learning balances them; and needs that differ by region."""
    degrees = numpy.column_stack([numpy.ones(graph.vertices, dtype=int), numpy.diff(graph.starts)])
    needs = numpy.random.default_rng(1).integers(LARGEST_NEED, size=(REGIONS, REGION_RESOURCES))
    return {"degrees": degrees, "regions": needs[peers.metis_parts(graph, REGIONS, 1)[0]]}


def with_sizes(graph: Instance) -> Iterator[Contest]:
    for name, sizes in several_sizes(graph).items():
        for k in KS:
            case = Case(graph, [1] * k, sizes)
            yield f"{name}, {k}", partial(case.kcut, []), {"gpmetis": partial(case.gpmetis, [])}


def with_volume(graph: Instance) -> Iterator[Contest]:
    for k in KS:
        case = Case(graph, [1] * k)
        case.cost = case.volume
        ours = partial(case.kcut, ["--objective", "volume"])
        yield f"{k} parts", ours, {"gpmetis": partial(case.gpmetis, ["-objtype=vol"])}


def with_hierarchy(graph: Instance) -> Iterator[Contest]:
    for widths in HIERARCHIES:
        case = Case(graph, [1] * prod(widths))
        case.cost = partial(case.mapping_cost, widths)
        name, distances = (":".join(map(str, it)) for it in (widths, DISTANCES[: len(widths)]))
        rivals: dict[str, Solver] = {
            "recursive bisection": partial(case.gpmetis, ["-ptype=rb"]),
            "Scotch": partial(case.scotch, widths),
        }
        yield name, partial(case.kcut, ["--hierarchy", name, "--distances", distances]), rivals


KINDS = {
    "shares": with_shares,
    "sizes": with_sizes,
    "volume": with_volume,
    "hierarchy": with_hierarchy,
}


def mean_of(solve: Solver, seeds: int) -> Result:
    results = [solve(seed) for seed in range(1, seeds + 1)]
    cost = geometric_mean(max(it.cost, 1e-9) for it in results)
    seconds = geometric_mean(it.seconds for it in results)
    return Result(cost, seconds, max(it.balance for it in results))


def main(paths: list[Path], kinds: list[str], seeds: int) -> None:
    files = graph_files(paths) or [generated(family, SIZE) for family in FAMILIES]
    graphs = {short_name(path): Instance(path) for path in files}
    for kind in kinds:
        table: list[list[float]] = []
        for name, graph in graphs.items():
            for request, solve, rivals in KINDS[kind](graph):
                if not table:
                    titles = ("Cost ÷ {}", "Time ÷ its", "Its balance")
                    header(kind, "Request", *(it.format(peer) for peer in rivals for it in titles))
                ours, figures = mean_of(solve, seeds), []
                for theirs in (mean_of(rival, seeds) for rival in rivals.values()):
                    ratios = ours.cost / theirs.cost, ours.seconds / theirs.seconds
                    figures += [*ratios, theirs.balance]
                row(name, request, *figures)
                table.append(figures)
        row("Geometric mean", "all", *map(geometric_mean, zip(*table, strict=True)))
        row("Largest", "all", *map(max, zip(*table, strict=True)))
