"""How time and memory grow with the graph, and what more threads give."""

import os
from pathlib import Path
from statistics import geometric_mean

import families
from harness import (
    HOME,
    KCUT,
    Command,
    best,
    finish,
    generated,
    header,
    kcut_json,
    peak_bytes,
    row,
    run,
    stats,
    with_peak,
)
from release import built_release, sorted_weights

RELEASE_CAP = 5
"""The release is stopped after so many seconds."""

LEAST_READINGS = 3
"""A family counts toward the mean gain if its tree takes this many times as long as its reading."""


def growth(size: int, rounds: int) -> None:
    """Whole commands that take turns. Each one's least time counts."""
    release, gains = built_release(), []
    header(
        "Family", f"{size:,} s", "÷ `kcut info`", "Growth", "Times as fast as the release",
        "Gain of two threads", "Gain of two processes",
    )  # fmt: skip
    for family in sorted(families.SPARSE | families.PLANNED):
        small, large = generated(family, size // 10), generated(family, size)
        alone, shared, released = tree(large, 1), tree(large, 2), tree(large, 1, release)
        ours, theirs = finish(alone).out, run(released, RELEASE_CAP)
        if ours != finish(shared).out:
            raise SystemExit(f"{large}: the tree depends on the number of threads")
        if theirs and sorted_weights(ours) != sorted_weights(theirs.out):
            raise SystemExit(f"{large}: the release's tree has other weights")
        reading: Command = [KCUT, "info", large, "--threads", 1]
        commands = [tree(small, 1), alone, shared, twice_at_once(alone), reading]
        tenth, one, two, pair, read, *then = best(
            *commands, *[released] * bool(theirs), rounds=rounds
        )
        speed = then[0] / one if then else f"> {RELEASE_CAP / one:.0f}"
        row(family, one, one / read, one / tenth, speed, one / two, 2 * one / pair)
        if one > LEAST_READINGS * read:
            gains.append((one / two, 2 * one / pair))
    means = map(geometric_mean, zip(*gains, strict=True))
    row(f"Mean of the {len(gains)} over {LEAST_READINGS} readings", "", "", "", "", *means)


def tree(graph: Path, threads: int, program: Path = KCUT) -> Command:
    return [program, "tree", graph, "--threads", threads]


def twice_at_once(command: Command) -> Command:
    return ["sh", "-c", '"$@" & "$@" && wait $!', "sh", *command]


def workers(size: int, threads: int) -> None:
    """What many threads would have to wait for or do twice, counted in the arcs that flows scan."""
    header(
        "Family", "Scans, millions", "In series %", "Repeated %", "Peak MB", "Each thread adds %"
    )
    for family in ["weighted_grid", "weighted_cube", "roads", "random4", "random16"]:
        graph = generated(family, size)
        alone, shared = (finish(with_peak([*tree(graph, it), "--stats"])) for it in (1, threads))
        scans, counts = stats(alone)["arcs scanned"], stats(shared)
        shares = counts["in series"] / scans, counts["arcs scanned"] / scans - 1
        added = (peak_bytes(shared) / peak_bytes(alone) - 1) / (threads - 1)
        row(family, scans / 1e6, *(100 * it for it in shares), peak_bytes(alone) / 1e6, 100 * added)


def scale(edges: int, largest: int) -> None:
    graphs = {
        name: generated(name, edges // ratio) for name, ratio in families.EDGES_PER_VERTEX.items()
    }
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
        built = finish(with_peak([KCUT, "tree", graph, "--stats", "-o", os.devnull]))
        peak, reading = peak_bytes(built), stats(built)["reading"]
        memory = [peak / 1e6, peak / m, peak / (48 * m + 128 * n)]
        row(name, n, m, built.seconds, *memory, reading, reading / words)
