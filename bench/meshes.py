"""Reading a mesh of about a million cells, beside dividing it with the fast preset."""

from functools import partial
from pathlib import Path

import meshio

import package
from harness import HOME, KCUT, finish, header, row, stats
from preloaded import write_metis_mesh

GEOMETRIES = {
    "tetrahedra": "Torus(1) = {0, 0, 0, 3, 1}; Mesh.MeshSizeMax = 0.064;",
    "hexahedra": "Box(1) = {0, 0, 0, 1, 1, 1}; Transfinite Curve{:} = 101; Transfinite Surface{:};"
    "Recombine Surface{:}; Transfinite Volume{1};",
}
FORMS = {
    "4.1, text": ["-format", "msh41"],
    "4.1, binary": ["-format", "msh41", "-bin"],
    "2.2, text": ["-format", "msh22"],
    "2.2, binary": ["-format", "msh22", "-bin"],
}
KS = [2, 8, 64]


def files(name: str) -> dict[str, Path]:
    """The mesh in each form. Gmsh takes a minute, so the files are kept."""
    folder = HOME / "meshes" / name
    paths = {form: folder / f"{place}.msh" for place, form in enumerate(FORMS)}
    source, cells = folder / "shape.geo", folder / "cells.mesh"
    if not cells.exists():
        folder.mkdir(parents=True, exist_ok=True)
        source.write_text(
            f'SetFactory("OpenCASCADE"); {GEOMETRIES[name]} Physical Volume(1) = {{1}};\n'
        )
        finish(["gmsh", source, "-3", "-bin", "-o", folder / "shape.msh"])
        for form, flags in FORMS.items():
            finish(["gmsh", folder / "shape.msh", "-save", *flags, "-o", paths[form]])
        write_metis_mesh(paths["2.2, text"], cells)
    return {**paths, "METIS": cells}


def phases(mesh: Path, k: int, rounds: int) -> tuple[float, float]:
    """The least times of reading and of solving."""
    command = [KCUT, "partition", mesh, "-k", k, "--preset", "fast", "--threads", 1, "--stats"]
    runs = [stats(finish(command)) for _ in range(rounds)]
    return min(run["reading"] for run in runs), min(run["solving"] for run in runs)


def main(rounds: int) -> None:
    header("Cells", "File", "Reading s", *(f"÷ solving, k = {k}" for k in KS))
    for name in GEOMETRIES:
        for form, mesh in files(name).items():
            times = [phases(mesh, k, rounds) for k in KS]
            least = min(reading for reading, _ in times)
            row(name, form, least, *(reading / solving for reading, solving in times))


def in_memory(rounds: int) -> None:
    """Each time is that of making the graph of the cells, from Python."""
    kcut = package.installed()
    header("Cells", "Reading the quickest file, s", "meshio's mesh ÷ that", "Bare arrays ÷ that")
    for name in GEOMETRIES:
        paths = files(name)
        mesh = meshio.read(paths["4.1, binary"])
        calls = [partial(kcut.Mesh, mesh), partial(kcut.Mesh, mesh.cells[-1].data, mesh.points)]
        calls += [partial(kcut.read, path) for path in paths.values()]
        times = [package.seconds(*calls) for _ in range(rounds)]
        named, bare, *of_files = map(min, zip(*times, strict=True))
        row(name, min(of_files), named / min(of_files), bare / min(of_files))
