"""Requests whose cost could outgrow what they return, each beside a plainer one."""

import random
import time
from pathlib import Path

from harness import HOME, KCUT, best, finish, header, peak_bytes, row, with_peak
from package import installed
from shapes import written

GRID_SIDE = 45
CELLS, PARTS = 40_009, 10_007
RING, CANDIDATES, SECONDS = 1009, 3001, 1


def main() -> None:
    header("Request", "Its cost", "Beside", "Ratio")
    loose_bound()
    many_neighbours()
    short_time_limit()


def loose_bound() -> None:
    """The ten lightest minimal cuts between two inner vertices of a grid. The next weigh 8."""
    n = GRID_SIDE**2
    across = ((v, v + 1) for v in range(n) if (v + 1) % GRID_SIDE)
    grid = written("grid", n, [*across, *((v, v + GRID_SIDE) for v in range(n - GRID_SIDE))])
    ends = n // 4, 3 * n // 4
    command = [KCUT, "enumerate", grid, "--minimal", "--limit", 10, "--between", *ends]
    loose, tight = best(*([*command, "--max-weight", most] for most in (20, 6)))
    row("Ten cuts of at most 20", f"{loose:.3f} s", "Those of at most 6", loose / tight)


def many_neighbours() -> None:
    netlist, parts = chain_with_a_clock(), HOME / "clock.part"
    commands = ["partition", netlist, "-k", PARTS, "-o", parts], ["evaluate", netlist, parts]
    making, scoring = (peak_bytes(finish(with_peak([KCUT, *it]))) for it in commands)
    request = f"`evaluate` of {PARTS:,} parts on one net"
    row(request, f"{scoring / 1e6:.0f} MB", "`partition`", scoring / making)


def chain_with_a_clock() -> Path:
    nets = [f"{v} {v + 1}" for v in range(1, CELLS)] + [" ".join(map(str, range(1, CELLS + 1)))]
    random.Random(1).shuffle(nets)
    path = HOME / "clock.hgr"
    path.write_text("\n".join([f"{len(nets)} {CELLS}", *nets, ""]))
    return path


def short_time_limit() -> None:
    kcut, draw = installed(), random.Random(1)
    import scipy.optimize  # noqa: F401 (so that its import is not timed)

    ring = [(v, (v + 1) % RING) for v in range(RING)]
    ends = ((v % RING, (v + draw.randrange(2, 20)) % RING) for v in range(CANDIDATES))
    candidates = [(u, v, draw.randint(1, 100)) for u, v in ends]
    start = time.perf_counter()
    kcut.augment(ring, 3, candidates, time_limit=SECONDS)
    taken = time.perf_counter() - start
    row(f"`augment` of a ring of {RING:,}", f"{taken:.2f} s", "Its time limit", taken / SECONDS)
