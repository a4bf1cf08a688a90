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
    Command,
    best,
    finish,
    generated,
    graph_files,
    header,
    row,
    short_name,
    stats,
)

RELEASE = "bf6b8f0"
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


def orders(sizes: list[int], rounds: int) -> None:
    """Each family's largest ratio of times, over the sizes, for each order of its lines."""
    release, graph = built_release(), HOME / "ordered.txt"
    header("Family", *(f"Time ÷ the release's, {name}" for name in families.ORDERS))
    for family in sorted(families.SPARSE | families.PLANNED):
        cells = []
        for order in families.ORDERS.values():
            ratios = {}
            for size in sizes:
                families.write(family, size, 1, graph, order)
                ratios[size] = time_ratio(graph, release, rounds)
            worst = max(ratios, key=ratios.__getitem__)
            cells.append(f"{ratios[worst]:.2f} at {worst:,}")
        row(family, *cells)


def time_ratio(graph: Path, release: Path, rounds: int) -> float:
    """Whole processes on one thread take turns, and each one's least time counts. One round is
    enough if today's is no slower in it."""
    commands = [[program, "tree", graph, "--threads", 1] for program in (KCUT, release)]
    ours, theirs = map(finish, commands)
    if sorted_weights(ours.out) != sorted_weights(theirs.out):
        raise SystemExit(f"{graph}: the trees differ")
    now, then = ours.seconds, theirs.seconds
    if now > then and rounds > 1:
        now, then = map(min, (now, then), best(*commands, rounds=rounds - 1))
    return now / then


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
    """Each preset beside the release's, at 3% and on one thread."""
    programs, presets = (KCUT, built_release()), ["fast", "default"]
    columns = (f"`{it}` {name}" for it in presets for name in ("weight ÷ the release's", "time"))
    table = Ratios("Input", "k", *columns)
    for path, k in product(graph_files(paths), KS):
        ratios: list[float] = []
        for preset in presets:
            now, then = ([it, "partition", path, "-k", k, "--preset", preset] for it in programs)
            by_seed = [compare_partitions(now, then, seed) for seed in range(1, seeds + 1)]
            ratios += map(geometric_mean, zip(*by_seed, strict=True))
        table.add(path.stem, k, *ratios)
    table.close()


def compare_partitions(now: Command, then: Command, seed: int) -> tuple[float, float]:
    """The ratios of weight and of time. The two take turns, and each one's least time counts."""
    flags = ["--imbalance", "3%", "--seed", seed, "--threads", 1, "--stats", "--json"]
    rounds = [[finish([*it, *flags]) for it in (now, then)] for _ in range(ROUNDS)]
    weight, old_weight = (json.loads(run.out)["weight"] for run in rounds[0])
    by_program = zip(*rounds, strict=True)
    time, old_time = (min(stats(run)["solving"] for run in runs) for runs in by_program)
    return 1.0 if weight == old_weight else weight / old_weight, time / old_time
