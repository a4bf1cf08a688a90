"""Shares, machines, several sizes and the objectives."""

import pickle

import networkx as nx
import numpy
import pandas
import polars
import pytest

import kcut

CALLS = [("web", "cache", 9), ("cache", "db", 2), ("db", "backup", 5)]
SERVICES = ["web", "cache", "db", "backup"]
NEEDS = {"cpu": [2, 1, 2, 1], "memory": [1, 4, 30, 1]}
ROWS = {node: {name: NEEDS[name][place] for name in NEEDS} for place, node in enumerate(SERVICES)}
HOSTS = {"big": {"memory": 32, "cpu": 3}, "small": {"memory": 8, "cpu": 4}}
PLACED = {"web": "small", "cache": "small", "db": "big", "backup": "big"}


def services():
    G = nx.Graph()
    G.add_nodes_from(ROWS.items())
    G.add_weighted_edges_from(CALLS)
    return G


@pytest.mark.parametrize(
    "sizes",
    [
        ["cpu", "memory"],
        NEEDS,
        ROWS,
        pandas.DataFrame(NEEDS, index=SERVICES).iloc[::-1],
        pandas.DataFrame({"service": SERVICES, **NEEDS}).iloc[::-1],
        polars.DataFrame({"service": SERVICES, **NEEDS}),
        polars.DataFrame(NEEDS),
        pandas.DataFrame(NEEDS),
    ],
)
@pytest.mark.parametrize(
    "machines",
    [
        HOSTS,
        pandas.DataFrame(HOSTS).T,
        polars.DataFrame({"name": ["big", "small"], "memory": [32, 8], "cpu": [3, 4]}),
    ],
)
def test_sizes_are_matched_to_machines_by_name(sizes, machines):
    found = kcut.partition(services(), sizes=sizes, machines=machines)
    assert (found.names, found.placement) == (["big", "small"], PLACED)
    assert found.loads == {"cpu": [3, 3], "memory": [31, 5]}
    scores = kcut.evaluate(services(), found, sizes=sizes, machines=machines)
    assert (scores.names, scores.loads, scores.overloaded) == (found.names, found.loads, [])


@pytest.mark.parametrize("form", [numpy.array, numpy.asfortranarray, list])
def test_each_column_of_an_array_is_balanced(form):
    sizes = form([[1, 0.5], [1, 0.5], [1, 0.25], [1, 0.25]])
    found = kcut.partition([(0, 1), (2, 3)], 2, sizes=sizes)
    assert found.loads == {"size 1": [2, 2], "size 2": [0.75, 0.75]}
    assert found.weight == 2


def test_a_float_capacity_holds_the_sum_that_is_reported_as_it():
    found = kcut.partition(CALLS, sizes=[0.1, 0.1, 0.1, 0.2], machines={"x": 0.2, "y": 0.1 + 0.2})
    assert found.sizes == [0.2, 0.1 + 0.2]


def test_shares_and_a_hierarchy_say_what_k_is():
    assert kcut.partition(CALLS, shares=[0.25, 0.75]).sizes == [1, 3]
    for hierarchy, distances in [((2, 2), (1, 10.5)), ("2:2", "1:10.5")]:
        found = kcut.partition(CALLS, hierarchy=hierarchy, distances=distances)
        assert (found.weight, found.cost) == (16, 35)
    assert kcut.evaluate(CALLS, [0, 2, 1, 3], hierarchy=[2, 2], distances=[1, 10]).cost == 160
    with pytest.raises(TypeError, match="k is needed"):
        kcut.partition(CALLS)


def test_volume_takes_a_list_for_edges_and_not_for_nets():
    found = kcut.partition([(u, v, 0.5) for u, v, _ in CALLS], 2, objective="volume")
    assert (found.weight, found.cost, found.cut_nets) == (0.5, 2, None)


def test_a_new_machine_takes_over_only_what_no_longer_fits(tmp_path):
    before = kcut.partition(CALLS, sizes=NEEDS, machines=HOSTS)
    grown = {"new": {"cpu": 1, "memory": 2}, **HOSTS}
    assert kcut.partition(CALLS, sizes=NEEDS, machines=grown, start=before).placement == PLACED
    grown |= {"big": {"memory": 32, "cpu": 2}, "small": {"memory": 8, "cpu": 3}}
    options = {"sizes": NEEDS, "machines": grown, "move_cost": 0.5}
    for start in [before, PLACED]:
        after = kcut.partition(CALLS, start=start, **options)
        assert after.placement == PLACED | {"backup": "new"}
        assert (after.weight, after.moved, after.cost) == (7, 1, 7.5)
        assert kcut.evaluate(CALLS, after, start=start, **options).cost == 7.5
    assert pickle.loads(pickle.dumps(after)).placement == after.placement
    after.save(tmp_path / "out.csv")
    assert "backup,new\n" in (tmp_path / "out.csv").read_text()


