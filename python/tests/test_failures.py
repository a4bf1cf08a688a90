"""Failures, vertex cuts, scenarios and plans that survive, against networkx and trying each."""

import itertools
import pickle
import random

import networkx as nx
import pandas as pd
import pytest

import kcut

ROWS = [
    ("A", "B", {"id": "L1", "duct": 7}),
    ("A", "A", {"id": "loop", "duct": 9}),
    ("A", "C", {"id": "L2", "duct": [7, 8]}),
    ("B", "C", {"id": "L3"}),
    ("C", "D", {"id": "L4"}),
]


def frame():
    ducts = [7, 9, 7, None, None]
    return pd.DataFrame([(u, v, it["id"]) for u, v, it in ROWS], columns=["u", "v", "id"]).assign(
        duct=ducts
    )


@pytest.mark.parametrize("form", [list, iter, nx.Graph, nx.MultiGraph, lambda _: frame()])
def test_groups_come_from_every_form(form):
    found = kcut.failures(form(ROWS), group="duct", sizes={"A": 5, "B": 3, "C": 4, "D": 0.5})
    assert [(it.rank, it.kind, it.failed, it.stranded) for it in found] == [
        (1, "group", ["7"], 5),
        (2, "site", ["C"], 0.5),
        (2, "link", [kcut.Link("C", "D", 1, "L4")], 0.5),
    ]
    assert list(pd.DataFrame(found).columns)[:4] == ["rank", "kind", "failed", "stranded"]


@pytest.mark.parametrize("seed", range(20))
def test_each_failure_strands_what_its_scenario_shows(seed):
    # With under three links to a site in the mean, two failures can always strand one.
    graph = nx.connected_watts_strogatz_graph(12, 2, 0.5, seed=seed)
    graph.add_edges_from(nx.gnm_random_graph(12, seed % 6, seed=seed).edges)
    network = kcut.Graph(graph)
    found = kcut.failures(network, up_to=2)
    sites = {it.failed[0] for it in found if it.kind == "site"}
    assert found
    assert sites == set(nx.articulation_points(graph))
    for failure in found:
        failed = {"link": [], "site": []}
        for kind, element in zip(failure.kinds, failure.failed, strict=True):
            failed[kind].append(element)
        rest = network.without(links=failed["link"], sites=failed["site"])
        pieces = list(map(len, kcut.components(rest, 1)))
        assert failure.stranded == sum(pieces) - max(pieces)


def test_a_scenario_keeps_ids_groups_and_places_and_can_be_stored(tmp_path):
    graph = nx.MultiGraph([("a", "b", {"id": "L1", "duct": "D"}), ("a", "b", {"id": "L2"})])
    graph.add_edges_from([("b", "c"), ("c", "a")], duct="E")
    for x, node in enumerate(graph):
        graph.nodes[node].update(x=float(x), y=2.0, label=f"Site {node}")
    nx.write_graphml(graph, tmp_path / "net.graphml")
    network = kcut.read(tmp_path / "net.graphml", group="duct")
    assert network.coordinates == {"a": (0, 2), "b": (1, 2), "c": (2, 2)}

    rest = pickle.loads(pickle.dumps(network.without(sites=["c"]))).with_links([("b", "a", 2.5)])
    assert rest.coordinates == {"a": (0, 2), "b": (1, 2)}
    assert rest.names == {"a": "Site a", "b": "Site b"}
    assert rest.without(groups=["D"]).edges() == [("a", "b", 3.5)]
    assert rest.without(links=["L2", "L1"]).edges() == [("a", "b", 2.5)]
    assert network.without(links=[("b", "a")]).edges() == [("a", "c", 1), ("b", "c", 1)]


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda it: it.without(links=["L9"]), ValueError),
        (lambda it: it.without(links=[("A", "D")]), ValueError),
        (lambda it: it.without(groups=[9]), ValueError),
        (lambda it: it.without(sites="A"), TypeError),
        (lambda it: it.without(sites=["E"]), KeyError),
        (lambda it: it.without(sites=it.nodes), ValueError),
        (lambda it: kcut.failures(it, up_to=3), ValueError),
        (lambda it: kcut.failures(it, group="duct"), TypeError),
        (lambda _: kcut.failures(ROWS, group="pipe"), ValueError),
        (lambda it: kcut.min_vertex_cut(it, "A", "B"), ValueError),
        (lambda it: kcut.min_vertex_cut(it, "A"), TypeError),
        (lambda it: kcut.augment(it, 2, [], survive="link"), TypeError),
        (lambda it: kcut.augment(it, candidates=[], survive="duct"), ValueError),
    ],
)
def test_mistakes_are_refused(call, error):
    with pytest.raises(error):
        call(kcut.Graph(ROWS, group="duct"))


@pytest.mark.parametrize("seed", range(40))
def test_vertex_cuts_are_as_small_as_networkx_finds(seed):
    halves = [nx.random_regular_graph(3 + seed % 4, 20, seed=seed + it) for it in (0, 100)]
    graph, draw = nx.disjoint_union(*halves), random.Random(seed)
    graph.add_edges_from((draw.randrange(20), draw.randrange(20, 40)) for _ in range(seed % 7))
    cut = kcut.min_vertex_cut(graph)
    assert cut.weight == len(cut.separator) == nx.node_connectivity(graph, backend="networkx")
    assert nx.node_boundary(graph, cut.side) == cut.separator


def survives(graph, goal):
    scenarios = [nx.restricted_view(graph, [], [link]) for link in graph.edges(keys=True)]
    if goal == "site":
        scenarios += [nx.restricted_view(graph, [site], []) for site in graph]
    return all(map(nx.is_connected, [graph, *scenarios]))


@pytest.mark.parametrize("goal", ["link", "site"])
@pytest.mark.parametrize("seed", range(30))
def test_a_plan_is_the_cheapest_that_survives_any_one_failure(seed, goal):
    draw = random.Random(seed)
    graph = nx.MultiGraph()
    graph.add_nodes_from(range(draw.randint(2, 6)))
    nodes = list(graph)
    graph.add_edges_from((draw.sample(nodes, 2) for _ in nodes), capacity=10**10)
    candidates = [(*draw.sample(nodes, 2), draw.randint(1, 9)) for _ in range(7)]

    def works(chosen):
        built = graph.copy()
        built.add_edges_from(it[:2] for it in chosen)
        return survives(built, goal)

    if not works(candidates):
        with pytest.raises(ValueError, match="even with all candidates"):
            kcut.augment(graph, candidates=candidates, survive=goal)
        return
    choices = (it for size in range(8) for it in itertools.combinations(candidates, size))
    by_cost = sorted(choices, key=lambda chosen: sum(it[2] for it in chosen))
    plan = kcut.augment(graph, candidates=candidates, survive=goal)
    assert plan.optimal
    assert works(plan.links)
    assert plan.cost == sum(it[2] for it in next(filter(works, by_cost)))
    assert works(kcut.augment(graph, candidates=candidates, survive=goal, time_limit=0).links)


def test_a_connectivity_that_one_link_has_points_to_survival(caplog):
    with pytest.raises(ValueError, match=r"may count links, or be a capacity"):
        kcut.augment([("a", "b", 10**10)], 2, [])
    assert kcut.augment([("a", "b", 10**10)], 2.0, []).links == []
    assert 'survive="link"' in caplog.text
