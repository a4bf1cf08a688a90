"""Exact multiway cuts, beside a general solver of integer programs."""

import json
import random
import time
from pathlib import Path
from typing import Any

import igraph
import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from harness import HOME, KCUT, finish, graph_files, header, row, whole_graph

GROUPS = 5
BALL_SHARE = 0.04


def balls(graph: Any, seed: int) -> list[list[int]]:
    """Disjoint groups, each grown breadth first from a random vertex."""
    size, draw = max(1, int(BALL_SHARE * graph.vcount())), random.Random(seed)
    groups: list[list[int]] = []
    free = graph.copy()
    free.vs["place"] = range(graph.vcount())
    while len(groups) < GROUPS:
        ball = free.bfs(draw.randrange(free.vcount()))[0][:size]
        if len(ball) == size:
            groups.append(free.vs[ball]["place"])
            free.delete_vertices(ball)
    return groups


def highs(graph: Any, groups: list[list[int]], cap: float) -> tuple[float, float | None]:
    """Its time, and the weight if it proves one.

    Each vertex has a variable for each part, and each edge one for each part that its first end is
    in and its second is not.
    """
    n, m, (us, vs) = graph.vcount(), graph.ecount(), np.array(graph.get_edgelist()).T
    ends = sparse.eye_array(n, format="csr")
    parts = sparse.eye_array(GROUPS)
    leaving = sparse.hstack(
        [sparse.kron(ends[us] - ends[vs], parts), -sparse.eye_array(m * GROUPS)]
    )
    one_part = sparse.hstack(
        [sparse.kron(ends, np.ones((1, GROUPS))), sparse.csr_array((n, m * GROUPS))]
    )
    least = np.zeros((n + m, GROUPS))
    for part, group in enumerate(groups):
        least[group, part] = 1
    start = time.perf_counter()
    result = milp(
        np.repeat([0] * n + graph.es["weight"], GROUPS),
        integrality=np.repeat([1] * n + [0] * m, GROUPS),
        bounds=Bounds(least.ravel(), 1),
        constraints=[LinearConstraint(leaving, ub=0), LinearConstraint(one_part, 1, 1)],
        options={"time_limit": cap, "mip_rel_gap": 0},
    )
    return time.perf_counter() - start, result.fun if result.success else None


def main(paths: list[Path], seeds: int, cap: float) -> None:
    header("Graph", "Seed", "Weight", "Proven", "kcut s", "HiGHS s")
    plain, terminals = HOME / "multiway.txt", HOME / "terminals.txt"
    for path in graph_files(paths):
        whole = whole_graph(path)
        edges = [(u, v, weight / whole.scale) for u, v, weight in whole.edges]
        graph = igraph.Graph(
            [edge[:2] for edge in edges], edge_attrs={"weight": [it[2] for it in edges]}
        )
        plain.write_text("".join(f"{u} {v} {weight}\n" for u, v, weight in edges))
        for seed in range(1, seeds + 1):
            groups = balls(graph, seed)
            terminals.write_text("".join(",".join(map(str, group)) + "\n" for group in groups))
            options = ["--method", "exact", "--time-limit", cap, "--threads", 1, "--json"]
            ours = finish([KCUT, "cut", plain, "--terminals-file", terminals, *options])
            cut, (theirs, weight) = json.loads(ours.out), highs(graph, groups, cap)
            if (
                cut["optimal"]
                and weight is not None
                and abs(weight - cut["weight"]) > 1e-6 * weight
            ):
                raise SystemExit(f"{path}: HiGHS proves {weight}, and kcut {cut['weight']}")
            proven = "yes" if cut["optimal"] else "no"
            row(
                path.name,
                seed,
                cut["weight"],
                proven,
                ours.seconds,
                f"> {cap:g}" if weight is None else theirs,
            )
