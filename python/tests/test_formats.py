"""kcut reads what other tools write, and they read what it writes."""

import json
import math
import os
import shutil
import subprocess
import sys
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io

import kcut

COMMAND = Path(sys.executable).with_name("kcut")


def named_graph():
    return nx.relabel_nodes(nx.les_miserables_graph(), {"Valjean": "Jeän&Co"})


def numbered_graph(first):
    graph = nx.convert_node_labels_to_integers(nx.les_miserables_graph(), first)
    return nx.relabel_nodes(graph, str)


def to_igraph(graph):
    edges = [(u, v, {"weight": weight}) for u, v, weight in graph.edges(data="weight")]
    result = igraph.Graph()
    result.add_vertices(list(graph))
    result.add_edges([edge[:2] for edge in edges], {"weight": [it[2]["weight"] for it in edges]})
    return result


def by_networkx(name):
    return lambda graph, path: getattr(nx, f"write_{name}")(graph, path)


def by_igraph(name):
    return lambda graph, path: to_igraph(graph).write(str(path), name)


def as_json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph), indent=1))


def by_pandas(convert, method, **options):
    def write(graph, path):
        with path.open("wb") as file:
            getattr(convert(graph), method)(file, **options)

    return write


def by_scipy(convert, **options):
    def write(graph, path):
        with path.open("wb") as file:
            scipy.io.mmwrite(file, convert(graph), **options)

    return write


def igraph_dimacs(graph, path):
    to_igraph(graph).write_dimacs(str(path), 0, 1, "weight")


EDGES, MATRIX = nx.to_pandas_edgelist, nx.to_pandas_adjacency
NAMED = {
    **{f"networkx {it}": by_networkx(it) for it in ["graphml", "gml", "gexf", "pajek", "edgelist"]},
    "networkx weighted_edgelist": by_networkx("weighted_edgelist"),
    "networkx links": as_json(lambda graph: nx.node_link_data(graph, edges="links")),
    "networkx edges": as_json(lambda graph: nx.node_link_data(graph, edges="edges")),
    "networkx cytoscape": as_json(nx.cytoscape_data),
    **{
        f"igraph {it}": by_igraph(it)
        for it in ["graphml", "graphmlz", "gml", "pajek", "ncol", "lgl"]
    },
    "pandas csv": by_pandas(EDGES, "to_csv"),
    "pandas tsv": by_pandas(EDGES, "to_csv", sep="\t", index=False),
    "pandas json": by_pandas(EDGES, "to_json", orient="records"),
    "pandas xlsx": by_pandas(EDGES, "to_excel", engine="openpyxl"),
    "pandas ods": by_pandas(EDGES, "to_excel", engine="odf", index=False),
    "pandas matrix": by_pandas(MATRIX, "to_csv"),
    "pandas matrix with no index": by_pandas(MATRIX, "to_csv", index=False),
    "pandas matrix with decimal commas": by_pandas(MATRIX, "to_csv", sep=";", decimal=","),
    "pandas matrix xlsx": by_pandas(MATRIX, "to_excel", engine="openpyxl"),
}
FROM_ONE = {
    "scipy symmetric": by_scipy(nx.to_scipy_sparse_array, symmetry="symmetric"),
    "scipy general": by_scipy(nx.to_scipy_sparse_array, symmetry="general"),
    "scipy unsigned": by_scipy(lambda graph: nx.to_scipy_sparse_array(graph, dtype="uint32")),
    "scipy dense": by_scipy(nx.to_numpy_array),
    "numpy matrix": lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)),
    "igraph dimacs": igraph_dimacs,
    "igraph matrix": lambda it, path: to_igraph(it).write_adjacency(str(path), attribute="weight"),
}
UNWEIGHTED = {"networkx adjlist": by_networkx("adjlist"), "igraph edgelist": by_igraph("edgelist")}


