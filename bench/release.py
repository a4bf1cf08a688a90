"""Today's kcut beside earlier releases, which are built from the repository's history."""

import json
from itertools import product
from pathlib import Path
from statistics import geometric_mean

import families
from balanced import KS, Ratios
from harness import HOME, KCUT, ROOT, best, finish, generated, graph_files, header, row, stats

TREE_RELEASE = "244cfcf"
PARTITION_RELEASE = "026da46"
ROUNDS = 5
SLOW_SECONDS = 2


def built_release(commit: str) -> Path:
    folder = HOME / commit
    if not folder.exists():
        folder.mkdir(parents=True)
        finish(["git", "-C", ROOT, "archive", "--output", folder / "source.tar", commit])
        finish(["tar", "-xf", folder / "source.tar", "-C", folder])
    finish(["cargo", "build", "--release", "--locked", "--manifest-path", folder / "Cargo.toml"])
    return folder / "target" / "release" / "kcut"


def sorted_weights(tree: str) -> list[str]:
    return sorted(line.rpartition("\t")[2] for line in tree.splitlines()[1:])


def trees(paths: list[Path], size: int) -> None:
    """Whole processes on one thread: one run if they are slow, and otherwise the best of five."""
    programs = [KCUT, built_release(TREE_RELEASE)]
    header("Graph", "Tree s", "Times faster than the release", "÷ `kcut info`")
    for graph in graph_files(paths) or [generated(family, size) for family in families.SPARSE]:
        commands = [[program, "tree", graph, "--threads", 1] for program in programs]
        ours, theirs = map(finish, commands)
        if sorted_weights(ours.out) != sorted_weights(theirs.out):
            raise SystemExit(f"{graph}: the trees have different weights")
        now, then = (
            (ours.seconds, theirs.seconds) if theirs.seconds > SLOW_SECONDS else best(*commands)
        )
        (reading,) = best([KCUT, "info", graph, "--threads", 1])
        row(graph.name.partition(".")[0], now, then / now, now / reading)


def partitions(paths: list[Path], seeds: int) -> None:
    """The default at 3%, on one thread. The two take turns, and each seed's least time counts."""
    programs = [[KCUT, "partition"], [built_release(PARTITION_RELEASE), "cut"]]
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
