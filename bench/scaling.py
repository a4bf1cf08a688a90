"""How time and memory grow with the graph, and what a second thread gives."""

import os

import families
from harness import (
    HOME,
    KCUT,
    best,
    finish,
    generated,
    header,
    kcut_json,
    peak_bytes,
    row,
    stats,
    with_peak,
)

EDGES_PER_VERTEX = {"powerlaw": 5, "random16": 16, "weighted_grid": 2}


def growth(size: int) -> None:
    header("Family", f"{size:,} s", "÷ `kcut info`", "Growth", "Gain of two threads")
    for family in sorted(families.SPARSE | families.PLANNED):
        small, large = generated(family, size // 10), generated(family, size)
        commands = [
            [KCUT, "tree", graph, "--threads", threads]
            for graph, threads in [(small, 1), (large, 1), (large, 2)]
        ]
        if finish(commands[1]).out != finish(commands[2]).out:
            raise SystemExit(f"{large}: the tree depends on the number of threads")
        tenth, one, two, reading = best(*commands, [KCUT, "info", large, "--threads", 1], rounds=3)
        row(family, one, one / reading, one / tenth, one / two)


def scale(edges: int, largest: int) -> None:
    graphs = {name: generated(name, edges // ratio) for name, ratio in EDGES_PER_VERTEX.items()}
    if largest:
        graphs["G(n,16n)"] = path = HOME / "graphs" / f"gnm.{largest}.txt"
        if not path.exists():
            finish([KCUT, "generate", "gnm", "-n", largest // 16, "-m", largest, "-o", path])
    header(
        "Graph", "Vertices", "Edges", "Tree s", "Peak MB", "Bytes an edge", "÷ (48 m + 128 n)",
        "Reading s", "÷ `wc -w`",
    )  # fmt: skip
    for name, graph in graphs.items():
        size = kcut_json("info", graph)
        n, m = size["vertices"], size["edges"]
        words = finish(["wc", "-w", graph]).seconds
        tree = finish(with_peak([KCUT, "tree", graph, "--stats", "-o", os.devnull]))
        peak, reading = peak_bytes(tree), stats(tree)["reading"]
        memory = [peak / 1e6, peak / m, peak / (48 * m + 128 * n)]
        row(name, n, m, tree.seconds, *memory, reading, reading / words)