@pytest.mark.parametrize("form", [*NAMED, *FROM_ONE, *UNWEIGHTED])
def test_the_reader_takes_what_other_tools_write(tmp_path, form):
    graph = named_graph() if form in NAMED else numbered_graph(int(form in FROM_ONE))
    if form in ("igraph ncol", "igraph lgl"):
        graph = nx.les_miserables_graph()  # igraph writes only ASCII names in these
    (NAMED | FROM_ONE | UNWEIGHTED)[form](graph, tmp_path / "graph")
    expected = [(u, v, 1 if form in UNWEIGHTED else w) for u, v, w in graph.edges(data="weight")]
    found = kcut.read(tmp_path / "graph")
    assert set(found.nodes) == set(graph) and nx.utils.edges_equal(found.edges(), expected)


def convert(folder, weights, name):
    """Converts a path with these weights."""
    (folder / "in.txt").write_text("".join(f"v{v} v{v + 1} {w}\n" for v, w in enumerate(weights)))
    command = [COMMAND, "convert", "in.txt", "-o", name]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


LOADERS = {
    "scipy.mtx": lambda path: scipy.io.mmread(path).diagonal(1).tolist(),
    "igraph.graphml": lambda path: igraph.Graph.Read_GraphML(str(path)).es["weight"],
    "igraph.max": lambda path: igraph.Graph.Read_DIMACS(str(path)).es["capacity"][::2],
    "igraph.ncol": lambda path: igraph.Graph.Read_Ncol(str(path)).es["weight"],
    "networkx.graphml": lambda path: [w for *_, w in nx.read_graphml(path).edges(data="weight")],
    "networkx.json": lambda path: [
        weight
        for *_, weight in nx.node_link_graph(json.loads(path.read_text()), edges="edges").edges(
            data="weight"
        )
    ],
    "pandas.csv": lambda path: pd.read_csv(path, converters={"weight": float})["weight"].tolist(),
}


@pytest.mark.parametrize("name", LOADERS)
@pytest.mark.parametrize("weights", [[3, 2**52], [2.5, 0.1], [2**70, 1], [1e-200, 1e200]], ids=str)
def test_other_tools_load_the_same_weights(tmp_path, name, weights):
    ran = convert(tmp_path, weights, name)
    if name == "igraph.max" and weights == [1e-200, 1e200]:
        assert ran.returncode != 0 and not (tmp_path / name).exists()
        return
    scale = 10 if name == "igraph.max" and weights == [2.5, 0.1] else 1
    assert ran.returncode == 0 and ("multiplied by 1e1," in ran.stderr) == (scale == 10)
    assert list(map(float, LOADERS[name](tmp_path / name))) == [scale * it for it in weights]


@pytest.mark.parametrize("name", ["scipy.mtx", "igraph.graphml", "networkx.graphml", "pandas.csv"])
def test_an_infinite_weight_is_written_where_it_loads(tmp_path, name):
    assert convert(tmp_path, ["inf", 2], name).returncode == 0
    assert LOADERS[name](tmp_path / name) == [math.inf, 2]


def test_a_colouring_file_has_its_own_lines(tmp_path):
    assert convert(tmp_path, [1, 1], "g.col").returncode == 0
    assert (tmp_path / "g.col").read_text() == "p edge 3 2\ne 1 2\ne 2 3\n"


@pytest.mark.parametrize(
    "weights, name",
    [
        ([2**31], "g.graph"),
        ([1e9, 0.1], "g.graph"),
        ([0], "g.graph"),
        (["inf"], "g.graph"),
        (["inf"], "g.gr"),
        (["inf"], "g.json"),
        ([2], "g.col"),
        ([2**64 + 1], "g.mtx"),
        (["1e400"], "g.graphml"),
        ([1], "g.dot"),
    ],
)
def test_what_would_not_load_is_refused(tmp_path, weights, name):
    ran = convert(tmp_path, weights, name)
    assert ran.returncode == 1 and "help:" in ran.stderr and not (tmp_path / name).exists()


