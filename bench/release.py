"""Today's kcut beside the last release, which is built from the repository's history."""

import json
from itertools import product
from pathlib import Path
from statistics import geometric_mean, median

import families
from balanced import KS, Ratios
from harness import (
    HOME,
    KCUT,
    ROOT,
    finish,
    generated,
    graph_files,
    header,
    row,
    short_name,
    stats,
)

RELEASE = "026da46"
ROUNDS = 5


def built_release() -> Path:
    folder = HOME / RELEASE
    if not folder.exists():
        folder.mkdir(parents=True)
        finish(["git", "-C", ROOT, "archive", "--output", folder / "source.tar", RELEASE])
        finish(["tar", "-xf", folder / "source.tar", "-C", folder])
    finish(["cargo", "build", "--release", "--locked", "--manifest-path", folder / "Cargo.toml"])
    return folder / "target" / "release" / "kcut"


def sorted_weights(tree: str) -> list[str]:
    return sorted(line.rpartition("\t")[2] for line in tree.splitlines()[1:])


def trees(paths: list[Path], size: int, rounds: int) -> None:
    graphs = graph_files(paths) or [generated(family, size) for family in families.SPARSE]
    compare_trees({short_name(graph): graph for graph in graphs}, rounds)


def planned(paths: list[Path], size: int, rounds: int) -> None:
    """Meshes, strips and roads, a grid of ten times their size, and any that are given."""
    graphs = {family: generated(family, size) for family in families.PLANNED}
    graphs["weighted_grid, large"] = generated("weighted_grid", 10 * size)
    compare_trees(graphs | {short_name(graph): graph for graph in graph_files(paths)}, rounds)


def compare_trees(graphs: dict[str, Path], rounds: int) -> None:
    """Whole processes that take turns. Each figure is the median of the rounds' own."""
    programs = [(KCUT, 1), (built_release(), 1), (KCUT, 2)]
    header("Graph", "Tree s", "Times as fast as the release", "Gain of two threads")
    ratios = []
    for name, graph in graphs.items():
        commands = [[program, "tree", graph, "--threads", threads] for program, threads in programs]
        ours, theirs, on_two = (finish(command).out for command in commands)
        if sorted_weights(ours) != sorted_weights(theirs) or ours != on_two:
            raise SystemExit(f"{graph}: the trees differ")
        times = [[finish(command).seconds for command in commands] for _ in range(rounds)]
        speed = median(then / now for now, then, _ in times)
        gain = median(one / two for one, _, two in times)
        row(name, median(now for now, _, _ in times), speed, gain)
        ratios.append((speed, gain))
    row("Geometric mean", "", *map(geometric_mean, zip(*ratios, strict=True)))


def partitions(paths: list[Path], seeds: int) -> None:
    """The default at 3%, on one thread. The two take turns, and each seed's least time counts."""
    programs = [[KCUT, "partition"], [built_release(), "cut"]]
    table = Ratios("Input", "k", "Weight ÷ the release's", "Time ÷ its")
    for path, k in product(graph_files(paths), KS):
        weights, times = [], []
        for seed in range(1, seeds + 1):
            flags = [
                "-k",
                k,
                "--imbalance",
                "3%",
                "--seed",
                seed,
                "--threads",
                1,
                "--stats",
                "--json",
            ]
            rounds = [[finish([*it, path, *flags]) for it in programs] for _ in range(ROUNDS)]
            now, then = (json.loads(run.out)["weight"] for run in rounds[0])
            weights.append(1.0 if now == then else now / then)
            now, then = (
                min(stats(run)["solving"] for run in runs) for runs in zip(*rounds, strict=True)
            )
            times.append(now / then)
        table.add(path.stem, k, geometric_mean(weights), geometric_mean(times))
    table.close()
