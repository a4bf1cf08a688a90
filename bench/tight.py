"""Whether a partition comes at all, comes in time, and is about as light for every seed."""

import csv
import json
import math
import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median

from harness import HOME, KCUT, Command, finish, generated, graph_files, header, row, stats
from netlists import netlist_files

Edges = list[tuple[int, int]]
COMMANDS = ["partition", "cut"]

BEST_BISECTIONS = {"add20": 536, "bcsstk33": 9914, "data": 181, "memplus": 5253, "uk": 18}
"""At 5% imbalance, in Walshaw's graph partitioning archive."""


@dataclass(frozen=True)
class Answer:
    is_legal: bool
    weight: int
    seconds: float


def ask(command: str, flags: Command) -> Answer:
    """The time is that of solving, on one thread."""
    run = finish([KCUT, command, *flags, "--best-effort", "--threads", 1, "--stats", "--json"])
    cut = json.loads(run.out)
    return Answer("broken_limits" not in cut, cut["weight"], stats(run)["solving"])


def files(edges: Edges, sizes: list[int]) -> Command:
    graph, table = HOME / "planted.txt", HOME / "planted.csv"
    lines = [f"{u} {v} 1\n" for u, v in edges]
    graph.write_text("".join(random.Random(1).sample(lines, len(lines))))
    table.write_text("vertex,size\n" + "".join(f"{v},{it}\n" for v, it in enumerate(sizes)))
    return [graph, "--sizes", table]


def first_fit_bins(sizes: list[int], most: int) -> int:
    rooms: list[int] = []
    for size in sorted(sizes, reverse=True):
        if all(room < size for room in rooms):
            rooms.append(most)
        rooms[next(place for place, room in enumerate(rooms) if room >= size)] -= size
    return len(rooms)


def packing(n: int, k: int, rng: random.Random) -> Command:
    """A ring with sizes from 1 to 100, which first-fit decreasing can pack at 3%."""
    sizes, most = [1] * (k + 1), 1
    while first_fit_bins(sizes, most) > k:
        sizes = rng.choices(range(1, 101), k=n)
        most = 103 * math.ceil(sum(sizes) / k) // 100
    return [
        *files([(v - 1 if v else n - 1, v) for v in range(n)], sizes),
        "-k",
        k,
        "--max-size",
        most,
    ]


def feeder(n: int, k: int, rng: random.Random) -> Command:
    """A deep tree, in the fewest connected parts that a limit of 4/3 of the mean load allows."""
    edges = [(v, v - rng.randint(1, min(v, 20))) for v in range(1, n)]
    sizes = rng.choices(range(1, 11), k=n)
    most = 4 * sum(sizes) // (3 * k)
    children: list[list[int]] = [[] for _ in range(n)]
    for child, parent in edges:
        children[parent].append(child)
    loads, parts = sizes.copy(), 1
    for v in reversed(range(n)):
        for branch in sorted(loads[child] for child in children[v]):
            if loads[v] + branch <= most:
                loads[v] += branch
            else:
                parts += 1
    return [*files(edges, sizes), "-k", parts, "--max-size", most, "--connected"]


def districts(n: int, k: int, rng: random.Random) -> Command:
    """A grid of k rows with the same population, in connected parts within 0.5% of that."""
    width = n // k
    people = 100 * width
    sizes = []
    for _ in range(k):
        ends = sorted(rng.sample(range(1, people), width - 1))
        sizes += [end - start for start, end in zip([0, *ends], [*ends, people], strict=True)]
    edges = [(v - 1, v) for v in range(n) if v % width] + [(v - width, v) for v in range(width, n)]
    return [*files(edges, sizes), "-k", k, *band(people, 0.005)]


def band(mean: float, share: float) -> Command:
    least, most = math.ceil(mean * (1 - share)), math.floor(mean * (1 + share))
    return ["--min-size", least, "--max-size", most, "--connected"]


PLANTED: list[tuple[Callable[[int, int, random.Random], Command], int, int]] = [
    (packing, 120, 40),
    (packing, 900, 250),
    (feeder, 400, 40),
    (feeder, 5000, 150),
    (districts, 36, 6),
    (districts, 196, 14),
]


