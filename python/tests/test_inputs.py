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


def test_a_float_array_keeps_whole_nodes():
    assert kcut.Graph(np.array([[7, 3, 0.5]])).edges() == [(3, 7, 0.5)]


PATH = [("a", "b", 5), ("b", "c", 7)]
BARE_PATH = [("a", "b", 1), ("b", "c", 1)]
TRIANGLE = nx.Graph([(0, 1, {"weight": 2}), (0, 2, {"weight": 1}), (1, 2, {"weight": 3})])
FRAME = pd.DataFrame(PATH, columns=["x", "y", "load"])
PAIRS = FRAME[["x", "y"]]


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
        (TRIANGLE.edges, "bare pairs"),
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
        (np.arange(16).reshape(4, 4), ValueError, "differs at"),
        (rx.PyDiGraph(), ValueError, "directed"),
        (UPPER + 2 * UPPER.T, ValueError, "symmetric"),
        (pd.DataFrame([("a", "b"), ("b", None)]), ValueError, "lacks an end"),
        (pd.DataFrame([(0, 1, 2, 3)]), ValueError, "as capacity"),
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
    with pytest.raises(ValueError, match="line 1: both"):
        kcut.read(path)
    with pytest.raises(FileNotFoundError):
        kcut.read(tmp_path / "missing.csv")


def test_importing_needs_no_other_library():
    code = "import kcut, sys; kcut.min_k_cut([(0, 1)], 2); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"networkx", "igraph", "numpy", "scipy", "pandas"} & set(modules)
