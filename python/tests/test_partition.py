"""Partitions, arrays in and out, and the scores of any partition."""

import array
import math
import os
import pickle
import random
import re
import shutil
import subprocess
import sys
import tracemalloc
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import kcut

PATH = [("a", "b", 5), ("b", "c", 3), ("c", "d", 2)]
SHUFFLED = [(2, 0, 1), (0, 1, 9), (1, 3, 1), (2, 3, 9)]
G = nx.gnm_random_graph(300, 1200, seed=1)
A = nx.to_scipy_sparse_array(G)


def test_a_partition_is_what_networkx_counts():
    found = kcut.partition(G, 6)
    assert "parts" not in vars(found)
    assert found.sizes == [len(part) for part in found.parts] and max(found.sizes) <= 51
    assert all(node in found.parts[found.part[node]] for node in G)
    assert 2 * found.weight == sum(nx.cut_size(G, part) for part in found.parts)
    assert len(found.cut_edges) == found.weight and found.cut_nets is None
    assert (found.optimal, found.stop_reason) == (False, "budget")
    unfloored = {"imbalance": 0.03, "min_size": 40}
    assert kcut.partition(G, 6, **unfloored).parts == kcut.min_k_cut(G, 6, **unfloored).parts
    copy = pickle.loads(pickle.dumps(found))
    assert copy == found and copy.part == found.part and repr(copy).startswith("<kcut.Partition: 6")


def test_presets_limits_and_time_reach_the_search(tmp_path):
    fast, usual, strong = (kcut.partition(G, 6, preset=it) for it in ["fast", "default", "strong"])
    greedy = kcut.min_k_cut(G, 6, method="greedy", imbalance=0.03, min_size=40)
    assert kcut.partition(G, 6, preset="fast", min_size=40).parts == greedy.parts
    assert fast.parts != usual.parts
    assert strong.weight < usual.weight
    assert kcut.partition(G, 6, preset="fast", start=strong).weight <= strong.weight
    assert kcut.partition(G, 6, time_limit=0).stop_reason == "time"
    assert kcut.partition(G, 6, time_limit=math.inf) == usual != kcut.partition(G, 6, seed=1)
    assert kcut.partition(PATH, 2, max_size=3).weight == 2
    heavy = kcut.partition(PATH, 2, sizes={"a": 3}, default_size=1, fixed={"a": 1})
    assert heavy.part.tolist() == [1, 0, 0, 0]
    assert kcut.partition(PATH, 2, terminals=["d", "a"], connected=True).parts[0] == {"c", "d"}
    kcut.partition(PATH, 2).save(tmp_path / "path.part.2")
    assert (tmp_path / "path.part.2").read_text() == "0\n0\n1\n1\n"
    with pytest.raises(ValueError, match="one of fast, default, strong"):
        kcut.partition(G, 2, preset="exact")
    with pytest.raises(ValueError, match="to go by number"):
        kcut.partition(PATH, 2, vertex_order="number")


def test_an_objective_makes_nets_of_a_list_but_not_of_a_graph():
    nets = [["a", "x"], ["b", "y"], ["c", "z"], ["a", "b", "c"]]
    for data in [nets, kcut.Hypergraph(nets)]:
        found = kcut.partition(data, 3, objective="connectivity")
        assert (found.weight, found.cut_nets, found.cut_edges) == (2, [3], [])
        assert kcut.evaluate(data, found, objective="cut").weight == 1
    assert kcut.partition(nx.grid_2d_graph(4, 4), 2, objective="cut").weight == 4


def test_numpy_takes_the_parts_without_a_copy():
    found = kcut.partition(G, 6)
    view = np.asarray(found.part)
    assert view.dtype == np.int32 and np.shares_memory(view, np.asarray(found.part))
    view += 1
    assert len(found.parts) == 6 and found.part[0] == 1


