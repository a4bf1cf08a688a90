"""meshio reads the same cells as kcut, and reads back what kcut writes for ParaView."""

import itertools
from pathlib import Path

import meshio
import numpy as np
import pytest

import kcut

ROOT = Path(__file__).parents[2]


def corners(mesh, dimension):
    """The points of each cell, in the file's order."""
    blocks = [block for block in mesh.cells if block.dim == dimension]
    return [mesh.points[cell].tolist() for block in blocks for cell in block.data]


def test_a_torus_comes_back_in_balanced_connected_parts(tmp_path):
    source = ROOT / "examples/torus.msh"
    torus = kcut.read(source)
    result = kcut.partition(torus, 4, connected=True)
    result.save(tmp_path / "torus.vtu")

    written = meshio.read(tmp_path / "torus.vtu")
    assert corners(written, 3) == corners(meshio.read(source), 3)
    part = np.concatenate(written.cell_data["part"])
    assert np.bincount(part).tolist() == result.sizes
    assert max(result.sizes) <= 1.03 * np.ceil(len(part) / 4)
    assert not kcut.evaluate(torus, result).disconnected

    parts_at_face = {}
    for cell, own in zip(written.cells_dict["tetra"], part, strict=True):
        for face in itertools.combinations(sorted(cell), 3):
            parts_at_face.setdefault(face, set()).add(own)
    assert sum(len(parts) > 1 for parts in parts_at_face.values()) == result.weight


@pytest.mark.parametrize("version", ["2.2", "4.1"])
@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize(
    ("kind", "nodes", "dimension"),
    [
        ("line3", 3, 1),
        ("triangle6", 6, 2),
        ("quad8", 8, 2),
        ("quad9", 9, 2),
        ("tetra10", 10, 3),
        ("pyramid", 5, 3),
        ("hexahedron20", 20, 3),
        ("hexahedron27", 27, 3),
    ],
)
def test_each_kind_of_cell_keeps_its_nodes(tmp_path, version, binary, kind, nodes, dimension):
    random = np.random.default_rng(1)
    cells = random.permutation(2 * nodes).reshape(2, nodes)
    mesh = meshio.Mesh(random.normal(size=(2 * nodes, 3)), [(kind, cells)])
    meshio.gmsh.write(tmp_path / "in.msh", mesh, version, binary)
    kcut.partition(kcut.read(tmp_path / "in.msh"), 2).save(tmp_path / "out.vtu")
    written = meshio.read(tmp_path / "out.vtu")
    assert [block.type for block in written.cells] == [kind]
    assert corners(written, dimension) == corners(mesh, dimension)


def test_common_says_which_cells_are_neighbours(tmp_path):
    (tmp_path / "strip.mesh").write_text("3\n1 2 3\n2 3 4\n3 4 5\n")
    assert len(kcut.links(kcut.read(tmp_path / "strip.mesh"))) == 2
    assert len(kcut.links(kcut.read(tmp_path / "strip.mesh", common=1))) == 3
    with pytest.raises(ValueError, match="common"):
        kcut.read(tmp_path / "strip.mesh", common=0)


def test_a_design_is_a_netlist_of_named_cells():
    design = kcut.read(ROOT / "examples/echo.json")
    assert isinstance(design, kcut.Hypergraph)
    result = kcut.partition(design, 2)
    assert len(result.cut_nets) == result.weight
    assert sum("$auto$ff" in cell for part in result.parts for cell in part) > 20


def test_a_prism_is_written_as_meshio_writes_it(tmp_path):
    def stored_nodes(name):
        text = (tmp_path / name).read_text()
        return text.split('Name="connectivity"')[1].split(">")[1].split("<")[0].split()

    points = [(x, y, z) for z in range(3) for x, y in [(0, 0), (1, 0), (0, 1)]]
    mesh = meshio.Mesh(np.array(points, float), [("wedge", [range(6), range(3, 9)])])
    meshio.gmsh.write(tmp_path / "in.msh", mesh, "2.2", False)
    meshio.vtu.write(tmp_path / "theirs.vtu", mesh, binary=False)
    kcut.partition(kcut.read(tmp_path / "in.msh"), 2).save(tmp_path / "ours.vtu")
    assert stored_nodes("ours.vtu") == stored_nodes("theirs.vtu")
