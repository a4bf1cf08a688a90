"""Graphs of many millions of edges, beside KaMinPar: reading them, and partitioning them."""

import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from pathlib import Path

from harness import HOME, KCUT, ROOT, finish, header, peak_bytes, row, stats, with_peak

FAMILIES = ["geometric", "mesh", "social"]
K = 64


@dataclass(frozen=True)
class Outcome:
    reading: float
    seconds: float
    cut: int
    peak: int


def generated(family: str, edges: int, form: str) -> Path:
    path = HOME / "graphs" / f"{family}.{edges}.{'graph' if form == 'metis' else 'txt'}"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.with_suffix(".part").open("w") as file:
            command = [str(HOME / "large_graph"), family, str(edges), "1", form]
            subprocess.run(command, stdout=file, check=True)
        path.with_suffix(".part").rename(path)
    return path


def edge_count(graph: Path) -> int:
    with graph.open() as file:
        return int(file.readline().split()[1])


def ours(graph: Path, preset: str, threads: int) -> Outcome:
    """`--stats` takes time and memory of its own, so the reading is timed in another run."""
    flags = ["-k", K, "--preset", preset, "--threads", threads]
    result = finish(with_peak([KCUT, "partition", graph, *flags]))
    cut = int(result.out.partition("of weight ")[2].split()[0].rstrip(",;"))
    return Outcome(reading_time(graph, threads), result.seconds, cut, peak_bytes(result))


def reading_time(graph: Path, threads: int) -> float:
    flags = ["-k", 1, "--preset", "fast", "--threads", threads, "--stats"]
    return stats(finish([KCUT, "partition", graph, *flags]))["reading"]


def kaminpar(graph: Path, preset: str, threads: int) -> Outcome:
    """Its time leaves out the start of Python, which its memory includes."""
    peer = ROOT / "bench" / "kaminpar_peer.py"
    result = finish(with_peak([sys.executable, peer, graph, K, threads, preset]))
    return Outcome(**json.loads(result.out), peak=peak_bytes(result))


def best_of(rounds: int, *runs: Callable[[], Outcome]) -> Iterator[Outcome]:
    """Each run's least times, mean cut and highest peak. They take turns, to share the noise."""
    outcomes = [[run() for run in runs] for _ in range(rounds)]
    for column in zip(*outcomes, strict=True):
        yield Outcome(
            min(it.reading for it in column),
            min(it.seconds for it in column),
            sum(it.cut for it in column) // rounds,
            max(it.peak for it in column),
        )


def main(families: list[str], edge_counts: list[int], rounds: int) -> None:
    reading, time, memory = [], [], []
    for edges, family in product(edge_counts, families):
        graph, listed = generated(family, edges, "metis"), generated(family, edges, "edges")
        one, peer_one, two, peer_two = best_of(
            rounds,
            partial(ours, graph, "fast", 1), partial(kaminpar, graph, "default", 1),
            partial(ours, graph, "fast", 2), partial(kaminpar, graph, "default", 2),
        )  # fmt: skip
        if one.cut != two.cut:
            raise SystemExit(f"{graph}: the cut depends on the number of threads")
        list_times = [[reading_time(listed, threads) for threads in (1, 2)] for _ in range(rounds)]
        list_one, list_two = map(min, zip(*list_times, strict=True))
        of_list = ours(listed, "fast", 2)
        default, terapart = ours(graph, "default", 2), kaminpar(graph, "terapart", 2)
        count, sizes = edge_count(graph), graph.stat().st_size / listed.stat().st_size
        name = [family, f"{count / 1e6:.0f}"]
        reading.append([
            *name, one.reading, one.reading / peer_one.reading, one.reading / two.reading,
            sizes * list_one / one.reading, list_one / list_two,
        ])  # fmt: skip
        time.append([
            *name, one.seconds, one.seconds / peer_one.seconds, two.seconds / peer_two.seconds,
            one.seconds / two.seconds, one.cut / peer_one.cut, two.cut / peer_two.cut,
            default.seconds / peer_two.seconds, default.cut / peer_two.cut,
        ])  # fmt: skip
        peaks = [max(one.peak, two.peak), default.peak, of_list.peak, peer_two.peak, terapart.peak]
        memory.append([*name, *(peak / count for peak in peaks)])

    graph_columns = ["Graph", "Million edges"]
    header(
        *graph_columns, "Reading s", "÷ KaMinPar's", "Gain of two threads",
        "An edge list: time for a byte ÷ METIS's form", "Its gain",
    )  # fmt: skip
    for cells in reading:
        row(*cells)
    header(
        *graph_columns, "`fast` s", "÷ KaMinPar's", "On two threads", "Gain of two threads",
        "Cut ÷ KaMinPar's", "On two threads", "`default` time ÷ its", "Cut ÷ its",
    )  # fmt: skip
    for cells in time:
        row(*cells)
    header(
        *graph_columns, "`fast`", "`default`", "`fast`, from an edge list", "KaMinPar", "TeraPart",
    )  # fmt: skip
    for cells in memory:
        row(*cells)


def largest(families: list[str], edges: int) -> None:
    """One run of `fast` on two threads. Each file is deleted afterwards."""
    header("Graph", "Edges", "File GB", "Reading s", "Whole s", "Peak GB", "Bytes an edge")
    for family in families:
        graph = generated(family, edges, "metis")
        run, count, size = ours(graph, "fast", 2), edge_count(graph), graph.stat().st_size
        graph.unlink()
        row(family, count, size / 1e9, run.reading, run.seconds, run.peak / 1e9, run.peak / count)
