"""What a parallel solver pays for, by gpmetis as it is and with kcut's library preloaded.

Both get the same file and the same tolerance, and this script scores the parts that they write.
"""

import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

import numpy
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import families
from harness import HOME, KCUT, Command, finish, generated, graph_files, header, row, short_name
from partition_peers import Instance
from placement import Case
from preloaded import LIBRARY, make_mesh, seconds_in

KS = [8, 24, 96, 256, 1024]
REQUESTS = {"3%": [], "0.1%": ["-ptype=rb"], "`-minconn`": ["-minconn"]}
PRESETS = ["default", "fast"]

BOXES = {"hexahedra": [70, 40, 30], "quadrangles": [211, 149]}
GMSH_SHAPES = {"triangles": "plate", "tetrahedra": "torus"}
TOWNS = 50_021


@dataclass(frozen=True)
class Scores:
    cut: float
    neighbours: int
    """The most that any part has."""
    border: float
    """The heaviest of any part."""
    strays: int
    """The pieces beyond one for each part."""
    smallest: float
    """The smallest part over the mean, rounded down to whole vertices."""
    seconds: float

    def ratios_to(self, other: "Scores") -> list[float]:
        return [
            self.cut / other.cut,
            self.neighbours / other.neighbours,
            self.border / other.border,
            self.seconds / other.seconds,
        ]


def gpmetis(case: Case, prefix: Command, flags: Command) -> Scores:
    out = finish(["env", *prefix, "gpmetis", *flags, case.path, case.k]).out
    parts, graph = numpy.loadtxt(f"{case.path}.part.{case.k}", dtype=int), case.graph
    is_cut = parts[graph.us] != parts[graph.vs]
    ends = parts[graph.us[is_cut]], parts[graph.vs[is_cut]]
    one_way = coo_array((graph.weights[is_cut], ends), shape=(case.k, case.k))
    contacts = (one_way + one_way.T).toarray()
    uncut = (numpy.ones((~is_cut).sum()), (graph.us[~is_cut], graph.vs[~is_cut]))
    pieces, _ = connected_components(coo_array(uncut, shape=(graph.vertices,) * 2), directed=False)
    return Scores(
        cut=case.cut(parts),
        neighbours=int((contacts > 0).sum(axis=1).max()),
        border=float(contacts.sum(axis=1).max()),
        strays=int(pieces) - len(numpy.unique(parts)),
        smallest=numpy.bincount(parts, minlength=case.k).min() / (graph.vertices // case.k),
        seconds=seconds_in(out),
    )


def own_inputs(folder: Path) -> Iterator[Path]:
    """The boxes and the roads have their lines shuffled."""
    rng = numpy.random.default_rng(1)
    for name, sides in BOXES.items():
        path = folder / f"{name}.txt"
        families.save(families.box(sides, 1, rng), int(numpy.prod(sides)), rng, path)
        yield path
    for name, shape in GMSH_SHAPES.items():
        finish([KCUT, "convert", make_mesh(shape, folder), "-o", folder / f"{name}.graph"])
        yield folder / f"{name}.graph"
    yield generated("roads", TOWNS)


def main(paths: list[Path], seeds: int) -> None:
    """Each seed is a case of its own, so that the worst cases are those of single runs."""
    tables: dict[tuple[str, str], list[tuple[Scores, Scores]]] = {}
    ratios = ["Cut ÷ METIS's", "Most neighbours ÷ its", "Worst border ÷ its", "Time ÷ its"]
    header("Graph", "k", "Request", "Seed", "Preset", *ratios, "Strays", "Its")
    with tempfile.TemporaryDirectory(dir=HOME) as folder:
        for path in [*own_inputs(Path(folder)), *graph_files(paths)]:
            graph = Instance(path)
            for case in (Case(graph, [1] * k) for k in KS):
                for request, seed, preset, ours, theirs in contests(case, seeds):
                    tables.setdefault((preset, request), []).append((ours, theirs))
                    figures = *ours.ratios_to(theirs), ours.strays, theirs.strays
                    row(short_name(path), case.k, request, seed, preset, *figures)

    header("Preset", "Request", *ratios, "Strays", "Its", "Smallest part", "Its")
    for title, table in sorted(tables.items()):
        columns = zip(*(ours.ratios_to(theirs) for ours, theirs in table), strict=True)
        means = (f"{geometric_mean(it):.2f} ({max(it):.2f})" for it in columns)
        sides = list(zip(*table, strict=True))
        strays = (sum(it.strays for it in side) for side in sides)
        row(*title, *means, *strays, *(min(it.smallest for it in side) for side in sides))


def contests(case: Case, seeds: int) -> Iterator[tuple[str, int, str, Scores, Scores]]:
    for request, flags in REQUESTS.items():
        for seed in range(1, seeds + 1):
            seeded = [f"-seed={seed}", *flags]
            theirs = gpmetis(case, [], seeded)
            for preset in PRESETS:
                ours = gpmetis(case, [f"LD_PRELOAD={LIBRARY}", f"KCUT_PRESET={preset}"], seeded)
                yield request, seed, preset, ours, theirs
