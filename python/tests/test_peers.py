"""kcut against networkx and igraph, on seeded random graphs."""

import itertools
import math
import random
from fractions import Fraction

import igraph
import networkx as nx
import pytest

import kcut

WEIGHTS = {
    "ints": lambda rng: rng.randint(0, 20),
    "tenths": lambda rng: rng.randint(1, 9) * 0.1,
    "floats": lambda rng: rng.random(),
}


@pytest.fixture(params=itertools.product(WEIGHTS, range(12)), ids=str)
def graph(request):
    kind, seed = request.param
    rng = random.Random(seed)
    n = rng.randint(2, 30)
    graph = nx.gnm_random_graph(n, rng.randint(1, 4 * n), seed)
    nx.set_edge_attributes(graph, {edge: WEIGHTS[kind](rng) for edge in graph.edges}, "capacity")
    return graph


def weights(tree):
    return sorted(weight for *_, weight in tree.edges(data="weight"))


def test_the_tree_has_the_weights_that_networkx_finds_in_exact_arithmetic(graph):
    exact = graph.copy()
    for *_, attributes in exact.edges(data=True):
        attributes["capacity"] = Fraction(attributes["capacity"])
    tree = kcut.gomory_hu_tree(graph)
    assert type(tree) is nx.Graph and nx.is_tree(tree) and list(tree) == list(graph)
    assert weights(tree) == [float(weight) for weight in weights(nx.gomory_hu_tree(exact))]


def test_each_tree_edge_matches_its_cut_to_the_last_bit(graph):
    tree = kcut.gomory_hu_tree(graph)
    for u, v, weight in tree.edges(data="weight"):
        side = nx.node_connected_component(nx.restricted_view(tree, [], [(u, v)]), u)
        assert weight == math.fsum(w for *_, w in nx.edge_boundary(graph, side, data="capacity"))


def test_pair_queries_agree_with_igraph(graph):
    peer = igraph.Graph.from_networkx(graph)
    tree = kcut.CutTree(peer)
    for s, t in itertools.combinations(graph, 2):
        assert tree.connectivity(s, t) == pytest.approx(peer.maxflow_value(s, t, "capacity"))
    assert tree.min_cut(1, 0).weight == kcut.min_cut(graph, 1, 0).weight == tree.connectivity(0, 1)


def test_components_agree_with_networkx(graph):
    tree = kcut.CutTree(graph, capacity=None)
    for k in range(1, 5):
        expected = sorted(map(sorted, nx.k_edge_components(graph, k)))
        assert sorted(map(sorted, tree.components(k))) == expected


def test_a_pair_shares_a_component_at_its_own_connectivity(graph):
    tree = kcut.CutTree(graph)
    for u, v, weight in tree.edges():
        assert any({u, v} <= part for part in tree.components(weight))


def test_a_two_cut_is_the_one_that_igraph_finds(graph):
    cut = kcut.min_k_cut(graph, 2)
    assert cut.optimal and nx.community.is_partition(graph, cut.parts)
    assert cut.weight == pytest.approx(
        igraph.Graph.from_networkx(graph).mincut_value(capacity="capacity")
    )
    assert cut.weight == math.fsum(weight for *_, weight in cut.cut_edges)


def test_modularity_is_that_of_networkx():
    graph = nx.karate_club_graph()
    found = kcut.communities(graph, method="cut-clustering")
    assert found.modularity == pytest.approx(nx.community.modularity(graph, found.parts))
    assert kcut.communities(graph, found.alpha).parts == found.parts


@pytest.mark.parametrize(
    "graph, error",
    [
        (nx.DiGraph([(0, 1, {"capacity": 1})]), nx.NetworkXNotImplemented),
        (nx.Graph(), nx.NetworkXError),
        (nx.Graph([(0, 1, {"capacity": 1}), (1, 2)]), nx.NetworkXUnbounded),
        (nx.Graph([(0, 1, {"capacity": math.inf})]), nx.NetworkXUnbounded),
    ],
)
def test_edge_cases_raise_what_networkx_does(graph, error):
    for function in (nx.gomory_hu_tree, kcut.gomory_hu_tree):
        with pytest.raises(error):
            function(graph)


def test_nodes_are_the_callers_own_objects():
    nodes = [1, "1", (1,), object(), frozenset()]
    graph = nx.Graph([(u, v, {"c": 2}) for u, v in itertools.pairwise(nodes)] + [(1, 1)])
    assert nx.utils.edges_equal(kcut.gomory_hu_tree(graph, "c").edges, itertools.pairwise(nodes))
