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
    best,
    figure,
    finish,
    generated,
    graph_files,
    header,
    kcut_json,
    peak_bytes,
    row,
    run,
    whole_graph,
    with_peak,
)

DRIVERS: dict[str, Command] = {
    "lemon": [HOME / "lemon"],
    "igraph": [sys.executable, ROOT / "bench" / "python_peer.py", "igraph"],
    "networkx": [sys.executable, ROOT / "bench" / "python_peer.py", "networkx"],
}


@dataclass(frozen=True)
class PeerRun:
    seconds: float
    peak: int | None = None
    """None if the peer was stopped at the cap."""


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

    def run(self, peer: str, cap: float) -> PeerRun:
        """The peer's time for the tree alone."""
        result = run(with_peak(DRIVERS[peer]), cap, self.plain)
        if result is None:
            return PeerRun(cap)
        seconds, total = result.out.split()
        if int(total) != self.total:
            raise SystemExit(f"{self.graph}: {peer}'s tree weighs {total}, kcut's {self.total}")
        return PeerRun(float(seconds), peak_bytes(result))


def main(paths: list[Path], peers: list[str], cap: float, size: int, seeds: int) -> None:
    graphs = graph_files(paths) or [
        generated(family, min(size, 2048) if family == "dense" else size, seed)
        for family in families.FAMILIES
        for seed in range(1, seeds + 1)
    ]
    ratios: dict[str, list[float]] = {peer: [] for peer in peers}
    columns = (name for peer in peers for name in (f"{peer} s", "MB", "÷ kcut"))
    header("Graph", "Vertices", "Edges", "kcut s", "MB", *columns)
    for graph in graphs:
        contest, command = Contest(graph), [KCUT, "tree", graph, "--threads", 1]
        (seconds,) = best(command)
        cells: list[object] = [seconds, peak_bytes(finish(with_peak(command))) / 1e6]
        for peer in peers:
            result = contest.run(peer, cap)
            ratios[peer].append(result.seconds / seconds)
            if result.peak is None:
                cells += [f"> {cap:g}", "", f"> {figure(cap / seconds)}"]
            else:
                cells += [result.seconds, result.peak / 1e6, result.seconds / seconds]
        row(graph.name, contest.vertices, contest.edges, *cells)
    for peer, values in ratios.items():
        mean, worst = figure(geometric_mean(values)), figure(min(values))
        print(f"\n{peer} ÷ kcut: geometric mean {mean}, least {worst}")
