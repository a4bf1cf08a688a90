"""Meshes in memory, and matrices as netlists."""

import itertools
import pickle
from pathlib import Path

import meshio
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import kcut

TORUS = Path(__file__).parents[2] / "examples/torus.msh"
CUBE = list(itertools.product([0, 1], repeat=3))


def box(*sides):
    """The points and the cells of a grid of squares or cubes."""
    numbers = np.arange(np.prod([side + 1 for side in sides])).reshape([side + 1 for side in sides])
    corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
    if len(sides) == 3:
        corners = [(*corner, z) for z in (0, 1) for corner in corners]
    cells = [[numbers[tuple(np.add(at, it))] for it in corners] for at in np.ndindex(*sides)]
    return np.argwhere(numbers >= 0).astype(float), np.array(cells)


def pairs(graph):
    return {(u, v) for u, v, _ in graph.edges()}


def sharing(cells, nodes):
    places = itertools.combinations(range(len(cells)), 2)
    return {(u, v) for u, v in places if len(set(cells[u]) & set(cells[v])) >= nodes}


@pytest.mark.parametrize(
    ("kind", "sides", "face"), [("quad", (5, 4), 2), ("hexahedron", (4, 3, 2), 4)]
)
def test_every_form_of_the_cells_gives_the_graph_of_their_faces(kind, sides, face, tmp_path):
    points, cells = box(*sides)
    forms = [
        cells,
        cells.astype("uint16"),
        np.asfortranarray(cells),
        cells.tolist(),
        [cells[:7], cells[7:]],
        [(kind, cells)],
        {kind: cells.tolist()},
        meshio.Mesh(points, [(kind, cells)]),
    ]
    for form in forms:
        mesh = kcut.Mesh(form, points)
        assert pairs(mesh) == sharing(cells, face)
        kcut.partition(mesh, 2).save(tmp_path / "out.vtu")
        assert np.array_equal(meshio.read(tmp_path / "out.vtu").cells_dict[kind], cells)
    assert pairs(kcut.Mesh(cells, common=1)) == sharing(cells, 1)
    assert pairs(kcut.Mesh(cells * 1_000_003)) == sharing(cells, face)


def test_tetrahedra_in_memory_have_the_graph_of_their_file():
    mesh, read = meshio.read(TORUS), kcut.read(TORUS)
    place = {node: index for index, node in enumerate(read.nodes)}
    expected = {(place[u], place[v]) for u, v in pairs(read)}
    assert pairs(kcut.Graph(mesh)) == pairs(kcut.Mesh(mesh.cells_dict["tetra"])) == expected


def test_polygons_polyhedra_and_curved_cells_are_joined_at_their_faces(tmp_path):
    mixed = [("triangle", [[0, 1, 2]]), ("polygon", [[1, 2, 3, 4, 5], [5, 6, 7, 8, 9]])]
    assert pairs(kcut.Mesh(mixed)) == pairs(
        kcut.Mesh([[0, 1, 2], [1, 2, 3, 4, 5], [5, 6, 7]], common=2)
    )
    faces = [
        list(itertools.combinations(nodes, 3))
        for nodes in ([0, 1, 2, 3], [1, 2, 3, 4], [3, 4, 5, 6])
    ]
    assert pairs(kcut.Mesh([("polyhedron4", faces)])) == {(0, 1)}

    # These two share an edge, which has three nodes.
    curved = np.array([range(10), [0, 1, 10, 11, 4, *range(12, 17)]])
    mesh = meshio.Mesh(np.random.default_rng(1).normal(size=(17, 3)), [("tetra10", curved)])
    assert not pairs(kcut.Mesh(mesh))
    kcut.partition(mesh, 2).save(tmp_path / "out.vtu")
    assert np.array_equal(meshio.read(tmp_path / "out.vtu").cells_dict["tetra10"], curved)


@pytest.mark.parametrize("ending", ["vtu", "vtk", "obj", "ply", "stl", "inp"])
def test_what_meshio_reads_is_partitioned_as_it_is(tmp_path, ending):
    points, squares = box(8, 4)
    triangles = np.concatenate([squares[:, [0, 1, 2]], squares[:, [0, 2, 3]]])
    path = tmp_path / f"plate.{ending}"
    meshio.write(path, meshio.Mesh(np.pad(points, [(0, 0), (0, 1)]), [("triangle", triangles)]))
    found = kcut.partition(meshio.read(path), 2)
    assert (found.weight, found.sizes) == (4, [32, 32])
    with pytest.raises(ValueError, match=r"kcut\.partition\(meshio\.read"):
        kcut.read(path)


