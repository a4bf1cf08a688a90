"""The Python package beside networkx and igraph, as whole calls in one process."""

import functools
import importlib
import os
import random
import sys
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import igraph
import numpy
import pymetis
import scipy.sparse

from harness import KCUT, ROOT, finish, graph_files, header, row

SLOW_SECONDS = 0.5


@functools.cache
def installed() -> Any:
    """The package, built from the checkout unless KCUT_INSTALLED says that it already is."""
    if "KCUT_INSTALLED" not in os.environ:
        finish([sys.executable, "-m", "pip", "install", "--force-reinstall", ROOT])
    return importlib.import_module("kcut")


def seconds(*calls: Callable[[], object]) -> list[float]:
    """Each call's least time. They take turns, in runs of about ten milliseconds."""
    least = [timeit.timeit(call, number=1) for call in calls]
    for _ in range(30):
        for place, call in enumerate(calls):
            if least[place] < SLOW_SECONDS / 5:
                number = int(0.01 / least[place]) + 1
                least[place] = min(least[place], timeit.timeit(call, number=number) / number)
    return least


def backend(paths: list[Path]) -> None:
    """Each function by networkx and by its backend, on the largest component, as some need."""
    installed()
    import networkx as nx  # Only now, so that it finds the backend.

    header("Graph", "Function", "kcut s", "networkx s", "÷ kcut")
    for path in graph_files(paths):
        graph = nx.parse_graphml(finish([KCUT, "convert", path, "--to", "graphml"]).out)
        graph = graph.subgraph(max(nx.connected_components(graph), key=len)).copy()
        nx.set_edge_attributes(graph, nx.get_edge_attributes(graph, "weight"), "capacity")
        s, t, *_ = graph
        jobs: list[tuple[Any, tuple[Any, ...], Callable[[Any], object]]] = [
            (nx.gomory_hu_tree, (), lambda tree: tree.size("weight")),
            (nx.stoer_wagner, (), lambda cut: cut[0]),
            (nx.minimum_cut, (s, t), tuple),
            (nx.minimum_cut_value, (s, t), float),
            (nx.edge_connectivity, (), int),
            (nx.minimum_edge_cut, (), len),
            (nx.is_k_edge_connected, (max(1, min(degree for _, degree in graph.degree)),), bool),
            (nx.k_edge_components, (4,), lambda parts: sorted(map(sorted, parts))),
            (nx.k_edge_subgraphs, (4,), lambda parts: sorted(map(sorted, parts))),
        ]
        for function, arguments, gist in jobs:
            gists: dict[str, object] = {}
            call = functools.partial(keep_gist, gists, gist, function, graph, *arguments)
            try:
                ours, theirs = seconds(
                    *(functools.partial(call, backend=it) for it in ("kcut", "networkx"))
                )
            except RecursionError:
                (ours,) = seconds(functools.partial(call, backend="kcut"))
                row(path.name, f"`{function.__name__}`", ours, "overflows its stack", "")
                continue
            if gists["kcut"] != gists["networkx"]:
                raise SystemExit(f"{path}: the results of {function.__name__} differ")
            row(path.name, f"`{function.__name__}`", ours, theirs, theirs / ours)


def keep_gist(
    gists: dict[str, object],
    gist: Callable[[Any], object],
    function: Any,
    *arguments: Any,
    backend: str,
) -> None:
    gists[backend] = gist(function(*arguments, backend=backend))


def random_graph(n: int) -> Any:
    """A ring under twice as many random edges, with weights from 1 to 100."""
    draw = random.Random(n)
    chords = [draw.sample(range(n), 2) for _ in range(2 * n)]
    graph = igraph.Graph([(v, (v + 1) % n) for v in range(n)] + chords).simplify()
    graph.es["weight"] = [draw.randint(1, 100) for _ in graph.es]
    return graph