def test_numpy_stays_optional():
    program = """if True:
        import sys
        sys.modules["numpy"] = None
        import kcut
        graph = kcut.Csr([0, 1, 3, 5, 6], [1, 0, 2, 1, 3, 2])
        print(kcut.evaluate(graph, kcut.partition(graph, 2).part).weight)
    """
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "1\n"


def test_every_result_that_divides_the_nodes_has_the_array(tmp_path):
    tree = kcut.CutTree(SHUFFLED)
    tree.save(tmp_path / "g.tree")
    loaded = kcut.CutTree.load(tmp_path / "g.tree", nodetype=int)
    results = [
        kcut.partition(SHUFFLED, 2),
        kcut.min_k_cut(SHUFFLED, 2),
        kcut.multiway_cut(SHUFFLED, [2, 0]),
        kcut.min_cut(SHUFFLED, 2, 0),
        kcut.min_odd_cut(SHUFFLED, [2, 0]),
        kcut.communities(SHUFFLED),
        kcut.well_connected_communities(SHUFFLED),
        tree.min_cut(2, 0),
        loaded.min_cut(2, 0),
    ]
    lists = [kcut.components(SHUFFLED, 5), tree.components(5), tree.split(2), loaded.split(2)]
    for result in results + lists + pickle.loads(pickle.dumps(results)):
        assert result.part == array.array("i", [1, 1, 0, 0]), result
        assert kcut.evaluate(SHUFFLED, result.part).weight == 2
    assert [type(it) for it in pickle.loads(pickle.dumps(lists))] == [list] * 4


def test_the_array_may_be_in_the_order_of_the_input(caplog):
    for cut in [kcut.partition, kcut.min_k_cut]:
        assert cut(SHUFFLED, 2, vertex_order="input").part.tolist() == [0, 1, 1, 0]
    assert "in .part, the vertices go as the graph first names them" in caplog.text
    assert kcut.evaluate(SHUFFLED, [0, 1, 1, 0], vertex_order="input").weight == 2


FORMS = [
    *(np.dtype(kind) for kind in ["i4", "i8", "u4", "u8", "i2", ">i4", ">i8", "O"]),
    list,
    tuple,
    lambda values: array.array("q", values),
    lambda values: np.repeat(values, 2)[::2],
]


@pytest.mark.parametrize("form", FORMS)
def test_a_csr_in_any_form_is_the_graph(form):
    def convert(values):
        return values.astype(form) if isinstance(form, np.dtype) else form(values.tolist())

    graph = kcut.Csr(convert(A.indptr), convert(A.indices), convert(3 * A.data))
    assert graph.edges() == [(u, v, 3) for u, v in sorted(map(sorted, G.edges))]
    assert type(graph.edges()[0][2]) is int


def test_a_csr_may_be_unsorted_and_serves_every_function():
    rows = [random.Random(node).sample([*G[node], node], len(G[node]) + 1) for node in G]
    graph = kcut.Csr(np.cumsum([0, *map(len, rows)]), np.concatenate(rows))
    for data in [
        graph,
        pickle.loads(pickle.dumps(graph)),
        A,
        A.tocoo(),
        A > 0,
        scipy.sparse.triu(A),
    ]:
        assert kcut.partition(data, 4).part == kcut.partition(G, 4).part
        assert kcut.min_cut(data, np.int64(0), 1).parts == kcut.min_cut(G, 0, 1).parts
    assert graph.nodes == list(G) and repr(graph) == "<kcut.Csr: 300 nodes, 1200 edges>"
    for weight in [np.float32(0.5), 0.5, Decimal("0.5")]:
        assert kcut.partition(kcut.Csr([0, 1, 2], [1, 0], np.array([weight] * 2)), 2).weight == 0.5


