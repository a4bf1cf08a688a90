"""Seeded graphs whose cut trees differ in shape, which is what decides a builder's time.

Run as `families.py FAMILY VERTICES SEED FILE` to write one.
"""

import math
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

Rows = NDArray[np.int64]
"""One row of `u, v, weight` for each edge."""


def rows(u: ArrayLike, v: ArrayLike, weight: ArrayLike) -> Rows:
    return np.column_stack(np.broadcast_arrays(u, v, weight))


def weighed(u: Rows, v: Rows, heaviest: int, rng: Generator) -> Rows:
    return rows(u, v, rng.integers(1, heaviest + 1, len(u)))


def scattered(n: int, edges: int, rng: Generator) -> Rows:
    return weighed(rng.integers(n, size=edges), rng.integers(n, size=edges), 100, rng)


def dense(n: int, rng: Generator) -> Rows:
    u, v = np.nonzero(np.triu(rng.random((n, n)) < 0.08, 1))
    return weighed(u, v, 100, rng)


def box(sides: list[int], heaviest: int, rng: Generator) -> Rows:
    """A grid of any dimension."""
    cells = np.arange(math.prod(sides)).reshape(sides)
    axes = reversed(range(len(sides)))
    pairs = [(np.delete(cells, -1, axis), np.delete(cells, 0, axis)) for axis in axes]
    return np.vstack([weighed(u.ravel(), v.ravel(), heaviest, rng) for u, v in pairs])


def lattice(n: int, heaviest: int, rng: Generator) -> Rows:
    return box([math.isqrt(n)] * 2, heaviest, rng)


def tetrahedra(n: int, rng: Generator) -> Rows:
    """The cells of a mesh in space, joined where they share a face. A point makes 6.7 cells."""
    beside = Delaunay(rng.random((int(n / 6.8), 3))).neighbors
    cell, face = np.nonzero(beside > np.arange(len(beside))[:, None])
    return rows(cell, beside[cell, face], 1)


def roads(n: int, rng: Generator) -> Rows:
    """The shortest roads that join random towns, and a quarter of the others between neighbours.

    A road has one of five capacities, and the small ones are the most common.
    """
    towns = rng.random((n, 2))
    corners = np.sort(Delaunay(towns).simplices).astype(np.int64)
    u, v = np.unique(corners[:, [[0, 1], [1, 2], [0, 2]]].reshape(-1, 2), axis=0).T
    lengths = np.linalg.norm(towns[u] - towns[v], axis=1)
    needed = minimum_spanning_tree(coo_array((lengths, (u, v)), shape=(n, n))).tocsr()[u, v] > 0
    built = np.ravel(needed) | (rng.random(len(u)) < 0.25)
    capacities = rng.choice([500, 1000, 2000, 4000, 8000], len(u), p=[0.4, 0.3, 0.15, 0.1, 0.05])
    return rows(u, v, capacities)[built]