def test_the_nodes_of_a_machine_that_is_gone_move():
    options = {"sizes": NEEDS, "machines": HOSTS, "start": PLACED | {"db": "retired"}}
    found = kcut.partition(CALLS, move_cost=1, **options)
    assert (found.placement, found.moved) == (PLACED, 1)
    assert kcut.evaluate(CALLS, found, **options).moved == 1


def test_nodes_are_fixed_to_machines_by_name():
    found = kcut.partition(CALLS, machines={"x": 2, "y": 2}, fixed={"web": "y"})
    assert found.placement == {"web": "y", "cache": "y", "db": "x", "backup": "x"}
    with pytest.raises(ValueError, match="there is no machine 'z'"):
        kcut.partition(CALLS, machines={"x": 2, "y": 2}, fixed={"web": "z"})


def test_a_file_keeps_its_several_sizes_in_a_pickle(tmp_path):
    (tmp_path / "g.graph").write_text("4 2 10 2\n1 5 2\n1 5 1\n1 1 4\n1 1 3\n")
    G = kcut.read(tmp_path / "g.graph")
    for copy in [G, pickle.loads(pickle.dumps(G)), kcut.Graph(G, None)]:
        assert kcut.partition(copy, 2).loads == {"size 1": [2, 2], "size 2": [6, 6]}


def test_a_netlist_takes_machines_too():
    nets = kcut.Hypergraph([["web", "cache"], ["db", "backup"], SERVICES])
    assert kcut.partition(nets, sizes=ROWS, machines=HOSTS).placement == PLACED


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"shares": [1, -1]}, "the share -1 is negative"),
        ({"k": 3, "shares": [1, 1]}, "2 parts in shares, but k is 3"),
        ({"hierarchy": [2, 1.5]}, "a whole number for each level"),
        ({"k": 2, "move_cost": 1}, "move_cost needs start"),
        ({"machines": {"x": {"cpu": 1}, "y": {"ram": 1}}}, "the rows of machines must be alike"),
        ({"machines": polars.DataFrame({"name": ["x"], "ram": ["8GB"]})}, "'8GB', which is not"),
        ({"machines": HOSTS}, "each size needs a capacity of its name"),
    ],
)
def test_a_bad_request_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        kcut.partition(CALLS, **options)


@pytest.mark.parametrize(
    "options",
    [{"fixed": {"web": 0, "db": 1}}, {"terminals": ["web", "db"]}, {"start": [0, 0, 1, 1]}],
)
def test_fixed_nodes_or_a_start_give_the_number_of_parts(options):
    assert kcut.partition(CALLS, **options).parts == [{"web", "cache"}, {"db", "backup"}]


def test_groups_and_sets_are_kept_and_evaluate_checks_them():
    hosts = {"a": 9, "b": 9, "c": 0, "d": 9, "e": 9}
    rules = {
        "machines": hosts,
        "apart": [{"db", "backup"}],
        "together": [("web", "backup")],
        "fixed": {"db": {"c", "d"}, "web": "b"},
    }
    found = kcut.partition(CALLS, **rules)
    assert found.placement == {"web": "b", "cache": "b", "db": "d", "backup": "b"}
    assert found.sizes == [0, 3, 0, 1, 0] and not kcut.evaluate(CALLS, found, **rules).broken_limits
    wrong = kcut.evaluate(CALLS, {"web": "e", "cache": "a", "db": "a", "backup": "a"}, **rules)
    assert len(pickle.loads(pickle.dumps(wrong)).broken_limits) == 3

    assert kcut.min_k_cut(CALLS, 2, apart=[["web", "cache"]]).weight == 9
    with pytest.raises(TypeError, match="a list of groups"):
        kcut.partition(CALLS, 2, apart=["db", "backup"])


def test_an_infinite_net_keeps_its_nodes_together():
    netlist = kcut.Hypergraph(map(list, ["ab", "bc", "cd", "ad"]), [1, 1, 1, float("inf")])
    found = kcut.partition(pickle.loads(pickle.dumps(netlist)), 2)
    assert (found.weight, found.parts) == (2, [{"a", "d"}, {"b", "c"}])
    assert kcut.evaluate(netlist, [0, 0, 1, 1]).weight == netlist.weights()[3] == float("inf")


def test_a_service_with_no_traffic_is_placed_and_moves_no_other():
    before = kcut.partition(CALLS, sizes=ROWS, machines=HOSTS)
    needs = ROWS | {"cron": {"cpu": 1, "memory": 2}}
    for data in CALLS, kcut.Hypergraph([call[:2] for call in CALLS]):
        after = kcut.partition(data, sizes=needs, machines=HOSTS, start=before, move_cost=5)
        assert (after.moved, after.placement) == (0, PLACED | {"cron": "small"})
        assert kcut.evaluate(data, after, sizes=needs, start=before).moved == 0
    with pytest.raises(KeyError, match="did you mean 'backup'"):
        kcut.partition(CALLS, sizes=ROWS | {"bakup": ROWS["backup"]}, machines=HOSTS)