def summary(answers: Iterable[Answer]) -> list[object]:
    answers = list(answers)
    legal = [answer.weight for answer in answers if answer.is_legal]
    return [len(legal), max(legal, default="none"), median(answer.seconds for answer in answers)]


def planted(seeds: int) -> None:
    names = ["answers", "heaviest", "median s"]
    header("Request", *(f"`{command}` {name}" for command in COMMANDS for name in names))
    for plant, n, k in PLANTED:
        cells: list[object] = []
        for command in COMMANDS:
            requests = (plant(n, k, random.Random(seed)) for seed in range(seeds))
            cells += summary(ask(command, flags) for flags in requests)
        row(f"{plant.__name__}, {n:,} in {k}", *cells)


def real_districts(paths: list[Path], k: int, band_share: float, seeds: int) -> None:
    """`paths` are a map's graph, and a table of each vertex's label and population."""
    if len(paths) != 2:
        raise SystemExit("give a graph, and a CSV file of its vertices' populations")
    graph, table = paths
    _, *rows = csv.reader(table.read_text().splitlines())
    mean = sum(int(people) for _, people in rows) / k
    flags = [graph, "--sizes", table, "-k", k, *band(mean, band_share)]
    header("Command", "Answers", "Heaviest", "Median s")
    for command in COMMANDS:
        row(command, *summary(ask(command, [*flags, "--seed", seed]) for seed in range(seeds)))


def steadiness(paths: list[Path], seeds: int) -> None:
    """Bisections over the best known. For other graphs, that is the lightest of these runs."""
    header("Graph", "Mean ÷ best known", "Worst ÷ best known", "Median s")
    means = []
    for path in graph_files(paths):
        flags = [path, "-k", 2, "--imbalance", "5%", "--seed"]
        answers = [ask("partition", [*flags, seed]) for seed in range(seeds)]
        best = BEST_BISECTIONS.get(path.stem, min(answer.weight for answer in answers))
        ratios = [answer.weight / best for answer in answers]
        means.append(geometric_mean(ratios))
        row(path.stem, f"{means[-1]:.3f}", f"{max(ratios):.3f}", summary(answers)[-1])
    row("Geometric mean", f"{geometric_mean(means):.3f}", "", "")


def with_large_nets(path: Path, count: int, pins: int) -> Path:
    """A copy of a netlist that has no weights, with more nets between random cells."""
    head, *nets = (line for line in path.read_text().splitlines() if not line.startswith("%"))
    cells, rng = int(head.split()[1]), random.Random(1)
    for _ in range(count):
        nets.append(" ".join(map(str, rng.sample(range(1, cells + 1), min(pins, cells)))))
    copy = HOME / f"{path.stem}+{count}x{pins}.hgr"
    copy.write_text("\n".join([f"{len(nets)} {cells}", *nets, ""]))
    return copy


def large_nets(paths: list[Path]) -> None:
    header("Netlist", "k", "Time with 40 more nets of 3,000 pins ÷ time without")
    for path in netlist_files(paths):
        both = [path, with_large_nets(path, 40, 3000)]
        for k in (2, 8):
            times = [[ask("partition", [it, "-k", k]).seconds for it in both] for _ in range(5)]
            without, added = map(min, zip(*times, strict=True))
            row(path.stem, k, added / without)


def time_limits(paths: list[Path], size: int) -> None:
    """What a limit of one second comes to. A netlist is also tried with large nets added."""
    header("Input", "k", "Connected", *(f"`{command}` s" for command in COMMANDS))
    graphs = [generated(family, size) for family in ("weighted_grid", "powerlaw")]
    cases = [(it, k, connected) for it in graphs for k in (8, size // 20) for connected in (0, 1)]
    for path in netlist_files(paths):
        inputs = [path, with_large_nets(path, 40, 3000), with_large_nets(path, 200, 900)]
        cases += [(it, k, 0) for it in inputs for k in (8, 256)]
    for path, k, connected in cases:
        flags = [
            path,
            "-k",
            k,
            "--imbalance",
            "3%",
            "--time-limit",
            1,
            *["--connected"] * connected,
        ]
        seconds = (ask(command, flags).seconds for command in COMMANDS)
        row(path.name.partition(".")[0], k, "yes" if connected else "no", *seconds)
