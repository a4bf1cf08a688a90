"""Limits on a cut's parts."""

import math
import pickle
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import kcut

PATH = [("a", "b", 5), ("b", "c", 3), ("c", "d", 2)]


def test_a_balanced_cut_is_what_networkx_counts():
    G = nx.grid_2d_graph(30, 20)
    cut = kcut.min_k_cut(G, 6, imbalance="3%", connected=True, terminals=[(0, 0), (29, 19)], seed=4)
    assert cut.sizes == [len(part) for part in cut.parts] and max(cut.sizes) <= 103
    assert all(nx.is_connected(G.subgraph(part)) for part in cut.parts)
    assert (0, 0) in cut.parts[0] and (29, 19) in cut.parts[1]
    assert 2 * cut.weight == sum(nx.cut_size(G, part) for part in cut.parts)
    assert "not proven" in repr(cut) and pickle.loads(pickle.dumps(cut)) == cut


def test_a_float_imbalance_means_its_decimal():
    """The float 0.03 is a little less than 3%, and would allow only 102."""
    G = nx.disjoint_union(nx.path_graph(103), nx.path_graph(97))
    assert kcut.min_k_cut(G, 2, imbalance=0.03).weight == 0


def test_sizes_come_from_an_attribute_a_mapping_or_an_array():
    G, cores = nx.Graph(), {"a": 3, "b": 1, "c": 1, "d": 1}
    G.add_weighted_edges_from(PATH)
    nx.set_node_attributes(G, cores, "cores")
    for sizes in ["cores", cores, {"a": 3}, pd.Series(cores), [3, 1, 1, 1], np.array([3, 1, 1, 1])]:
        cut = kcut.min_k_cut(G, 2, max_size=3, sizes=sizes)
        assert (cut.parts, cut.sizes) == ([{"a"}, {"b", "c", "d"}], [3, 3])
    assert kcut.min_k_cut(igraph.Graph.from_networkx(G), 2, max_size=3, sizes="cores").weight == 5


def test_sizes_keep_their_type_and_their_file(tmp_path):
    tenths = [Decimal("0.3"), *[Decimal("0.1")] * 3]
    assert kcut.min_k_cut(PATH, 2, max_size=tenths[0], sizes=tenths).sizes == [tenths[0]] * 2
    (tmp_path / "g.graph").write_text("3 2 10\n2 2\n1 1 3\n1 2\n")
    graph = kcut.read(tmp_path / "g.graph")
    for copy in [graph, pickle.loads(pickle.dumps(graph))]:
        assert kcut.min_k_cut(copy, 2, max_size=2).sizes == [2, 2]


def test_every_form_of_start_gives_the_same():
    G = nx.gnm_random_graph(300, 1200, seed=1)
    first = kcut.min_k_cut(G, 4, imbalance=0.03)
    part_of = {node: number for number, part in enumerate(first.parts) for node in part}
    starts = [first, first.parts, part_of, [part_of[node] for node in G]]
    cuts = [kcut.min_k_cut(G, 4, method="greedy", imbalance=0.03, start=it) for it in starts]
    assert all(cut == cuts[0] for cut in cuts) and cuts[0].weight <= first.weight


@pytest.mark.parametrize(
    "options, error, cause",
    [
        ({"max_size": 1}, ValueError, "cannot hold"),
        ({"imbalance": -1}, ValueError, "imbalance"),
        ({"sizes": [1, 2]}, ValueError, "2 sizes for 4"),
        ({"sizes": [1, 1, 1, math.nan]}, ValueError, "size"),
        ({"sizes": {"z": 1}}, KeyError, "z"),
        ({"sizes": "cores"}, TypeError, "mapping"),
        ({"start": {"a": 0}}, ValueError, "no part"),
        ({"terminals": ["a", "b", "c"]}, ValueError, "3 parts"),
    ],
)
def test_bad_limits_are_named(options, error, cause):
    with pytest.raises(error, match=cause):
        kcut.min_k_cut(PATH, 2, **options)
