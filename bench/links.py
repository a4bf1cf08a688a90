"""A planner's questions: single failures beside the tree, and augmentation beside networkx."""

import itertools
import math
import random
import time
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from harness import HOME, KCUT, best, graph_files, header, row, short_name
from package import installed, seconds

AUGMENTED_CONNECTIVITIES = (2, 4)
NEAREST_CANDIDATES = 12


def failures(paths: list[Path], rounds: int) -> None:
    """The time of `links` over that of the tree: as whole commands, and as calls from Python."""
    kcut = installed()
    header("Graph", "Links", "tree s", "Summary", "CSV", "JSON", "Python")
    ratios = []
    for path in graph_files(paths):
        outputs: list[list[object]] = [["tree", "-o", HOME / "out.tree"], ["links"]]
        outputs += [["links", "-o", HOME / name] for name in ("out.csv", "out.json")]
        tree, *studies = best(*([KCUT, *output, path] for output in outputs), rounds=rounds)
        graph = kcut.read(path)
        tree_call, links_call = seconds(partial(kcut.CutTree, graph), partial(kcut.links, graph))
        ratios.append([*(study / tree for study in studies), links_call / tree_call])
        row(short_name(path), len(kcut.links(graph)), tree, *ratios[-1])
    row("Geometric mean", "", "", *map(geometric_mean, zip(*ratios, strict=True)))
    row("Largest", "", "", *map(max, zip(*ratios, strict=True)))


def backbone(sites: int, seed: int) -> tuple[Any, list[tuple[int, int, float]]]:
    """Random sites on their minimum spanning tree, and candidates to each one's nearest others."""
    import networkx as nx

    draw = random.Random(seed)
    places = [(draw.uniform(0, 1000), draw.uniform(0, 1000)) for _ in range(sites)]
    complete = nx.Graph()
    for u, v in itertools.combinations(range(sites), 2):
        complete.add_edge(u, v, km=math.dist(places[u], places[v]))
    network = nx.Graph(list(nx.minimum_spanning_tree(complete, "km").edges))
    near = {
        (min(u, v), max(u, v))
        for u in complete
        for v in sorted(complete[u], key=lambda v: complete[u][v]["km"])[:NEAREST_CANDIDATES]
    }
    pairs = sorted(pair for pair in near if not network.has_edge(*pair))
    return network, [(u, v, complete[u][v]["km"]) for u, v in pairs]


def augmentation(cap: float) -> None:
    kcut = installed()
    import networkx as nx
    import scipy.optimize  # noqa: F401 (so that its import is not timed)

    header("Sites", "Connectivity", "km", "Bound", "s", "networkx km ÷ kcut", "networkx s ÷ kcut")
    for sites, connectivity in itertools.product((50, 200), AUGMENTED_CONNECTIVITIES):
        network, candidates = backbone(sites, seed=1)
        start = time.perf_counter()
        plan = kcut.augment(network, connectivity, candidates, time_limit=cap)
        middle = time.perf_counter()
        chosen = set(map(frozenset, nx.k_edge_augmentation(network, connectivity, candidates)))
        own, theirs = middle - start, time.perf_counter() - middle
        length = sum(km for u, v, km in candidates if frozenset((u, v)) in chosen)
        row(sites, connectivity, plan.cost, plan.lower_bound, own, length / plan.cost, theirs / own)
