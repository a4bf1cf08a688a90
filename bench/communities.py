"""Communities beside igraph's Leiden, and their growth on large and on awkward graphs."""

import random
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import mean

import igraph
import numpy as np
from numpy.random import Generator

from families import Rows, rows, save
from harness import HOME, KCUT, best, finish, graph_files, header, kcut_json, row
from partition_peers import Instance, timed


def quality(paths: list[Path], seeds: int) -> None:
    """kcut's time is the whole process on one thread, and Leiden's is the algorithm alone."""
    header(
        "Graph", "Leiden", "Well-connected", "Least", "Alone %", "Time ÷ Leiden", "Cut clustering"
    )
    for path in graph_files(paths):
        graph = Instance(path)
        peer = igraph.Graph(graph.vertices, np.column_stack([graph.us, graph.vs]).tolist())
        leiden = partial(peer.community_leiden, "modularity", weights=graph.weights.tolist())
        theirs, ours, alone, ratios = [], [], [], []
        for seed in range(seeds):
            random.seed(seed)
            clusters, seconds = timed(leiden)
            flags = ["--method", "well-connected", "--seed", seed, "--threads", 1]
            ratios.append(finish([KCUT, "communities", path, *flags]).seconds / seconds)
            found = kcut_json("communities", path, *flags)
            theirs.append(clusters.modularity)
            ours.append(float(found["modularity"]))
            alone.append(100 * found["connectivities"].count(None) / graph.vertices)
        by_cuts = float(kcut_json("communities", path, "--method", "cut-clustering")["modularity"])
        row(path.stem, mean(theirs), mean(ours), min(ours), mean(alone), mean(ratios), by_cuts)


def cliques(count: int, size: int) -> Rows:
    u, v = np.triu_indices(size, 1)
    firsts = size * np.arange(count)[:, None]
    return rows((firsts + u).ravel(), (firsts + v).ravel(), 1)


def planted(edges: int, rng: Generator) -> Rows:
    """Clusters of 200 vertices, each with four edges into its own and one to anywhere."""
    u = np.repeat(np.arange(edges // 1000 * 200), 5)
    anywhere, inside = (
        rng.integers(u[-1], size=len(u)),
        u - u % 200 + rng.integers(200, size=len(u)),
    )
    return rows(u, np.where(np.arange(len(u)) % 5 == 0, anywhere, inside), 1)


def chain(edges: int, _: Generator) -> Rows:
    ends = 5 * np.arange(1, edges // 11)
    return np.vstack([cliques(edges // 11, 5), rows(ends - 1, ends, 1)])


def band(edges: int, _: Generator) -> Rows:
    """Only the ends have fewer than four edges, and each loss exposes the next vertex."""
    at = np.arange(edges // 3)
    return np.vstack([rows(at[:-step], at[step:], 1) for step in (1, 2, 3)])


def cascade(edges: int, _: Generator) -> Rows:
    """The same with a clique of five for each vertex, so that no degree is low."""
    count = edges // 13
    at = 5 * np.arange(count)
    links = [rows(at[:-step] + step, at[step:] + step, 1) for step in (1, 2, 3)]
    return np.vstack([cliques(count, 5), *links])


def growth(edges: int) -> None:
    header("Graph", "Job", "Edges", "A tenth s", "Whole s", "Growth")
    find = ["communities", "--method", "well-connected"]
    split = ["components", "--subgraphs", "--min-connectivity", "4"]
    for family, job in [
        (planted, find),
        (chain, find),
        (chain, split),
        (band, split),
        (cascade, split),
    ]:
        count = edges if family is planted else edges // 10
        graphs = [written(family, size) for size in (count // 10, count)]
        tenth, whole = best(*([KCUT, *job, graph, "--threads", 1] for graph in graphs), rounds=2)
        row(family.__name__, job[0], count, tenth, whole, whole / tenth)


def written(family: Callable[[int, Generator], Rows], edges: int) -> Path:
    path, rng = (
        HOME / "graphs" / f"{family.__name__}.{edges}.shuffled.txt",
        np.random.default_rng(1),
    )
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        table = family(edges, rng)
        save(table, int(table[:, :2].max()) + 1, rng, path.with_suffix(".part"))
        path.with_suffix(".part").rename(path)
    return path
