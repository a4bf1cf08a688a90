"""Single calls to METIS's C functions that are tiny or hard, in METIS's library and in ours."""

import ctypes
import ctypes.util
import time
from collections.abc import Iterator
from itertools import product

import numpy
from numpy.typing import NDArray
from scipy.sparse import coo_array

import families
from harness import header, row
from preloaded import LIBRARY

Ints = NDArray[numpy.int32]

SIDES = [[8, 5], [10, 10], [8, 8, 8], [100, 100], [40, 40, 40]]
KS = [2, 5, 16]
ROUNDS = 5
ALLOWED_RATIO, ALLOWED_SECONDS = 10, 0.001

OBJTYPE, MINCONN, CONTIG, UFACTOR = 1, 10, 11, 16
"""The places of these options in METIS 5.1.0."""


def requests(vertices: int) -> Iterator[tuple[str, Ints, dict[int, int]]]:
    """A name, the sizes with a column for each constraint, and the options."""
    rng = numpy.random.default_rng(1)
    ones = numpy.ones((vertices, 1), numpy.int32)
    giant, uneven = ones.copy(), rng.integers(1, 1000, (vertices, 3), numpy.int32)
    giant[0] = 2 * vertices
    yield "Plain", ones, {}
    yield "Connected", ones, {CONTIG: 1}
    yield "Few neighbours", ones, {MINCONN: 1}
    yield "Volume", ones, {OBJTYPE: 1}
    yield "One vertex too large for any part", giant, {}
    yield "Uneven sizes at 0.1%", uneven[:, :1].copy(), {UFACTOR: 1}
    yield "The same, connected", uneven[:, :1].copy(), {UFACTOR: 1, CONTIG: 1}
    yield "Three uneven sizes at 0.1%", uneven, {UFACTOR: 1}


def seconds(library: ctypes.CDLL, rows: list[Ints], sizes: Ints, k: int, options: Ints) -> float:
    counts = [numpy.array([it], numpy.int32) for it in (*sizes.shape, k, 0)]
    (nvtxs, ncon, nparts, objval), part = counts, numpy.zeros(len(sizes), numpy.int32)
    arrays = [nvtxs, ncon, *rows, sizes, None, None, nparts, None, None, options, objval, part]
    pointers = [None if it is None else ctypes.c_void_p(it.ctypes.data) for it in arrays]
    start = time.perf_counter()
    if library.METIS_PartGraphKway(*pointers) != 1:
        raise SystemExit("a call failed")
    return time.perf_counter() - start


def main() -> None:
    libraries = [ctypes.CDLL(str(LIBRARY)), ctypes.CDLL(ctypes.util.find_library("metis"))]
    tables: dict[str, list[list[float]]] = {}
    for sides, k in product(SIDES, KS):
        us, vs, ones = families.box(sides, 1, numpy.random.default_rng(1)).T
        vertices = int(numpy.prod(sides))
        one_way = coo_array((ones, (us, vs)), shape=(vertices, vertices))
        matrix = (one_way + one_way.T).tocsr()
        rows = [it.astype(numpy.int32) for it in (matrix.indptr, matrix.indices)]
        for name, sizes, chosen in requests(vertices):
            options = numpy.array([chosen.get(place, -1) for place in range(40)], numpy.int32)
            turns = [
                [seconds(it, rows, sizes, k, options) for it in libraries] for _ in range(ROUNDS)
            ]
            tables.setdefault(name, []).append([*numpy.min(turns, axis=0), vertices, k])

    header("Request", "Time ÷ METIS's", "At worst", "÷ (10 times its, plus 1 ms)", "Vertices", "k")
    for name, table in tables.items():
        ours, theirs, _, _ = numpy.array(table).T
        of_allowance = ours / (ALLOWED_RATIO * theirs + ALLOWED_SECONDS)
        mean, worst = numpy.exp(numpy.log(ours / theirs).mean()), (ours / theirs).max()
        row(name, mean, worst, of_allowance.max(), *table[of_allowance.argmax()][2:])
