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
        cut = kcut.min_k_cut(G, 2, max_size=3, sizes=sizes, default_size=1)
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
        ({"start": {"a": 0, "z": 1}}, KeyError, "z"),
        ({"terminals": ["a", "b", "c"]}, ValueError, "3 parts"),
    ],
)
def test_bad_limits_are_named(options, error, cause):
    with pytest.raises(error, match=cause):
        kcut.min_k_cut(PATH, 2, **options)


SHUFFLED = [(2, 0), (0, 1), (1, 3)]


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("form", [list, np.array])
def test_an_array_is_indexed_by_the_node(form, first, caplog):
    edges = [(u + first, v + first) for u, v in SHUFFLED]
    sides = [{first, first + 1}, {first + 2, first + 3}]
    assert kcut.min_k_cut(edges, 2, sizes=form([7, 1, 4, 4]), max_size=8).parts == sides[::-1]
    assert "entry 1 is vertex" in caplog.text and 'vertex_order="input"' in caplog.text
    assert kcut.min_k_cut(edges, 2, fixed=form([0, 0, 1, 1])).parts == sides
    assert kcut.min_k_cut(edges, 2, fixed=form([-1, -1, 0, 1]), max_size=2).weight == 1
    assert kcut.min_k_cut(edges, 2, start=form([0, 1, 0, 1]), max_size=2).parts[0] == {
        first,
        first + 2,
    }
    repaired = kcut.well_connected_communities(edges, start=form([0, 0, 1, 2]))
    assert sides[0] in repaired.parts


def test_an_array_may_be_in_the_order_of_the_input():
    by_input = {"sizes": [4, 7, 1, 4], "max_size": 8}
    assert kcut.min_k_cut(SHUFFLED, 2, **by_input, vertex_order="input").parts == [{2, 3}, {0, 1}]
    named = igraph.Graph([(0, 1), (1, 2), (2, 3)], vertex_attrs={"name": [2, 0, 1, 3]})
    for graph in [named, pickle.loads(pickle.dumps(kcut.Graph(named)))]:
        assert kcut.min_k_cut(graph, 2, **by_input).parts == [{2, 3}, {0, 1}]


@pytest.mark.parametrize("size", [1, 0.0025, 1 / 3, 1e-200, Decimal("0.0025"), 10**30, 6e200])
def test_the_unit_of_the_sizes_does_not_matter(size):
    G = nx.grid_2d_graph(15, 15)
    cut = kcut.min_k_cut(G, 4, imbalance="3%", sizes=[size] * 225)
    assert cut.parts == kcut.min_k_cut(G, 4, imbalance="3%").parts
    assert max(map(len, cut.parts)) <= 58


def test_a_size_meets_a_limit_as_it_is_reported():
    cut = kcut.min_k_cut(nx.path_graph(20), 2, sizes=[0.1] * 20, max_size=1.0, min_size=1)
    assert cut.sizes == [1.0, 1.0]


def test_a_limit_that_binds_nothing_is_logged(caplog):
    kcut.min_k_cut(PATH, 2, imbalance="300%")
    assert "imbalance binds nothing" in caplog.text


def test_a_saved_graph_keeps_its_sizes(tmp_path):
    (tmp_path / "g.graph").write_text("3 2 10\n2 2\n1 1 3\n1 2\n")
    graph = pickle.loads(pickle.dumps(kcut.read(tmp_path / "g.graph")))
    kcut.Graph(graph, None).save(tmp_path / "copy.graph")
    assert (tmp_path / "copy.graph").read_text() == "3 2 11\n2 2 1\n1 1 1 3 1\n1 2 1\n"


def test_a_time_limit_only_stops_the_cut_of_a_netlist():
    nets = [[v, (v + 1) % 300, (v + 7) % 300] for v in range(300)]
    cut = kcut.min_k_cut(nets, 2, time_limit=1e15, imbalance=0.03, objective="cut")
    assert cut.stop_reason == "budget"
