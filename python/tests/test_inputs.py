"""Every form of a graph gives the same answer, or a clear error."""

import subprocess
import sys
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import rustworkx as rx
from scipy import sparse

import kcut

EDGES = [(0, 1, 5), (1, 2, 1), (2, 3, 2), (0, 2, 3)]
UPPER = sparse.coo_array(([5, 1, 2, 3], ([0, 1, 2, 0], [1, 2, 3, 2])), shape=(4, 4))
WITH_ATTRIBUTES = [(u, v, {"weight": weight}) for u, v, weight in EDGES]

FORMS = {
    "tuples": EDGES,
    "attributes": WITH_ATTRIBUTES,
    "networkx": nx.Graph(WITH_ATTRIBUTES),
    "multigraph": nx.MultiGraph([(u, v, {"capacity": 1}) for u, v, w in EDGES for _ in range(w)]),
    "igraph": igraph.Graph([edge[:2] for edge in EDGES], edge_attrs={"weight": [5, 1, 2, 3]}),
    "array": np.array(EDGES, "int16"),
    "unsigned": np.array(EDGES, "uint64"),
    "rows": list(np.array(EDGES)),
    "frame": pd.DataFrame(EDGES),
    "named frame": pd.DataFrame(EDGES, columns=["Source", "Target", "Weight"]).iloc[:, ::-1],
    "upper": UPPER,
    "lower": sparse.csc_matrix(UPPER.T),
    "symmetric": UPPER + UPPER.T,
    "dense": (UPPER + UPPER.T).toarray(),
    "polars": pl.DataFrame(EDGES, orient="row"),
    "converted": kcut.Graph(EDGES),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_cut_in_ints(form):
    cut = kcut.min_k_cut(FORMS[form], 3)
    assert (cut.weight, cut.lower_bound, cut.optimal) == (6, 6, True) and type(cut.weight) is int
    assert sorted(map(sorted, cut.parts)) == [[0, 1], [2], [3]]
    assert (
        kcut.gomory_hu_tree(FORMS[form], "weight" if form == "networkx" else "capacity").size(
            "weight"
        )
        == 12
    )
    if form != "multigraph":
        assert kcut.min_k_cut(FORMS[form], 4, capacity=None).weight == 4


@pytest.mark.parametrize(
    "weights, total",
    [
        ([0.1, 0.2, 0.3], 0.6),
        ([np.float32(0.5), 1, True], 2.5),
        ([Decimal("0.1"), Decimal("0.2"), 1], Decimal("1.3")),
        ([10**30, 1, 0], 10**30 + 1),
    ],
)
def test_results_have_the_type_of_the_weights(weights, total):
    found = kcut.min_cut((("a", "b", weight) for weight in weights), "a", "b").weight
    assert found == total and type(found) is type(total)


def content(data, **options):
    return sorted((min(u, v), max(u, v), w) for u, v, w in kcut.Graph(data, **options).edges())


ROWS = pd.DataFrame(EDGES, columns=["from", "to", "weight"])
MIRRORED = [*EDGES, *((v, u, weight) for u, v, weight in EDGES)]
DENSE = (UPPER + UPPER.T).toarray()
SPELLINGS = {
    "nullable": pd.DataFrame(DENSE).convert_dtypes(),
    "objects": pd.DataFrame(DENSE).astype(object),
    "sparse columns": pd.DataFrame.sparse.from_spmatrix(UPPER + UPPER.T),
    "gaps": pd.DataFrame(DENSE).replace(0, np.nan),
    "nullable gaps": pd.DataFrame(DENSE).replace(0, np.nan).convert_dtypes(),
    "pivot": ROWS.pivot(index="from", columns="to", values="weight"),
    "pivot of all columns": ROWS.pivot(index="from", columns="to"),
    "pivot with zeros": ROWS.pivot_table("weight", "from", "to", fill_value=0),
    "pivot, reset": ROWS.pivot(index="from", columns="to", values="weight").reset_index(),
    "pivot of both ways": pd.DataFrame(MIRRORED).pivot(index=0, columns=1, values=2),
    "polars pivot": pl.DataFrame(ROWS.to_dict("list")).pivot("to", index="from", values="weight"),
    "masked matrix": np.ma.masked_equal(np.where(DENSE == 0, 99, DENSE), 99),
    "masked rows": np.ma.masked_equal([*EDGES, (1, 3, 99), (0, 99, 4)], 99),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_gaps_and_masks_are_no_edges(spelling):
    assert content(SPELLINGS[spelling]) == sorted(EDGES)


def test_a_pivot_of_names_is_a_matrix():
    rows = pd.DataFrame([*PATH, ("c", "d", 2)], columns=["x", "y", "load"])
    for table in [
        rows.pivot(index="x", columns="y", values="load"),
        rows.pivot(index="x", columns="y", values="load").rename_axis(index=None, columns=None),
        pl.DataFrame(rows.to_dict("list")).pivot("y", index="x", values="load"),
    ]:
        assert content(table) == [*PATH, ("c", "d", 2)]


@pytest.mark.parametrize(
    "form", [pd.DataFrame, lambda rows: pl.DataFrame(rows, orient="row"), np.array, list]
)
def test_rows_that_list_every_edge_both_ways_count_it_once(form, caplog):
    assert content(form(MIRRORED)) == sorted(EDGES)
    assert 'counts once (kcut.Graph(…, repeats="sum") adds them)' in caplog.text
    doubled = sorted((u, v, 2 * weight) for u, v, weight in EDGES)
    assert content(form(MIRRORED), repeats="sum") == doubled


def test_an_undirected_graph_has_no_mirrors(caplog):
    for graph in [nx.MultiGraph([(0, 1), (1, 0)]), igraph.Graph([(0, 1), (1, 0)])]:
        assert content(graph) == [(0, 1, 2)]
    assert not caplog.text


def test_the_columns_of_an_edge_index_are_its_edges():
    index = np.array([edge[:2] for edge in MIRRORED]).T
    assert content(index) == sorted((u, v, 1) for u, v, _ in EDGES)
    assert content(np.array([[0, 1, 5], [1, 2, 7]])) == [(0, 1, 5), (1, 2, 7)]


def test_the_advice_on_neighbour_lists_works():
    cube = [[v ^ 1, v ^ 2, v ^ 4] for v in range(8)]
    assert kcut.min_k_cut([(u, v) for u, row in enumerate(cube) for v in row], 2).weight == 3
    assert len(kcut.Graph(pd.DataFrame(cube)).edges()) == 4


def test_a_float_array_keeps_whole_nodes():
    assert kcut.Graph(np.array([[7, 3, 0.5]])).edges() == [(3, 7, 0.5)]


PATH = [("a", "b", 5), ("b", "c", 7)]
BARE_PATH = [("a", "b", 1), ("b", "c", 1)]
TRIANGLE = nx.Graph([(0, 1, {"weight": 2}), (0, 2, {"weight": 1}), (1, 2, {"weight": 3})])
FRAME = pd.DataFrame(PATH, columns=["x", "y", "load"])
PAIRS = FRAME[["x", "y"]]
CUBE = [[v ^ 1, v ^ 2, v ^ 4] for v in range(8)]


@pytest.mark.parametrize(
    "data, expected",
    [
        (nx.to_numpy_array(TRIANGLE), list(TRIANGLE.edges(data="weight"))),
        (nx.to_pandas_adjacency(TRIANGLE), list(TRIANGLE.edges(data="weight"))),
        (np.array([[0, 4], [4, 0]]), [(0, 1, 4)]),
        (np.array([[1, 0.5], [0.5, 1]]), [(0, 1, 0.5)]),
        (np.array([[0, 1, 5], [1, 2, 7], [2, 3, 1]]), [(0, 1, 5), (1, 2, 7), (2, 3, 1)]),
        (pd.DataFrame([[0, 5], [5, 0]], ["a", "b"], ["a", "b"]).iloc[::-1], [("b", "a", 5)]),
        (pl.DataFrame({"": ["a", "b"], "a": [0, 5], "b": [5, 0]}), PATH[:1]),
        (FRAME.reset_index(names="Unnamed: 0"), PATH),
        (FRAME.reset_index(names="id"), PATH),
        (FRAME.assign(year=1999)[["year", "x", "y", "load"]], PATH),
        (FRAME.set_index(["x", "y"]), PATH),
        (FRAME.rename(columns={"load": "weight"}).set_index("x"), PATH),
        (FRAME.rename_axis("number"), PATH),
        (PAIRS.assign(key=[0, 3]), BARE_PATH),
        (PAIRS.assign(seen=pd.Timestamp("2020-01-01")), BARE_PATH),
        (PAIRS.assign(open=[True, False]), BARE_PATH),
        (pl.DataFrame(PATH, ["x", "y", "load"], orient="row"), PATH),
        (
            pd.DataFrame({"u": np.array([2**60], "int64"), "v": np.array([2**60 + 1], "uint64")}),
            [(2**60, 2**60 + 1, 1)],
        ),
        (nx.Graph(["ab", "bc"]).edges, BARE_PATH),
        (nx.MultiGraph(["ab", "bc"]).edges, BARE_PATH),
        (nx.MultiGraph(["ab", "bc"]).edges(keys=True, data=True), BARE_PATH),
        ([("a", "b", np.True_), ("b", "c", 1)], BARE_PATH),
        (rx.networkx_converter(TRIANGLE), list(TRIANGLE.edges(data="weight"))),
        (rx.generators.path_graph(3), [(0, 1, 1), (1, 2, 1)]),
    ],
)
def test_ends_and_weights_are_found(data, expected):
    assert kcut.Graph(data).edges() == expected


@pytest.mark.parametrize(
    "data, expected",
    [
        (FRAME, 'taken from column "load"'),
        (nx.Graph([(0, 1, {"capacity": 2, "weight": 3})]), '"capacity", not "weight"'),
        (nx.Graph([(0, 1, {"length": 2})]), '"length" may be a weight'),
        (nx.to_numpy_array(TRIANGLE), "read as an adjacency matrix"),
    ],
)
def test_a_guess_is_logged(data, expected, caplog):
    kcut.Graph(data)
    assert expected in caplog.text


@pytest.mark.parametrize(
    "data, error, message",
    [
        ([("a", "b", -1)], ValueError, '"a" to "b" is negative'),
        (np.array([[0, 1, np.nan]]), ValueError, "not a number"),
        ([(0, 1, None)], ValueError, "not a number"),
        ([(0, 1, 2, 3)], ValueError, "expected"),
        (nx.Graph([(0, 1, {"weight": 1}), (1, 2)]), ValueError, "no attribute 'weight'"),
        (np.ones((4, 5)), ValueError, "adjacency"),
        (np.array([[0, 1], [1, 2]]), ValueError, "could be an adjacency matrix or rows"),
        (np.array([[0, 1, 2], [1, 2, 0]]), ValueError, "in each row, or in each column"),
        (CUBE, ValueError, "neighbours, or an edge each"),
        (np.array(CUBE) + 1, ValueError, "neighbours, or an edge each"),
        ([set(row) for row in CUBE], ValueError, "neighbours, or an edge each"),
        ([[(v - 1) % 6, (v + 1) % 6] for v in range(6)], ValueError, "neighbours, or an edge"),
        (pd.DataFrame([*PATH, ("b", "a", 6)]).pivot(index=0, columns=1), ValueError, "differs at"),
        (np.arange(16).reshape(4, 4), ValueError, "differs at"),
        (rx.PyDiGraph(), ValueError, "directed"),
        (UPPER + 2 * UPPER.T, ValueError, "symmetric"),
        (pd.DataFrame([("a", "b"), ("b", None)]), ValueError, "lacks an end"),
        (pd.DataFrame([(0, 1, 2, 3)]), ValueError, "with capacity="),
        (igraph.Graph([(0, 1)], directed=True), ValueError, "directed"),
        ("graph.csv", TypeError, "kcut.read"),
        ([], ValueError, "k is 1"),
    ],
)
def test_bad_input_raises_an_ordinary_exception(data, error, message):
    with pytest.raises(error, match=message):
        kcut.min_k_cut(data, 1)


def test_read_takes_the_commands_options(tmp_path, caplog):
    path = tmp_path / "links.csv"
    path.write_text("from,to,km,gbps\na,b,7,0.1\nb,a,7,0.2\n")
    assert kcut.read(path, weight="gbps").edges() == [("a", "b", 0.3)]
    assert "added up" in caplog.text
    path.write_text("from,to,weight,capacity\na,b,7,1\n")
    with pytest.raises(ValueError, match=r"line 1: both.* pass unweighted"):
        kcut.read(path)
    path.write_text("a b 10G\nb A\n")
    assert kcut.read(path, exact_labels=True, default_weight="1G").edges()[1] == ("b", "A", 10**9)
    with pytest.raises(FileNotFoundError):
        kcut.read(tmp_path / "missing.csv")


def test_importing_needs_no_other_library():
    code = "import kcut, sys; kcut.min_k_cut([(0, 1)], 2); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"networkx", "igraph", "numpy", "scipy", "pandas"} & set(modules)
