"""The quality and the cost of k-cuts."""

import json
import math
from pathlib import Path

import numpy as np
from scipy.spatial import KDTree

import families
from harness import HOME, KCUT, best, finish, graph_files, header, kcut_json, row

KS = [4, 16, 256]
EVERY_K_UP_TO = 100


def quality(paths: list[Path]) -> None:
    """The default method's weight and bound, and its time as a multiple of the whole tree's."""
    columns = (name for k in KS for name in (f"k = {k}", "Bound", "÷ tree"))
    header("Graph", "Tree s", *columns)
    for graph in graph_files(paths):
        ks = [k for k in KS if k <= kcut_json("info", graph)["vertices"]]
        tree, *times = best([KCUT, "tree", graph], *([KCUT, "cut", graph, "-k", k] for k in ks))
        cells: list[object] = []
        for k, seconds in zip(ks, times, strict=True):
            cut = kcut_json("cut", graph, "-k", k)
            cells += [cut["weight"], cut["lower_bound"], seconds / tree]
        row(graph.name, tree, *cells, *[""] * 3 * (len(KS) - len(ks)))


def nearest_neighbours(n: int) -> Path:
    """Random points in a square, each joined to its six nearest by the inverse of the distance."""
    path, rng = HOME / f"nearest-neighbours.{n}.txt", np.random.default_rng(1)
    points = rng.random((n, 2))
    distances, nearest = (table[:, 1:].ravel() for table in KDTree(points).query(points, 7))
    ends = np.sort([np.repeat(np.arange(n), 6), nearest], axis=0)
    edges = np.unique(families.rows(ends[0], ends[1], (1 / distances).astype(np.int64)), axis=0)
    families.save(edges, n, rng, path)
    return path


def ranges(paths: list[Path]) -> None:
    header("Graph", "2..200 s", "÷ k = 200")
    for graph in [nearest_neighbours(100_003), *graph_files(paths)]:
        most = min(200, kcut_json("info", graph)["vertices"])
        options = ["cut", graph, "--threads", 1, "--json", "-k"]
        whole, one = best([KCUT, *options, f"2..{most}"], [KCUT, *options, most], rounds=3)
        row(graph.name, whole, whole / one)


def proofs(paths: list[Path], cap: float) -> None:
    """The time of a proof for a small k and for k near n, and on small graphs for the slowest k."""
    header(
        "Graph", "k = 8, s", "k = n - 3, s", "Slowest from n - 3 ÷ tree", "Slowest of every k, s"
    )
    for graph in graph_files(paths):
        n = kcut_json("info", graph)["vertices"]
        ks = range(2, n + 1) if n <= EVERY_K_UP_TO else [8, n - 3, n - 2, n - 1]
        (tree,) = best([KCUT, "tree", graph])
        times = {k: proof_seconds(graph, k, cap) for k in ks}
        last = max(times[k] for k in range(n - 3, n))
        slowest = max(times.values()) if n <= EVERY_K_UP_TO else ""
        row(graph.name, times.get(8, ""), times[n - 3], last / tree, slowest)


def proof_seconds(graph: Path, k: int, cap: float) -> float:
    """Infinite if there is no proof in time."""
    run = finish([KCUT, "cut", graph, "-k", k, "--method", "exact", "--time-limit", cap, "--json"])
    return run.seconds if json.loads(run.out)["optimal"] else math.inf
