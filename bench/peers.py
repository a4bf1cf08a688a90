"""kcut beside LEMON, igraph and networkx."""

import sys
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean

import families
from harness import (
    HOME,
    KCUT,
    ROOT,
    Command,
    Run,
    figure,
    generated,
    graph_files,
    header,
    kcut_json,
    peak_bytes,
    row,
    run,
    short_name,
    whole_graph,
    with_peak,
)

DRIVERS: dict[str, Command] = {
    "lemon": [HOME / "lemon"],
    "igraph": [sys.executable, ROOT / "bench" / "python_peer.py", "igraph"],
    "networkx": [sys.executable, ROOT / "bench" / "python_peer.py", "networkx"],
}

ROUNDS = 5
ENOUGH_SECONDS = 5


def fastest(command: Command, cap: float, stdin: Path | None = None) -> Run | None:
    """The fastest of five whole processes, or of fewer if they are slow. None if one is stopped."""
    runs: list[Run] = []
    while len(runs) < ROUNDS and sum(it.seconds for it in runs) < ENOUGH_SECONDS:
        result = run(with_peak(command), cap, stdin)
        if result is None:
            return None
        runs.append(result)
    return min(runs, key=lambda it: it.seconds)


@dataclass(frozen=True)
class Ratio:
    """A peer's time over kcut's. A run that was stopped counts as the cap."""

    value: float
    is_finished: bool


class Contest:
    """A graph in the form that the peers read, and the total that their trees must have."""

    def __init__(self, graph: Path) -> None:
        whole = whole_graph(graph)
        self.graph, self.vertices, self.edges = graph, whole.vertices, len(whole.edges)
        self.total = Fraction(kcut_json("tree", graph)["total_weight"]) * whole.scale
        self.plain = HOME / "peer-input.txt"
        with self.plain.open("w") as file:
            print(self.vertices, self.edges, file=file)
            for edge in whole.edges:
                print(*edge, file=file)

    def run(self, peer: str, cap: float) -> Run | None:
        """A driver prints the seconds of its tree alone, and then the tree's weight."""
        result = fastest(DRIVERS[peer], cap, self.plain)
        if result is None:
            return None
        _, total = result.out.split()
        if int(total) != self.total:
            raise SystemExit(f"{self.graph}: {peer}'s tree weighs {total}, kcut's {self.total}")
        return result


def main(
    paths: list[Path], families_too: bool, peers: list[str], cap: float, size: int, seeds: int
) -> None:
    graphs = graph_files(paths)
    if families_too or not graphs:
        graphs += [
            generated(family, min(size, 2053) if family == "dense" else size, seed)
            for family in families.FAMILIES
            for seed in range(1, seeds + 1)
        ]
    ratios: dict[str, list[Ratio]] = {peer: [] for peer in peers}
    columns = (name for peer in peers for name in (f"{peer} s", "MB", "÷ kcut"))
    header("Graph", "Vertices", "Edges", "kcut s", "MB", *columns)
    for graph in graphs:
        contest, ours = Contest(graph), fastest([KCUT, "tree", graph, "--threads", 1], cap)
        if ours is None:
            raise SystemExit(f"{graph}: kcut did not finish in {cap:g} s")
        cells: list[object] = [ours.seconds, peak_bytes(ours) / 1e6]
        for peer in peers:
            theirs = contest.run(peer, cap)
            ratio = (cap if theirs is None else theirs.seconds) / ours.seconds
            ratios[peer].append(Ratio(ratio, is_finished=theirs is not None))
            if theirs is None:
                cells += [f"> {cap:g}", "", f"> {figure(ratio)}"]
            else:
                cells += [theirs.seconds, peak_bytes(theirs) / 1e6, ratio]
        row(short_name(graph), contest.vertices, contest.edges, *cells)
    for peer in peers:
        summarise(peer, ratios[peer], cap)


def summarise(peer: str, ratios: list[Ratio], cap: float) -> None:
    header(f"{peer} ÷ kcut", "Graphs", "Geometric mean", "Least")
    finished = [ratio.value for ratio in ratios if ratio.is_finished]
    if finished:
        row("Where it finished", len(finished), geometric_mean(finished), min(finished))
    every = [ratio.value for ratio in ratios]
    row(f"All, stopped at {cap:g} s", len(every), geometric_mean(every), min(every))
