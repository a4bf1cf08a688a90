"""Balanced partitions, beside the established partitioners."""

import json
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from itertools import chain
from pathlib import Path
from statistics import geometric_mean

import partition_peers as peers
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
    stats,
    with_peak,
)
from partition_peers import IMBALANCE, Instance, Outcome
from scaling import EDGES_PER_VERTEX

KS = [2, 8, 32]
LARGE_K = 64
PRESETS = ["fast", "default", "strong"]

MOST_HUB_DEGREE = 20
"""KaHIP strong is made for meshes. It skips a graph with a degree of this many times the mean."""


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


def cases(paths: list[Path]) -> list[tuple[Path, Instance, int]]:
    graphs = [(path, Instance(path)) for path in graph_files(paths)]
    return [(path, graph, k) for path, graph in graphs for k in KS if k <= graph.vertices // 2]


def default(paths: list[Path], seeds: int) -> None:
    """The weight and the time of each preset, and of Mt-KaHyPar's default, over METIS's."""
    names = [*(f"`{preset}`" for preset in PRESETS), "Mt-KaHyPar"]
    table = Ratios("Graph", "k", *(f"{name} {it}" for name in names for it in ("weight", "time")))
    for path, graph, k in cases(paths):
        metis = mean_of(partial(peers.metis, graph, k), seeds)
        found = [mean_of(partial(ours, path, k, flags=["--preset", it]), seeds) for it in PRESETS]
        found.append(mean_of(partial(peers.mt_kahypar, graph, k, preset="DEFAULT"), seeds))
        table.add(path.stem, k, *chain.from_iterable(outcome.over(metis) for outcome in found))
    table.close()


def strong(paths: list[Path], seeds: int) -> None:
    table = Ratios(
        "Graph", "k", "Weight ÷ KaHIP strong", "Time ÷ its", "Weight ÷ Mt-KaHyPar quality"
    )
    for path, graph, k in cases(paths):
        if graph.largest_degree() > MOST_HUB_DEGREE * len(graph.heads) / graph.vertices:
            continue
        kahip = mean_of(partial(peers.kahip_strong, graph, k), seeds)
        quality = mean_of(partial(peers.mt_kahypar, graph, k, preset="QUALITY"), seeds)
        flags = ["--time-limit", kahip.seconds]
        kcut = mean_of(partial(ours, path, k, flags=flags), seeds)
        table.add(path.stem, k, *kcut.over(kahip), kcut.weight / quality.weight)
    table.close()


def scale(edges: int) -> None:
    header("Graph", "Edges", "A tenth s", "Whole s", "Growth", "Two threads' gain", "Bytes an edge")
    for family, ratio in EDGES_PER_VERTEX.items():
        small, large = (generated(family, count // ratio) for count in (edges // 10, edges))
        limits = ["-k", LARGE_K, "--imbalance", IMBALANCE, "--stats"]
        runs = [
            finish(with_peak([KCUT, "partition", graph, *limits, "--threads", threads]))
            for graph, threads in [(small, 1), (large, 1), (large, 2)]
        ]
        if runs[1].out != runs[2].out:
            raise SystemExit(f"{large}: the cut depends on the number of threads")
        tenth, one, two = (stats(run)["solving"] for run in runs)
        count = kcut_json("info", large)["edges"]
        row(family, count, tenth, one, one / tenth, one / two, max(map(peak_bytes, runs)) / count)
