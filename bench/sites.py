"""Failures of sites: vertex cuts beside networkx and igraph, and the time of ranking failures."""

import random
from collections.abc import Callable
from functools import partial
from pathlib import Path

import igraph
import numpy as np
from numpy.random import Generator

import families
from families import Rows
from harness import HOME, KCUT, best, header, kcut_json, row
from package import installed, seconds

LINKS_PER_DUCT = 4


def regular(n: int, rng: Generator) -> Rows:
    """Two random rings through all vertices, so that nearly all have four neighbours."""
    rings = [rng.permutation(n) for _ in range(2)]
    return np.vstack([families.rows(ring, np.roll(ring, 1), 1) for ring in rings])


def torus(n: int, _: Generator) -> Rows:
    return np.vstack([families.rows(*families.ring(n, step), 1) for step in (1, int(n**0.5))])


def band(n: int, _: Generator) -> Rows:
    """A ring in which each vertex also has a link to the next but one."""
    return np.vstack([families.rows(*families.ring(n, step), 1) for step in (1, 2)])


def waist(n: int, rng: Generator) -> Rows:
    """Two random halves with three links between them."""
    half = n // 2
    between = families.rows(np.arange(3), half + np.arange(3), 1)
    shift = np.array([half, half, 0])
    return np.vstack([regular(half, rng), regular(n - half, rng) + shift, between])


Family = Callable[[int, Generator], Rows]

WELL_CONNECTED: list[Family] = [regular, torus, band, waist]
NETWORKS: dict[str, Family] = {
    "roads": families.roads,
    "powerlaw": families.powerlaw,
    "torus": torus,
    "ring": families.ALL["cycle"],
}


def written(name: str, family: Family, n: int) -> Path:
    """Shuffled rows, whose links lie in ducts with a few others that were made next to them."""
    path, rng = HOME / "graphs" / f"sites.{name}.{n}.csv", np.random.default_rng(1)
    edges, names = family(n, rng), rng.permutation(n)
    rows = [
        f"{names[u]},{names[v]},D{at // LINKS_PER_DUCT}\n" for at, (u, v, _) in enumerate(edges)
    ]
    random.Random(1).shuffle(rows)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("from,to,duct\n" + "".join(rows))
    return path


def vertex_cuts(size: int) -> None:
    """Calls from Python, and the command on a hundred times as many vertices."""
    kcut = installed()
    import networkx as nx

    header(
        "Graph", "Connectivity", "kcut ms", "networkx ÷ kcut", "igraph ÷ kcut",
        f"{100 * size:,} vertices, s",
    )  # fmt: skip
    for family in WELL_CONNECTED:
        lines = written(family.__name__, family, size).read_text().splitlines()[1:]
        graph = nx.Graph(tuple(map(int, line.split(",")[:2])) for line in lines)
        calls: list[Callable[[], object]] = [
            partial(nx.node_connectivity, graph, backend="kcut"),
            partial(nx.node_connectivity, graph, backend="networkx"),
            igraph.Graph(list(graph.edges)).vertex_connectivity,
        ]
        answers: set[object] = {kcut.min_vertex_cut(graph).weight}
        ours, *theirs = seconds(*(partial(keep_answer, answers, call) for call in calls))
        if len(answers) > 1:
            raise SystemExit(f"{family.__name__}: the connectivities differ: {answers}")
        large = written(family.__name__, family, 100 * size)
        (whole,) = best([KCUT, "cut", large, "--vertices"], rounds=3)
        row(family.__name__, *answers, 1000 * ours, *(it / ours for it in theirs), whole)


def keep_answer(answers: set[object], call: Callable[[], object]) -> None:
    answers.add(call())


def failures(size: int) -> None:
    """Whole commands on all threads: once for pairs, and otherwise at best of three."""
    header(
        "Graph", "Pairs kept", "Pairs s", "With ducts s",
        f"Single failures of {20 * size:,} vertices ÷ `kcut info`",
    )  # fmt: skip
    for name, family in NETWORKS.items():
        small, large = written(name, family, size), written(name, family, 20 * size)
        pairs, ducts = ["failures", small, "--up-to", 2], ["--group", "duct"]
        kept = sum(it["kind"] == "pair" for it in kcut_json(*pairs)["failures"])
        times = best([KCUT, *pairs], [KCUT, *pairs, *ducts], rounds=1)
        singles, reading = best(
            *([KCUT, it, large, *ducts] for it in ("failures", "info")), rounds=3
        )
        row(name, kept, *times, singles / reading)
