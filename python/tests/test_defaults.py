"""With no options, an input is read rightly, or the error says what settles it."""

import logging
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse

import kcut

PATH = [("a", "b", 5), ("b", "c", 1), ("c", "d", 2)]
FRAMES = [pd.DataFrame, pl.DataFrame]


@pytest.mark.parametrize("frame", FRAMES)
def test_a_frame_follows_the_rule_of_a_file(frame):
    ends = {"source": ["a", "b"], "target": ["b", "c"]}
    both = frame(ends | {"weight": [1, 2], "capacity": [40, 10]})
    for doubtful in [both, frame(ends | {"length_km": [300, 20]})]:
        with pytest.raises(ValueError, match="capacity"):
            kcut.Graph(doubtful)
    assert kcut.min_k_cut(both, 2, "capacity").weight == 10
    assert (
        kcut.min_k_cut(frame(ends | {"km": [1, 9], "speed": ["1T", "40 Gbps"]}), 2).weight == 4e10
    )
    with pytest.raises(ValueError, match="100 has no unit"):
        kcut.Graph(frame(ends | {"speed": ["10G", "100"]}))


@pytest.mark.parametrize("frame", FRAMES)
def test_mirrored_rows_stop_if_their_ids_differ_or_a_few_have_no_mirror(frame):
    rows = {"source": ["a", "b"], "target": ["b", "a"], "capacity": [7, 7]}
    assert kcut.Graph(frame(rows | {"id": ["x", "x"]})).edges() == [("a", "b", 7)]
    twins = frame(rows | {"id": ["x", "y"]})
    for doubtful in [twins, [*PATH, ("b", "a", 5), ("c", "b", 1)]]:
        with pytest.raises(ValueError, match='repeats="sum"'):
            kcut.Graph(doubtful)
    assert {link.id for link in kcut.links(kcut.Graph(twins, repeats="sum"))} == {"x", "y"}


def test_a_weight_that_would_be_lost_or_made_up_stops():
    for doubtful in [[*PATH, ("d", "a")], nx.Graph([(0, 1, {"weight": 4})]).edges]:
        with pytest.raises(ValueError, match="capacity=None"):
            kcut.Graph(doubtful)
        assert {weight for *_, weight in kcut.Graph(doubtful, None).edges()} == {1}
    with pytest.raises(ValueError, match="no capacity"):
        kcut.augment(PATH, 2, [("a", "d", 30)])


def test_a_node_of_an_edge_index_is_its_place():
    index = np.array([[0, 1, 3, 4], [1, 0, 4, 3]])
    assert kcut.Graph(index).nodes == [0, 1, 2, 3, 4]
    part = kcut.partition(index, 2).part
    assert len(part) == 5 and part[0] == part[1] != part[3] == part[4]
    for edges in [index, index.T]:
        assert kcut.Graph(edges, num_nodes=7).nodes == list(range(7))
    with pytest.raises(ValueError, match="node 4 is not from 0 to 3"):
        kcut.Graph(index, num_nodes=4)
    for names in [index * 10**12, index - 1]:
        with pytest.raises(ValueError, match=r"array\.T"):
            kcut.Graph(names)
        assert len(kcut.Graph(names.T).nodes) == 4
    for other in [PATH, kcut.Graph(PATH), pd.DataFrame(PATH), sparse.eye_array(3)]:
        with pytest.raises(TypeError, match="num_nodes"):
            kcut.Graph(other, num_nodes=9)


@pytest.mark.parametrize("first, step", [(0, 1), (1, 1), (5000, 7)])
def test_rows_that_could_be_triangles_stop(first, step):
    strip = np.array([[v, v + 1, v + 2] for v in range(8)]) * step + first
    for capacity in [{}, {"capacity": None}]:
        with pytest.raises(ValueError, match="capacity=2"):
            kcut.partition(strip, 2, **capacity)
    assert kcut.Graph(strip, 2).edges() == list(map(tuple, strip.tolist()))
    assert len(kcut.partition(strip, 2, objective="cut").part) == 10
    strip[:, 2] += 1000
    assert kcut.Graph(strip).edges() == list(map(tuple, strip.tolist()))


def test_a_small_triangular_matrix_is_not_taken_for_rows_of_edges():
    with pytest.raises(ValueError, match="adjacency matrix or rows"):
        kcut.Graph(np.array([[0, 1, 4], [0, 0, 2], [0, 0, 0]]))


@pytest.mark.parametrize("form", [sparse.csr_array, sparse.coo_matrix, np.array])
def test_a_symmetric_pattern_is_a_graph_whatever_its_values(form):
    A = form(np.diag([1.0, -2, 3], 1) - np.diag([1.0, -2, 5], -1) + np.eye(4))
    assert kcut.Graph(A, None).edges() == [(0, 1, 1), (1, 2, 1), (2, 3, 1)]
    with pytest.raises(ValueError, match=r"abs\(A\) \+ abs\(A\)\.T"):
        kcut.Graph(A)
    assert kcut.Graph(abs(A) + abs(A).T).edges() == [(0, 1, 2), (1, 2, 4), (2, 3, 8)]


def test_an_imbalance_of_one_or_more_needs_its_percent_sign():
    for bare in [3, 1.03, "1"]:
        with pytest.raises(ValueError, match="percent"):
            kcut.partition(PATH, 2, imbalance=bare)
    assert kcut.partition(PATH, 2, imbalance="300%").weight == 1


def test_a_node_with_no_size_needs_a_default():
    G = nx.path_graph("abcd")
    G.nodes["a"]["ram"] = 6
    for sizes in ["ram", {"a": 6}, {"ram": {"a": 6}}]:
        with pytest.raises(ValueError, match=r"3 of 4.*default_size"):
            kcut.partition(G, 2, sizes=sizes)
        assert kcut.partition(G, 2, sizes=sizes, default_size=2).sizes == [6, 6]
        assert kcut.evaluate(G, [0, 0, 1, 1], sizes=sizes, default_size=2).sizes == [8, 4]


def test_a_part_file_has_the_order_of_the_array(tmp_path):
    found = kcut.partition([(2, 1, 1), (2, 3, 9), (0, 1, 9)], 2)
    found.save(tmp_path / "x.part")
    assert np.loadtxt(tmp_path / "x.part").tolist() == found.part.tolist() == [1, 1, 0, 0]


def test_a_limit_keeps_the_lightest_cuts():
    star = [("hub", leaf, leaf) for leaf in range(1, 30)]
    cuts = kcut.enumerate_cuts(star, max_weight=1000, limit=6)
    assert [cut.weight for cut in cuts] == [1, 2, 3, 3, 4, 4]


def test_neighbours_are_listed_only_when_they_are_read():
    scores = kcut.evaluate([range(4)], [0, 1, 2, 2], objective="cut")
    assert "neighbours" not in vars(scores)
    assert pickle.loads(pickle.dumps(scores)).neighbours == [[1, 2], [0, 2], [0, 1]]
    assert scores.neighbours is scores.neighbours and not hasattr(scores, "neighbors")


def test_sound_calls_log_no_warning(caplog):
    caplog.set_level(logging.WARNING, "kcut")
    for seed in range(10):
        G = nx.Graph(nx.gnm_random_graph(9, 30, seed).edges)
        index = np.array(list(G.to_directed().edges)).T
        for data in [
            G,
            list(G.edges),
            index,
            nx.to_scipy_sparse_array(G),
            nx.to_pandas_edgelist(G),
        ]:
            found = kcut.partition(data, 2 + seed % 7, imbalance=0.5, sizes=[1] * 9, min_size=1)
            kcut.evaluate(data, found.part)
    assert not caplog.records
