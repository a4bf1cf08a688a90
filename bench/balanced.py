"""Balanced partitions, beside the established partitioners."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from statistics import geometric_mean

import partition_peers as peers
from families import EDGES_PER_VERTEX
from harness import (
    KCUT,
    Command,
    finish,
    generated,
    graph_files,
    header,
    kcut_json,
    peak_bytes,
    row,
    short_name,
    stats,
    with_peak,
)
from partition_peers import IMBALANCE, Instance, Outcome

KS = [2, 8, 32]
WIDE_KS = [*KS, 128]
LARGE_K = 64

LARGE_GRAPHS = {
    "grid": 251_001,
    "powerlaw": 50_021,
    "roads": 200_003,
    "social": 100_003,
    "tetrahedra": 150_001,
}


def ours(path: Path, k: int, seed: int, flags: Command = ()) -> Outcome:
    """The time is that of solving, as `--stats` prints it."""
    limits = ["-k", k, "--imbalance", IMBALANCE, "--seed", seed]
    run = finish([KCUT, "partition", path, *limits, "--threads", 1, "--stats", "--json", *flags])
    cut = json.loads(run.out)
    if max(cut["sizes"]) > (1 + IMBALANCE) * -(-sum(cut["sizes"]) // k) + 1e-6:
        raise SystemExit(f"{path}: a part is too large")
    return Outcome(cut["weight"], stats(run)["solving"])


def mean_of(solve: Callable[[int], Outcome], seeds: int) -> Outcome:
    outcomes = [solve(seed) for seed in range(1, seeds + 1)]
    weight = geometric_mean(max(outcome.weight, 1e-9) for outcome in outcomes)
    return Outcome(weight, geometric_mean(outcome.seconds for outcome in outcomes))


class Ratios:
    """A table of ratios, which ends in each column's geometric means and largest value."""

    def __init__(self, *names: str) -> None:
        header(*names)
        self.rows_by_k: dict[int, list[tuple[float, ...]]] = defaultdict(list)

    def add(self, name: str, k: int, *ratios: float) -> None:
        row(name, k, *ratios)
        self.rows_by_k[k].append(ratios)

    def close(self) -> None:
        for k, rows in self.rows_by_k.items():
            row("Geometric mean", k, *map(geometric_mean, zip(*rows, strict=True)))
        columns = list(zip(*chain(*self.rows_by_k.values()), strict=True))
        row("Geometric mean", "all", *map(geometric_mean, columns))
        row("Largest", "all", *map(max, columns))


def cases(paths: list[Path], ks: list[int]) -> Iterator[tuple[Path, Instance, int]]:
    for path in paths:
        graph = Instance(path)
        yield from ((path, graph, k) for k in ks if k <= graph.vertices // 2)


def by_preset(path: Path, k: int, name: str, seeds: int) -> Outcome:
    return mean_of(partial(ours, path, k, flags=["--preset", name]), seeds)


def default(paths: list[Path], families_too: bool, seeds: int) -> None:
    """The weight and the time of the two quicker presets, over METIS's."""
    names = ["fast", "default"]
    table = Ratios("Graph", "k", *(f"`{name}` {it}" for name in names for it in ("weight", "time")))
    large = [generated(*graph) for graph in LARGE_GRAPHS.items()] if families_too else []
    for path, graph, k in cases(graph_files(paths) + large, WIDE_KS):
        metis = mean_of(partial(peers.metis, graph, k), seeds)
        found = [by_preset(path, k, name, seeds).over(metis) for name in names]
        table.add(short_name(path), k, *chain.from_iterable(found))
    table.close()


def scale(edges: int, preset: str) -> None:
    header("Graph", "Edges", "A tenth s", "Whole s", "Growth", "Two threads' gain", "Bytes an edge")
    for family, ratio in EDGES_PER_VERTEX.items():
        small, large = (generated(family, count // ratio) for count in (edges // 10, edges))
        limits = ["-k", LARGE_K, "--imbalance", IMBALANCE, "--preset", preset, "--stats"]
        runs = [
            finish(with_peak([KCUT, "partition", graph, *limits, "--threads", threads]))
            for graph, threads in [(small, 1), (large, 1), (large, 2)]
        ]
        if runs[1].out != runs[2].out:
            raise SystemExit(f"{large}: the cut depends on the number of threads")
        tenth, one, two = (stats(run)["solving"] for run in runs)
        count = kcut_json("info", large)["edges"]
        row(family, count, tenth, one, one / tenth, one / two, max(map(peak_bytes, runs)) / count)