@pytest.mark.parametrize(
    "arrays, error, cause",
    [
        (([0, 1, 1], [1]), ValueError, "at indices[0], but row 1 does not list 0"),
        (([0, 1, 2], [1, 0], [2, 3]), ValueError, "row 1 lists 0 with weight 3, at indices[1]"),
        (([0, 1, 2], np.array([1, 7])), ValueError, "indices[1], in row 1, is 7"),
        (([0, 1, 2], np.array([1, 2**63], "u8")), ValueError, "indices[1] is 9223372036854775808"),
        (([0, 2, 1], [1]), ValueError, "indptr[2] is 1"),
        (([0, 1, 2], np.array([1.0, 0.0])), TypeError, "indices[0] is 1.0, but must be an integer"),
        (([0, 1, 2], [1, 0], np.array([-1, -1])), ValueError, "weights[0], from vertex 0 to 1"),
        (([0, 1, 2], [1, 0], [1, "x"]), ValueError, "weights[1]"),
        (([0, 1, 2], np.array([[1], [0]])), ValueError, "indices must have one dimension"),
    ],
)
def test_a_bad_csr_is_refused_by_its_entry(arrays, error, cause):
    with pytest.raises(error, match=re.escape(cause)):
        kcut.Csr(*arrays)


@pytest.mark.parametrize("excess", [2**32, -(2**32)])
def test_an_index_of_a_long_array_is_never_cut_down_to_32_bits(excess):
    ring = np.arange(20_000)
    indptr = 2 * np.arange(len(ring) + 1)
    indices = np.column_stack([np.roll(ring, 1), np.roll(ring, -1)]).ravel()
    assert kcut.partition(kcut.Csr(indptr, indices), 2, preset="fast").weight == 2
    indices[30_000] += excess
    with pytest.raises(ValueError, match=re.escape("indices[30000], in row 15000")):
        kcut.Csr(indptr, indices)


def test_a_sparse_matrix_is_left_as_it_was():
    indptr, indices = np.array([0, 3, 4, 4]), np.array([2, 1, 1, 0])
    matrix = scipy.sparse.csr_array((np.array([0, 5, -2, 3]), indices, indptr), shape=(3, 3))
    assert kcut.Graph(matrix).edges() == [(0, 1, 3)] and matrix.data.tolist() == [0, 5, -2, 3]


@pytest.mark.parametrize("index", [-1, 99])
def test_a_sparse_matrix_with_an_index_out_of_range_is_refused_by_its_entry(index):
    matrix = scipy.sparse.csr_array(([1, 1], [1, 0], [0, 1, 2]))
    matrix.indices[1] = index
    with pytest.raises(ValueError, match=re.escape(f"indices[1], in row 1, is {index}")):
        kcut.partition(matrix, 2)


@pytest.mark.parametrize("is_scipy", [False, True])
def test_arrays_make_no_python_object_for_a_node(is_scipy):
    """An int and its place in a list take 40 bytes."""
    n = 100_000
    ones = np.ones(n - 1, "i1")
    path = scipy.sparse.diags_array([ones, ones], offsets=[1, -1], format="csr", dtype="i4")
    arrays = {
        "sizes": np.arange(1000, 1000 + n),
        "fixed": np.full(n, -1),
        "start": np.zeros(n, int),
    }
    tracemalloc.start()
    try:
        data = path if is_scipy else kcut.Csr(path.indptr, path.indices, path.data)
        found = kcut.partition(data, 2, preset="fast", **arrays)
        assert kcut.evaluate(data, found.part).weight == found.weight
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 36 * n