def small_calls() -> None:
    header(
        "Vertices", "Global cut µs", "÷ igraph", "s-t cut µs", "÷ igraph", "Tree µs", "÷ igraph"
    )  # fmt: skip
    for n in (6, 10, 20, 50, 200, 1000):
        row(n, *(cell for ours, theirs in small_times(n) for cell in (1e6 * ours, ours / theirs)))


def small_times(n: int) -> list[list[float]]:
    """The global cut starts from igraph's graph, and the others from a `kcut.Graph`."""
    kcut, theirs = installed(), random_graph(n)
    ours, t = kcut.Graph(theirs), n // 2
    weights = [kcut.min_k_cut(theirs, 2).weight, kcut.min_cut(ours, 0, t).weight]
    if weights != [theirs.mincut_value(capacity="weight"), theirs.mincut_value(0, t, "weight")]:
        raise SystemExit(f"igraph finds other cuts in {n} vertices")
    return [
        seconds(lambda: kcut.min_k_cut(theirs, 2), lambda: theirs.mincut(capacity="weight")),
        seconds(lambda: kcut.min_cut(ours, 0, t), lambda: theirs.mincut(0, t, "weight")),
        seconds(lambda: kcut.CutTree(ours), lambda: theirs.gomory_hu_tree("weight")),
    ]


def csr_calls() -> None:
    """From arrays to an array. By default, pymetis bisects recursively for up to 8 parts."""
    kcut, ks = installed(), (2, 8, 16)
    header("Vertices", *(f"k = {k}: ÷ {it}" for k in ks for it in ("pymetis", "its k-way")))
    for side in (6, 10, 16, 32):
        times = [csr_times(grid_arrays(side), k) for k in ks]
        row(side * side, *(ours / it for ours, *theirs in times for it in theirs))

    arrays = grid_arrays(1000)
    header("Preset", "A million vertices in 64 parts, s", "Share of making the `Csr`")
    for preset in ("fast", "default"):
        converting, whole = seconds(
            lambda: kcut.Csr(*arrays), functools.partial(part_array, arrays, 64, preset)
        )
        row(preset, whole, converting / whole)


def csr_times(arrays: tuple[Any, Any], k: int) -> list[float]:
    return seconds(
        lambda: part_array(arrays, k, "fast"),
        lambda: pymetis.part_graph(k, pymetis.CSRAdjacency(*arrays)),
        lambda: pymetis.part_graph(k, pymetis.CSRAdjacency(*arrays), recursive=False),
    )


def part_array(arrays: tuple[Any, Any], k: int, preset: str) -> Any:
    kcut = installed()
    return kcut.partition(kcut.Csr(*arrays), k, preset=preset).part


def grid_arrays(side: int) -> tuple[Any, Any]:
    """In 64 bits, which pymetis takes without a copy."""
    path = scipy.sparse.diags_array([numpy.ones(side - 1)] * 2, offsets=[-1, 1])
    grid = scipy.sparse.kronsum(path, path, format="csr")
    return grid.indptr.astype("int64"), grid.indices.astype("int64")


def subtours(paths: list[Path]) -> None:
    """Whether a solution of a routing program has a cut under 2. Both start from igraph's graph."""
    kcut = installed()
    header("Graph", "Edges", "Minimum cut", "kcut ms", "igraph ms", "÷ kcut")
    for path in graph_files(paths):
        graph = igraph.Graph.TupleList(kcut.read(path).edges(), weights=True)
        weight = kcut.min_k_cut(graph, 2).weight
        by_igraph = functools.partial(graph.mincut, capacity="weight")
        if abs(by_igraph().value - weight) > 1e-9:
            raise SystemExit(f"{path}: igraph finds another cut")
        ours, theirs = seconds(functools.partial(kcut.min_k_cut, graph, 2), by_igraph)
        row(path.name, graph.ecount(), weight, 1e3 * ours, 1e3 * theirs, theirs / ours)
