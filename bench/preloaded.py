"""Programs that call METIS, as they are and with kcut's library preloaded.

The figures are the programs' own: gpmetis counts its partition again, and mpmetis and Gmsh print
what the function returned. Every program keeps its default tolerance.
"""

import re
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from harness import KCUT, Command, finish, generated, graph_files, header, row, short_name
from partition_peers import Instance
from placement import FAMILIES, SIZE, Case, Result, mean_of, number_after, several_sizes

LIBRARY = KCUT.with_name("libkcut_metis.so")
KS = [2, 8, 32]

SHAPES = {
    "plate": (2, "Rectangle(1) = {0, 0, 0, 3, 2}; Disk(2) = {1, 1, 0, 0.5};"
        "BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; } Mesh.MeshSizeMax = 0.02;"),
    "torus": (3, "Torus(1) = {0, 0, 0, 3, 1}; Mesh.MeshSizeMax = 0.17;"),
    "sphere": (3, "Sphere(1) = {0, 0, 0, 1}; Mesh.MeshSizeMax = 0.07;"),
}  # fmt: skip
"""The dimension of each mesh, and its geometry in Gmsh's language."""

Program = Callable[[Command, int], Result]
"""Runs after the given words, with the given seed."""

Contest = tuple[str, str, int, Program]
"""The program with its flags, its input, the number of parts, and how to run it."""


def gpmetis(case: Case, flags: list[str], prefix: Command, seed: int) -> Result:
    out = finish([*prefix, "gpmetis", f"-seed={seed}", *flags, case.path, case.k]).out
    cost = number_after("volume:" if "-objtype=vol" in flags else "Edgecut:", out)
    balances = re.findall(r"constraint #\d+:\s+([\d.]+) out", out)
    return Result(cost, seconds_in(out), max(map(float, balances)))


def mpmetis(mesh: Path, flags: list[str], k: int, prefix: Command, seed: int) -> Result:
    out = finish([*prefix, "mpmetis", f"-seed={seed}", *flags, mesh, k]).out
    ending = "npart" if "-gtype=nodal" in flags else "epart"
    parts = Path(f"{mesh}.{ending}.{k}").read_text().split()
    largest = max(parts.count(str(part)) for part in range(k))
    return Result(number_after("Edgecut:", out), seconds_in(out), largest * k / len(parts))


def gmsh(mesh: Path, k: int, prefix: Command, _seed: int) -> Result:
    """Gmsh takes no seed, and its time includes much else."""
    run = finish([*prefix, "gmsh", mesh, "-0", "-part", k, "-o", mesh.with_name("parts.msh")])
    cuts = re.findall(r"(\d+) total edge-cuts", run.out)[0]
    largest, mean = re.findall(r"(\d+)\(max\) ([\d.]+)\(avg\)", run.out)[-1]
    return Result(float(cuts), run.seconds, int(largest) / float(mean))


def seconds_in(out: str) -> float:
    return max(number_after("Partitioning:", out), 0.001)


def on_graph(path: Path) -> Iterator[Contest]:
    graph, name = Instance(path), short_name(path)
    sizes = several_sizes(graph)
    for k in KS:
        case = Case(graph, [1] * k)
        for flags in ([], ["-contig"], ["-ptype=rb"], ["-objtype=vol"]):
            yield " ".join(["gpmetis", *flags]), name, k, partial(gpmetis, case, flags)
        for kind, columns in sizes.items():
            program = partial(gpmetis, Case(graph, [1] * k, columns), [])
            yield "gpmetis, several constraints", f"{name}, {kind}", k, program


def write_metis_mesh(mesh: Path, target: Path) -> None:
    """The elements with the most nodes, from a text file of Gmsh's version 2."""
    # An element has its number, its type, the count of its two tags, those, and then its nodes.
    elements = [line.split()[5:] for line in mesh.read_text().split("$Elements")[1].splitlines()]
    most = max(map(len, elements))
    cells = [" ".join(nodes) for nodes in elements if len(nodes) == most]
    target.write_text("\n".join([str(len(cells)), *cells, ""]))


def make_mesh(name: str, folder: Path) -> Path:
    dimension, geometry = SHAPES[name]
    source, mesh = folder / f"{name}.geo", folder / f"{name}.msh"
    source.write_text(f'SetFactory("OpenCASCADE"); {geometry}\n')
    finish(["gmsh", source, f"-{dimension}", "-format", "msh22", "-o", mesh])
    return mesh


def on_mesh(name: str, folder: Path) -> Iterator[Contest]:
    dimension, mesh, cells = SHAPES[name][0], make_mesh(name, folder), folder / f"{name}.mesh"
    write_metis_mesh(mesh, cells)
    for k in KS:
        for flags in ([f"-ncommon={dimension}"], ["-gtype=nodal"]):
            yield "mpmetis", f"{name} {flags[0]}", k, partial(mpmetis, cells, flags, k)
        yield "gmsh -part", name, k, partial(gmsh, mesh, k)


def contests(paths: list[Path], folder: Path) -> Iterator[Contest]:
    for path in graph_files(paths) or [generated(family, SIZE) for family in FAMILIES]:
        yield from on_graph(path)
    for name in SHAPES:
        yield from on_mesh(name, folder)


def main(paths: list[Path], seeds: int) -> None:
    tables: dict[str, list[list[float]]] = {}
    header("Program", "Input", "k", "Cost ÷ METIS's", "Time ÷ its", "Balance", "Its balance")
    with tempfile.TemporaryDirectory() as folder:
        for title, input, k, program in contests(paths, Path(folder)):
            ours = mean_of(partial(program, ["env", f"LD_PRELOAD={LIBRARY}"]), seeds)
            theirs = mean_of(partial(program, ["env"]), seeds)
            ratios = [ours.cost / theirs.cost, ours.seconds / theirs.seconds]
            tables.setdefault(title, []).append([*ratios, ours.balance, theirs.balance])
            row(title, input, k, *tables[title][-1])

    header("Program", "Cases", "Cost ÷ METIS's", "At worst", "Time ÷ its", "Worst balance", "Its")
    for title, table in tables.items():
        costs, times, balances, their_balances = zip(*table, strict=True)
        means = geometric_mean(costs), max(costs), geometric_mean(times)
        row(title, len(table), *means, f"{max(balances):.3f}", f"{max(their_balances):.3f}")