def test_nodes_and_faces_get_the_parts_of_their_cells_and_are_written_back(tmp_path):
    points, cells = box(6, 4, 3)
    faces = cells[::5, :4]
    blocks = [
        ("quad", faces),
        ("hexahedron", cells[:30]),
        ("vertex", [[0]]),
        ("hexahedron", cells[30:]),
    ]
    mesh = meshio.Mesh(np.vstack([points, [9, 9, 9]]), blocks)
    found = kcut.partition(mesh, 3)
    mesh.cell_data["part"], mesh.point_data["part"] = found.part_by_block, found.node_part
    mesh.write(tmp_path / "out.vtu")

    written, part = meshio.read(tmp_path / "out.vtu"), np.asarray(found.part)
    of_faces, first, _, rest = written.cell_data["part"]
    assert np.array_equal(np.concatenate([first, rest]), part)
    for face, own in zip(faces, of_faces, strict=True):
        assert own in part[np.isin(cells, face).sum(axis=1) == 4]
    *of_nodes, of_unused = written.point_data["part"]
    assert all(own in part[(cells == node).any(axis=1)] for node, own in enumerate(of_nodes))
    assert of_unused == 0 and max(np.bincount(of_nodes)) <= 1.1 * len(points) / 3
    assert kcut.evaluate(mesh, part).weight == found.weight
    assert pickle.loads(pickle.dumps(found)).part == found.part


def test_meshlets_are_as_few_as_fit():
    _, squares = box(40, 25)
    triangles = np.concatenate([squares[:, [0, 1, 2]], squares[:, [0, 2, 3]]])
    found = kcut.partition(kcut.Mesh(triangles), max_size=128)
    assert len(found.sizes) == 16 and max(found.sizes) <= 128


@pytest.mark.parametrize(
    ("cells", "points", "cause"),
    [
        ([], None, "no cells"),
        ([[0, 1, -1]], None, "must be from 0"),
        ([[0, 1, 2], []], None, "no nodes"),
        ([[0, 1, 2.5]], None, "must be an integer"),
        ([0, 1, 2], None, "a row of nodes for each cell"),
        ([[1, 2, 3]], CUBE[:3], "the node 3, but the 3 points"),
        ([[0, 1, 2]], [[0, float("nan")]] * 3, "finite"),
        ([[0, 1, 2]], np.zeros((3, 4)), "up to three coordinates"),
        ([("tetra", [[0, 1, 2]])], None, "3 nodes, but needs from 4"),
        ([("blob", [[0, 1, 2]])], None, "no kind of cell"),
        ([("vertex", [[0]])], None, "only points"),
    ],
)
def test_bad_cells_are_refused_with_their_cause(cells, points, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        kcut.Mesh(cells, points)


@pytest.mark.parametrize("version", ["2.2", "4.1"])
@pytest.mark.parametrize("binary", [False, True])
def test_a_vtu_keeps_the_physical_groups(tmp_path, version, binary):
    points, cells = box(4, 1, 1)
    mesh = meshio.Mesh(
        points,
        [("hexahedron", cells[:1]), ("hexahedron", cells[1:])],
        cell_data={"gmsh:physical": [[7], [9] * 3], "gmsh:geometrical": [[1], [2] * 3]},
        point_data={"gmsh:dim_tags": [[3, 1 + (place > 7)] for place in range(len(points))]},
        field_data={"steel": np.array([7, 3]), "<air> & foam": np.array([9, 3])},
    )
    meshio.gmsh.write(tmp_path / "in.msh", mesh, version, binary)
    kcut.partition(kcut.read(tmp_path / "in.msh"), 2).save(tmp_path / "out.vtu")
    written = meshio.read(tmp_path / "out.vtu")
    assert np.concatenate(written.cell_data["gmsh:physical"]).tolist() == [7, 9, 9, 9]
    assert {name: it.tolist() for name, it in written.field_data.items()} == {
        "steel": [7, 3],
        "<air> & foam": [9, 3],
    }


@pytest.mark.parametrize("nets", ["columns", "rows"])
@pytest.mark.parametrize("shape", ["wide", "symmetric", "complex", "dense"])
def test_the_connectivity_of_a_matrix_is_what_its_product_sends(tmp_path, nets, shape):
    random = np.random.default_rng(1)
    dense = random.normal(size=(40, 55)) * (random.random((40, 55)) < 0.08)
    dense = {"symmetric": dense[:, :40] + dense[:, :40].T, "complex": dense * 1j}.get(shape, dense)
    matrix = dense if shape == "dense" else scipy.sparse.csr_array(dense)
    scipy.io.mmwrite(tmp_path / "a.mtx", matrix)
    pattern = (dense if nets == "columns" else dense.T) != 0

    for netlist in (
        kcut.Hypergraph.from_matrix(matrix, nets),
        kcut.read(tmp_path / "a.mtx", nets=nets),
    ):
        found = kcut.partition(pickle.loads(pickle.dumps(netlist)), 3, objective="connectivity")
        part = np.asarray(found.part)
        assert found.weight == sum(max(len(set(part[line])) - 1, 0) for line in pattern.T)
        assert found.sizes == [pattern[part == it].sum() for it in range(3)]


def test_a_rectangular_matrix_points_to_its_netlist(tmp_path):
    matrix = scipy.sparse.csr_array(np.ones((2, 3)))
    scipy.io.mmwrite(tmp_path / "a.mtx", matrix)
    with pytest.raises(ValueError, match="from_matrix"):
        kcut.partition(matrix, 2)
    with pytest.raises(ValueError, match='nets="columns" divides its rows'):
        kcut.read(tmp_path / "a.mtx")