def test_every_form_of_partition_is_scored_alike(caplog):
    numbers = [0, 1, 0, 0]
    forms = [numbers, np.array(numbers), np.array(numbers, float), [{"a", "c", "d"}, {"b"}]]
    for parts in [*forms, dict(zip("abcd", numbers, strict=True))]:
        assert kcut.evaluate(PATH, parts) == kcut.Evaluation(
            8, 3, 1.5, [0, 1], [3, 1], [8, 8], [[1], [0]], [2, 1], 8, None, {}, []
        )
    named = kcut.evaluate(PATH, ["x", "y", "x", "x"], sizes=[0.5] * 4)
    assert (named.neighbours, named.disconnected, named.sizes) == (
        [["y"], ["x"]],
        ["x"],
        [1.5, 0.5],
    )
    assert kcut.evaluate(PATH, [{"a", "b"}, set(), {"c", "d"}]).sizes == [2, 0, 2]
    assert "(k=2 leaves them out)" in caplog.text
    assert kcut.evaluate(PATH, [0, 0, 0, 0], k=2).balance == 2
    assert kcut.evaluate([(0, 1, math.inf)], [0, 1]).weight == math.inf
    for parts, cause in [
        ([0, 1], "2 parts for 4 nodes"),
        ({"a": 0}, "no part for the node 'b'"),
        (np.array([0, 1, math.nan, 1]), "no part for the node 'c'"),
        ("g.part.2", "no file"),
    ]:
        with pytest.raises((ValueError, TypeError), match=cause):
            kcut.evaluate(PATH, parts)


@pytest.mark.skipif(
    not shutil.which("gpmetis") and "KCUT_REQUIRE_TOOLS" not in os.environ, reason="needs METIS"
)
@pytest.mark.parametrize("fmt", ["000", "011", "100", "111"])
def test_the_scores_are_those_that_gpmetis_prints(fmt, tmp_path):
    lines = [f"300 1200 {fmt}"]
    for node in G:
        sizes = [1 + node % 5] * int(fmt[0]) + [1 + node % 3] * int(fmt[1])
        arcs = ([other + 1] + [1 + node * other % 7] * int(fmt[2]) for other in G[node])
        lines.append(" ".join(map(str, sum(arcs, sizes))))
    (tmp_path / "g.graph").write_text("\n".join(lines) + "\n")
    printed = subprocess.check_output(["gpmetis", "g.graph", "24"], cwd=tmp_path, text=True)

    def figures(pattern):
        return tuple(map(float, re.search(pattern, printed).groups()))

    graph = pickle.loads(pickle.dumps(kcut.read(tmp_path / "g.graph")))
    found = kcut.evaluate(graph, np.loadtxt(tmp_path / "g.graph.part.24"))
    assert (found.weight, found.volume) == figures(r"Edgecut: (\d+), communication volume: (\d+)")
    assert found.balance == pytest.approx(*figures(r"constraint #0: +([\d.]+)"), abs=0.001)
    counts = list(map(len, found.neighbours))
    assert (max(counts), min(counts)) == figures(r"connectivity: max: (\d+), min: (\d+)")
    broken = figures(r"There are (\d+) non-contiguous[^:]*: (\d+)")
    assert (len(found.disconnected), sum(found.pieces)) == broken


def test_limits_are_hard_unless_a_best_effort_is_asked_for():
    star = nx.star_graph(199)
    breach = "1 of the 2 parts is over the largest size of 103, by up to 96"
    with pytest.raises(ValueError, match="need at least 98 connected parts"):
        kcut.partition(star, 2, connected=True)
    with pytest.raises(ValueError, match="over the largest size of 69, by up to"):
        kcut.partition(nx.complete_bipartite_graph(2, 198), 3, connected=True)
    nearest = kcut.partition(star, 2, connected=True, best_effort=True)
    assert nearest.broken_limits == [breach] and not nearest.optimal
    assert "break the limits" in repr(nearest)
    assert pickle.loads(pickle.dumps(nearest)).broken_limits == [breach]
    assert kcut.partition(star, 2, best_effort=True).broken_limits == []


def test_summaries_and_scores_show_what_a_solver_pays_for():
    path = [("a", "b", 1), ("b", "c", 9), ("c", "d", 1)]
    assert "1 of 2 parts in pieces" in repr(kcut.partition(path, 2))
    assert "1 of 2 parts in pieces" in repr(kcut.multiway_cut(path, [{"a", "d"}, "b"]))
    assert "pieces" not in repr(kcut.partition(path, 2, connected=True))
    scores = kcut.evaluate(path, [0, 1, 2, 2])
    assert (scores.worst_border, scores.most_neighbours) == (10, 2)
