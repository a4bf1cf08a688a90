"""Cuts into two sides, beside the tools that do nothing else.

kcut's time is the solving that `--stats` reports. A peer's is that of its one call, on a graph
that it has already built.
"""

import sys
import time
from pathlib import Path
from statistics import geometric_mean

import numpy as np
from numpy.typing import NDArray

import families
from harness import (
    HOME,
    KCUT,
    WholeGraph,
    finish,
    generated,
    graph_files,
    header,
    kcut_json,
    row,
    run,
    stats,
    whole_graph,
)

ROUNDS = 3


def solving_seconds(*arguments: object) -> float:
    command = [KCUT, "cut", *arguments, "--stats", "--threads", 1]
    return min(stats(finish(command))["solving"] for _ in range(ROUNDS))


def viecut(metis: str) -> None:
    """Prints the time and the weight. It runs as a process of its own, so that it can be capped."""
    from chszlablib import Decomposition, Graph

    graph = Graph.from_metis(metis)
    start = time.perf_counter()
    cut = Decomposition.mincut(graph, algorithm="exact", threads=1)
    print(time.perf_counter() - start, cut.cut_value)


def write_metis(graph: WholeGraph, path: Path) -> None:
    """kcut writes no total of 2^31 or more in this format, but VieCut adds in 64 bits."""
    edges = [edge for edge in graph.edges if edge[2] > 0]
    rows: list[list[str]] = [[] for _ in range(graph.vertices)]
    for u, v, weight in edges:
        rows[u].append(f"{v + 1} {weight}")
        rows[v].append(f"{u + 1} {weight}")
    lines = [f"{graph.vertices} {len(edges)} 1", *map(" ".join, rows)]
    path.write_text("\n".join(lines) + "\n")


def global_cut(paths: list[Path], size: int, cap: float) -> None:
    header("Graph", "Weight", "kcut s", "VieCut s", "÷ kcut")
    ratios, metis = [], HOME / "viecut.graph"
    for graph in graph_files(paths) or [generated(family, size) for family in families.SPARSE]:
        weight = kcut_json("cut", graph, "-k", 2)["weight"]
        ours = solving_seconds(graph, "-k", 2)
        write_metis(whole_graph(graph), metis)
        theirs = cap
        if result := run([sys.executable, __file__, metis], cap):
            *_, seconds, their_weight = result.out.split()
            if int(their_weight) != weight:
                raise SystemExit(f"{graph}: VieCut finds {their_weight}, and kcut {weight}")
            theirs = float(seconds)
        ratios.append(theirs / ours)
        row(
            graph.name.partition(".")[0],
            weight,
            ours,
            theirs if result else f"> {cap:g}",
            ratios[-1],
        )
    row("Geometric mean", "", "", "", geometric_mean(ratios))


def pixel_edges(image: NDArray[np.float64]) -> families.Rows:
    """Each pixel is joined to its four neighbours, the more heavily the more alike they are."""
    at = np.arange(image.size).reshape(image.shape)
    pairs = [(at[:, :-1], at[:, 1:]), (at[:-1], at[1:])]
    u, v = (np.concatenate([pair[end].ravel() for pair in pairs]) for end in (0, 1))
    difference = image.ravel()[u] - image.ravel()[v]
    return families.rows(u, v, (1 + 1000 * np.exp(-((difference / 15) ** 2) / 2)).astype(np.int64))


def pymaxflow(edges: families.Rows, seeds: list[families.Rows]) -> tuple[float, int]:
    import maxflow

    graph = maxflow.GraphInt()
    graph.add_nodes(int(edges[:, :2].max()) + 1)
    graph.add_edges(edges[:, 0], edges[:, 1], edges[:, 2], edges[:, 2])
    never_cut = 10**6
    graph.add_grid_tedges(seeds[0], never_cut, 0)
    graph.add_grid_tedges(seeds[1], 0, never_cut)
    start = time.perf_counter()
    weight = graph.maxflow()
    return time.perf_counter() - start, weight


def photographs() -> None:
    """One group of seeds is a square in the middle, and the other is the picture's frame."""
    from skimage import color, data

    header("Photograph", "Weight", "kcut s", "PyMaxflow s", "kcut ÷ PyMaxflow")
    pictures = {
        "astronaut": 255 * color.rgb2gray(data.astronaut()),
        "brick": data.brick(),
        "camera": data.camera(),
        "moon": data.moon(),
    }
    graph, groups = HOME / "pixels.txt", HOME / "seeds.txt"
    for name, picture in pictures.items():
        edges, at = pixel_edges(picture.astype(float)), np.arange(picture.size).reshape(512, 512)
        seeds = [at[226:286, 226:286].ravel(), np.setdiff1d(at, at[1:-1, 1:-1])]
        np.savetxt(graph, edges, fmt="%d")
        groups.write_text("".join(",".join(map(str, group)) + "\n" for group in seeds))
        theirs, weight = min(pymaxflow(edges, seeds) for _ in range(ROUNDS))
        if kcut_json("cut", graph, "--terminals-file", groups)["weight"] != weight:
            raise SystemExit(f"{name}: PyMaxflow finds another weight, {weight}")
        ours = solving_seconds(graph, "--terminals-file", groups)
        row(name, weight, ours, theirs, ours / theirs)


if __name__ == "__main__":
    viecut(sys.argv[1])