@pytest.mark.skipif(
    not shutil.which("graphchk") and "KCUT_REQUIRE_TOOLS" not in os.environ,
    reason="METIS is not installed",
)
def test_metis_loads_exactly_scaled_weights(tmp_path):
    ran = convert(tmp_path, [2.5, 0, 0.25], "g.graph")
    assert "multiplied by 1e2" in ran.stderr and "weight 0" in ran.stderr
    assert kcut.read(tmp_path / "g.graph").edges() == [("1", "2", 250), ("3", "4", 25)]
    verdict = subprocess.check_output(["graphchk", tmp_path / "g.graph"], text=True)
    assert "The format of the graph is correct" in verdict


def test_python_saves_what_the_command_does(tmp_path):
    assert convert(tmp_path, [2.5, 1, 7], "command.graph").returncode == 0
    graph = kcut.read(tmp_path / "in.txt")
    graph.save(tmp_path / "python.graph")
    assert (tmp_path / "python.graph").read_text() == (tmp_path / "command.graph").read_text()
    for extension in ("csv", "part.2", "graphml"):
        command = [COMMAND, "cut", "in.txt", "-k", "2", "-o", f"command.{extension}"]
        subprocess.run(command, cwd=tmp_path, check=True)
        kcut.min_k_cut(graph, 2).save(tmp_path / f"python.{extension}")
        written = [(tmp_path / f"{by}.{extension}").read_text() for by in ("python", "command")]
        assert written[0] == written[1]
    kcut.min_k_cut(graph, 2).save(tmp_path / "p.json")
    assert json.loads((tmp_path / "p.json").read_text()) == {"parts": [["v0", "v1"], ["v2", "v3"]]}
    kcut.CutTree(graph).save(tmp_path / "t.xml", format="graphml")
    assert nx.read_graphml(tmp_path / "t.xml").size("weight") == 10.5
    with pytest.raises(ValueError, match="colouring"):
        graph.save(tmp_path / "g.col")


def workbook(path, hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "row, cause",
    [
        (["b", "#N/A", 1], "#N/A in cell B2"),
        (["#REF!"], "#REF! in cell A2"),
        (["b", "c", "#DIV/0!"], "#DIV/0! in cell C2"),
        (["b", "c", "=1+1"], "no stored value in cell C2"),
        (["b", "=A3", 1], "no stored value in cell B2"),
    ],
)
def test_a_cell_with_no_value_is_named(row, cause, tmp_path):
    with pytest.raises(ValueError, match=cause):
        kcut.read(workbook(tmp_path / "g.xlsx", links=[["from", "to", "load"], row]))


def test_no_hidden_sheet_is_chosen_or_passed_over_in_silence(tmp_path, caplog):
    old, new = [["a", "b", 1]], [["a", "b", 2]]
    path = workbook(tmp_path / "g.xlsx", ["edges"], edges=old, draft=new)
    assert kcut.read(path).edges() == [("a", "b", 2)] and 'not the hidden "edges"' in caplog.text
    assert kcut.read(path, sheet=1).edges() == [("a", "b", 1)] and "which is hidden" in caplog.text
    with pytest.raises(ValueError, match="only hidden sheets"):
        kcut.read(workbook(path, ["edges"], edges=old, empty=[]))


def test_sizes_may_be_a_sheet(tmp_path):
    path = workbook(
        tmp_path / "g.xlsx", edges=[["a", "b"], ["b", "c"]], nodes=[["id", "size"], ["c", 2]]
    )
    words = ["cut", path, "-k", "2", "--max-size", "2", "--sizes", path, "--json"]
    words += ["--default-size", "1"]
    assert json.loads(subprocess.check_output([COMMAND, *words]))["parts"] == [["a", "b"], ["c"]]


def test_floats_go_to_dimacs_as_the_decimals_that_they_print_as(tmp_path):
    kcut.Graph([(1, 2, 0.1), (2, 3, 0.25)]).save(tmp_path / "g.gr")
    assert kcut.read(tmp_path / "g.gr").edges() == [("1", "2", 10), ("2", "3", 25)]