def powerlaw(n: int, rng: Generator) -> Rows:
    """Preferential attachment: each edge copies an end of an edge of an earlier vertex."""
    u = np.repeat(np.arange(1, n), rng.integers(1, 10, n - 1))
    earlier = np.searchsorted(u, u)
    copied = (rng.random(len(u)) * earlier).astype(np.int64)
    v = np.where(earlier == 0, 0, np.where(rng.random(len(u)) < 0.5, u[copied], -1))
    while (unknown := np.flatnonzero(v < 0)).size:
        v[unknown] = v[copied[unknown]]
    pairs = np.unique(u * n + v)
    return rows(pairs // n, pairs % n, 1)


def social(n: int, rng: Generator) -> Rows:
    """Degrees and circles of friends in power laws. A fifth of the ties lead out of the circle."""
    degrees = np.minimum(4 * (1 + rng.pareto(1.5, n)), n // 100).astype(np.int64)
    circle_sizes = np.minimum(20 * (1 + rng.pareto(1.0, n)), n // 20).astype(np.int64)
    ends = np.repeat(np.arange(n), degrees)
    circles = np.searchsorted(np.cumsum(circle_sizes), ends, side="right")
    circles[rng.random(len(ends)) < 0.2] = -1
    ends = ends[np.lexsort((rng.random(len(ends)), circles))]
    pairs = np.unique(np.sort(ends[: len(ends) // 2 * 2].reshape(-1, 2)), axis=0)
    return rows(pairs[:, 0], pairs[:, 1], 1)


def ring(n: int, step: int) -> tuple[Rows, Rows]:
    return np.arange(n), np.roll(np.arange(n), -step)


def ramp(n: int, rng: Generator) -> Rows:
    """A band that gets heavier along its length, so that its tree is a path."""
    at = np.arange(n)
    rising = 10 * at[:-1] + rng.integers(100, 110, n - 1)
    return np.vstack([rows(at[:-1], at[1:], rising), rows(at[:-2], at[2:], 1)])


def wheel(n: int, _: Generator) -> Rows:
    """Two hubs and a heavy rim, all of which a flow must use."""
    rim, following = ring(n - 2, 1)
    return np.vstack([rows(rim, following, n), rows(rim, n - 2 + rim % 2, 2), [n - 2, n - 1, n]])


def heavy_rim(n: int, _: Generator) -> Rows:
    """One hub, and a rim that outweighs thousands of its spokes."""
    rim, following = ring(n - 1, 1)
    return np.vstack([rows(rim, following, n // 10), rows(rim, n - 1, 1)])


def double_cycle(n: int, rng: Generator) -> Rows:
    """A heavy ring under a light one, where a great many cuts almost tie."""
    return np.vstack([rows(*ring(n, 1), 1000), weighed(*ring(n, 3), 4, rng)])


def clusters(n: int, rng: Generator) -> Rows:
    """Tight groups of 50, with one light edge from each vertex to anywhere."""
    u = np.repeat(np.arange(n), 5)
    mate = np.minimum(u - u % 50 + rng.integers(50, size=len(u)), n - 1)
    anywhere = weighed(np.arange(n), rng.integers(n, size=n), 10, rng)
    return np.vstack([weighed(u, mate, 1000, rng), anywhere])


def heavy(parent: Rows, rng: Generator) -> Rows:
    """A heavy spanning tree under light random edges, which makes deep and balanced cuts."""
    n = len(parent) + 1
    return np.vstack([weighed(np.arange(1, n), parent, 100 * n, rng), scattered(n, 3 * n, rng)])


def spread(edges: Rows, digits: int, rng: Generator) -> Rows:
    """The same edges, with weights spread evenly over so many orders of magnitude."""
    weights = 10 ** rng.uniform(0, digits, len(edges))
    return rows(edges[:, 0], edges[:, 1], weights.astype(np.int64))


def deep_tree(n: int, rng: Generator) -> Rows:
    at = np.arange(1, n)
    return weighed(at, np.maximum(at - rng.integers(1, 6, n - 1), 0), 10**6, rng)


def hierarchy(n: int, rng: Generator) -> Rows:
    """Nested groups of 8, 64 and so on. Each vertex has one edge in each, lighter in the larger."""
    at, levels = np.arange(n), []
    for level in range(1, int(math.log(n, 8)) + 2):
        mate = np.minimum(at - at % 8**level + rng.integers(8**level, size=n), n - 1)
        levels.append(rows(at, mate, max(1, 10**7 // 12**level)))
    return np.vstack(levels)


def clique_ring(n: int, rng: Generator) -> Rows:
    """Cliques of ten in a ring, with three edges from each to the next."""
    firsts = np.arange(0, n - 9, 10)[:, None]
    inside = [(firsts + end).ravel() for end in np.triu_indices(10, 1)]
    across = [
        (it + rng.integers(10, size=(len(it), 3))).ravel() for it in (firsts, np.roll(firsts, -1))
    ]
    return np.vstack([weighed(u, v, 10, rng) for u, v in (inside, across)])


SPARSE: dict[str, Callable[[int, Generator], Rows]] = {
    "clique_ring": clique_ring,
    "clusters": clusters,
    "cycle": lambda n, rng: weighed(*ring(n, 1), 10**6, rng),
    "double_cycle": double_cycle,
    "grid": lambda n, rng: lattice(n, 1, rng),
    "heavy_path": lambda n, rng: heavy(np.arange(n - 1), rng),
    "heavy_tree": lambda n, rng: heavy(rng.integers(np.arange(1, n)), rng),
    "hierarchy": hierarchy,
    "log_grid": lambda n, rng: spread(lattice(n, 1, rng), 6, rng),
    "log_random": lambda n, rng: spread(scattered(n, 4 * n, rng), 9, rng),
    "powerlaw": powerlaw,
    "ramp": ramp,
    "random16": lambda n, rng: scattered(n, 16 * n, rng),
    "random4": lambda n, rng: scattered(n, 4 * n, rng),
    "tree": deep_tree,
    "weighted_grid": lambda n, rng: lattice(n, 1000, rng),
    "wheel": wheel,
    "heavy_rim": heavy_rim,
}
FAMILIES = SPARSE | {"dense": dense}

PLANNED: dict[str, Callable[[int, Generator], Rows]] = {
    "clique_ring": clique_ring,
    "roads": roads,
    "strip8": lambda n, rng: box([n // 8, 8], 1000, rng),
    "strip32": lambda n, rng: box([n // 32, 32], 1000, rng),
    "tetrahedra": tetrahedra,
    "weighted_cube": lambda n, rng: box([int(n ** (1 / 3))] * 3, 1000, rng),
    "weighted_grid": SPARSE["weighted_grid"],
}
"""Graphs like those that network planners bring, whose flows have a long way to go."""

EDGES_PER_VERTEX = {"powerlaw": 5, "random16": 16, "weighted_grid": 2}
"""The families that are also made by their number of edges."""

ALL = FAMILIES | PLANNED | {"social": social}


def shuffled(edges: Rows, rng: Generator) -> Rows:
    """The lines come in any order, and so do the two ends in each."""
    edges = rng.permutation(edges)
    return np.column_stack([rng.permuted(edges[:, :2], axis=1), edges[:, 2]])


Order = Callable[[Rows, Generator], Rows]

ORDERS: dict[str, Order] = {
    "shuffled": shuffled,
    "as made": lambda edges, _: edges,
    "reversed": lambda edges, _: edges[::-1],
    "by vertex": lambda edges, _: edges[np.argsort(edges[:, 0], kind="stable")],
}
"""The orders that a file's lines may come in."""


def write(family: str, n: int, seed: int, path: Path, order: Order = shuffled) -> None:
    rng = np.random.default_rng(seed)
    save(ALL[family](n, rng), n, rng, path, order)


def save(edges: Rows, n: int, rng: Generator, path: Path, order: Order = shuffled) -> None:
    """Vertices are renamed at random, so that their numbers give nothing away."""
    edges = order(edges[edges[:, 0] != edges[:, 1]], rng)
    edges[:, :2] = rng.permutation(n)[edges[:, :2]]
    with path.open("w") as file:
        for block in np.array_split(edges, len(edges) // 100_000 + 1):
            file.write("%d %d %d\n" * len(block) % tuple(block.ravel().tolist()))


if __name__ == "__main__":
    write(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), Path(sys.argv[4]))
