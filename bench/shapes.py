"""Plain shapes on which a careless algorithm takes quadratic time."""

import random
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from harness import HOME, KCUT, Command, best, header, row, run

Edge = tuple[object, object, object]

TINY = "1e-60"


def written(name: str, n: int, rows: Iterable[Iterable[object]]) -> Path:
    path = HOME / "graphs" / f"{name}.{n}.txt"
    path.parent.mkdir(parents=True, exist_ok=True)
    lines = [" ".join(map(str, cells)) + "\n" for cells in rows]
    random.Random(n).shuffle(lines)
    path.write_text("".join(lines))
    return path


def path(n: int, weight: object = 1) -> Iterator[Edge]:
    return ((v - 1, v, weight) for v in range(1, n))


def rising_path(n: int) -> Path:
    return written("rising", n, ((v - 1, v, v) for v in range(1, n)))


def two_hubs(n: int) -> Iterator[Edge]:
    return ((hub, v, 1) for v in range(n) for hub in "st")


def ring_with_a_tiny_chord(n: int) -> Command:
    return ["cut", written("ring", n, [*path(n), (n - 1, 0, 1), (0, n // 2, TINY)]), "-k", 2]


def near_ties(n: int) -> Command:
    return ["enumerate", written("comb", n, [*two_hubs(n), *path(n, TINY)]), "--between", "s", "t"]


def first_of_many_ties(n: int) -> Command:
    return ["enumerate", written("hubs", n, two_hubs(n)), "--between", "s", "t", "--limit", 1]


def many_terminals(n: int) -> Command:
    terminals = written("terminals", n, ([v] for v in range(0, n, 10)))
    return ["cut", written("path", n, path(n)), "--terminals-file", terminals]


def cut_clustering(graph: Path) -> Command:
    return ["communities", graph, "--method", "cut-clustering"]


JOBS: dict[str, Callable[[int], Command]] = {
    "The minimum cut of a ring with a chord of 10⁻⁶⁰": ring_with_a_tiny_chord,
    "The minimum cuts between two hubs, over a path of 10⁻⁶⁰": near_ties,
    "The first minimum cut between the hubs of K₂,ₙ": first_of_many_ties,
    "Every tenth vertex of a path as a terminal": many_terminals,
    "Cut clustering of a unit path": lambda n: cut_clustering(written("path", n, path(n))),
    "Cut clustering of a path whose edge i weighs i": lambda n: cut_clustering(rising_path(n)),
    "Well-connected communities of that path": lambda n: ["communities", rising_path(n)],
}


def main(size: int, cap: float) -> None:
    """Whole processes on one thread, at best of five."""
    header("Job", f"{size // 10:,} s", f"{size:,} s", "Growth")
    for name, job in JOBS.items():
        small, large = ([KCUT, *job(n), "--threads", 1] for n in (size // 10, size))
        if run(large, cap):
            tenth, whole = best(small, large)
            row(name, tenth, whole, whole / tenth)
        else:
            row(name, *best(small), f"> {cap:g}", "")
