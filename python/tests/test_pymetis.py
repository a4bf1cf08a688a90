"""`kcut.pymetis` beside pymetis itself."""

import random
import sys
import warnings
from collections import Counter
from itertools import product

import networkx as nx
import numpy as np
import pymetis
import pytest

import kcut
from kcut import pymetis as ours

PATH = [[1], [0, 2], [1, 3], [2]]
STARTS, NEIGHBOURS = [0, 1, 3, 5, 6], [1, 0, 2, 1, 3, 2]


def grid(width, height):
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(width, height))
    return graph, [list(graph[vertex]) for vertex in graph]


def groups(parts):
    return {frozenset(v for v, it in enumerate(parts) if it == part) for part in set(parts)}


@pytest.mark.parametrize(
    "arguments",
    [
        {"adjacency": PATH},
        {"adjacency": dict(enumerate(map(np.array, PATH)))},
        {"adjacency": nx.path_graph(4)},
        {"adjacency": pymetis.CSRAdjacency(np.array(STARTS), np.array(NEIGHBOURS, np.int32))},
        {"xadj": STARTS, "adjncy": NEIGHBOURS, "eweights": [5, 5, 2, 2, 5, 5]},
        {"adjacency": PATH, "vweights": np.array([3, 1, 1, 1])},
        {"adjacency": PATH, "vweights": [], "eweights": [], "tpwgts": []},
        {"adjacency": PATH, "options": pymetis.Options(objtype=1), "recursive": False},
    ],
)
def test_the_result_is_that_of_pymetis_where_only_one_is_best(arguments):
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        expected = pymetis.part_graph(2, **arguments)
    found = ours.part_graph(2, **arguments)
    assert found._fields == expected._fields
    assert list(map(type, found)) == list(map(type, expected))
    assert found.edge_cuts == expected.edge_cuts
    assert groups(found.vertex_part) == groups(expected.vertex_part)


@pytest.mark.parametrize("seed", range(40))
def test_small_graphs_get_the_lightest_cut_within_the_tolerance(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(7, 0.5, seed)
    sizes, percent = [1, *rng.choices(range(6), k=6)], rng.randint(1, 50)
    tenths = rng.choice([[5, 5], [8, 2], [3, 3, 4]])

    def cut(parts):
        return sum(parts[u] != parts[v] for u, v in graph.edges)

    due = np.array(tenths) * sum(sizes)
    capacities = np.maximum((100 + percent) * due // 1000, -(-due // 10))
    shares = capacities / capacities.sum() * sum(sizes)
    floors = np.minimum(np.clip(1 - 0.03 * percent, 0.5, 0.9) * shares, np.floor(shares + 1e-9))

    def is_legal(parts, least=0):
        loads = np.bincount(parts, sizes, len(tenths))
        fits = (least - 1e-9 <= loads) & (loads <= capacities)
        return fits.all() and len(set(parts)) == len(tenths)

    options = ours.Options(ufactor=10 * percent)
    weight, parts = ours.part_graph(
        len(tenths), graph, vweights=sizes, tpwgts=tenths, options=options
    )
    assert weight == cut(parts)
    legal = list(filter(is_legal, product(range(len(tenths)), repeat=7)))
    assert is_legal(parts) or not legal
    if fed := [it for it in legal if is_legal(it, floors)]:
        assert is_legal(parts, floors) and weight == min(map(cut, fed))


def test_the_default_tolerance_depends_on_the_scheme():
    path = nx.path_graph(200)
    weights = [1 if {u, v} == {101, 102} else 9 for u in path for v in path[u]]
    assert ours.part_graph(2, path, eweights=weights).edge_cuts == 9
    assert ours.part_graph(2, path, eweights=weights, recursive=False).edge_cuts == 1


def test_contiguous_parts_are_connected():
    weights = [1, 1, 9, 9, 1, 1]
    assert ours.part_graph(2, PATH, eweights=weights).edge_cuts == 2
    assert ours.part_graph(2, PATH, eweights=weights, contiguous=True).edge_cuts == 9
    assert ours.part_graph(2, PATH, eweights=weights, options=ours.Options(contig=1)).edge_cuts == 9


def test_the_balance_comes_first_in_a_graph_that_is_not_connected():
    weight, parts = ours.part_graph(2, [[1], [0, 2], [1], []], contiguous=True)
    assert (weight, sum(parts)) == (1, 2)


def test_the_seed_and_the_preset_count(monkeypatch):
    _, rows = grid(30, 30)
    usual = ours.part_graph(7, rows)
    assert (
        usual == ours.part_graph(7, rows) != ours.part_graph(7, rows, options=ours.Options(seed=5))
    )
    monkeypatch.setenv("KCUT_PRESET", "fast")
    assert ours.part_graph(7, rows) != usual


def test_any_number_of_parts_is_served_in_silence(recwarn):
    assert list(ours.part_graph(1, PATH).vertex_part) == [0] * 4
    assert ours.part_graph(3, []).edge_cuts == 0
    weight, parts = ours.part_graph(5, PATH, vweights=[1, 4, 2, 3], tpwgts=[1, 2, 3, 4, 5])
    assert (weight, list(parts)) == (3, [1, 4, 2, 3])
    _, parts = ours.part_graph(2, PATH, vweights=[100, 1, 1, 1])
    assert Counter(parts)[parts[0]] == 1
    assert not recwarn


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"nparts": 0}, RuntimeError, "nparts is 0"),
        ({"xadj": STARTS}, TypeError, "either adjacency"),
        ({"adjacency": [[1], [], [], []]}, ValueError, "not symmetric"),
        ({"vweights": [1, 1]}, ValueError, "2 vweights for 4"),
        ({"eweights": [1]}, ValueError, "1 weights for 6"),
        ({"tpwgts": [1.0]}, RuntimeError, "1 tpwgts for 2"),
        ({"tpwgts": [2, -1]}, ValueError, "positive"),
        ({"options": pymetis.Options(numbering=1)}, ValueError, "numbering"),
        ({"options": pymetis.Options(ufactor=0)}, RuntimeError, "ufactor is 0"),
        ({"options": pymetis.Options(objtype=2)}, RuntimeError, "objtype is 2"),
    ],
)
def test_bad_arguments_are_named(arguments, error, words):
    with pytest.raises(error, match=words):
        ours.part_graph(**{"nparts": 2, "adjacency": PATH, **arguments})


def test_other_names_are_those_of_pymetis_or_stand_ins(monkeypatch):
    assert ours.nested_dissection is pymetis.nested_dissection
    assert ours.Options is pymetis.Options
    monkeypatch.setitem(sys.modules, "pymetis", None)
    options = ours.Options(objtype=ours.ObjType.VOL, ncuts=4)
    assert ours.part_graph(2, ours.CSRAdjacency(STARTS, NEIGHBOURS), options=options)[0] == 2
    with pytest.raises(AttributeError, match=r"does not serve pymetis\.part_mesh"):
        _ = ours.part_mesh


def test_a_star_import_gives_the_names_of_pymetis(monkeypatch):
    def imported():
        names = {}
        exec("from kcut.pymetis import *", names)
        return names

    assert set(pymetis.__all__) <= set(imported()) & set(dir(ours))
    assert imported()["part_graph"] is ours.part_graph
    monkeypatch.setitem(sys.modules, "pymetis", None)
    assert {"part_graph", "Options", "CSRAdjacency"} <= set(imported())


def test_the_older_positional_arguments_are_taken():
    weights, connected = [1, 1, 9, 9, 1, 1], ours.Options(contig=1)
    assert ours.part_graph(2, PATH, None, None, None, weights, True).edge_cuts == 2
    assert ours.part_graph(2, PATH, None, None, None, weights, False, True).edge_cuts == 9
    assert ours.part_graph(2, PATH, None, None, None, weights, None, None, connected)[0] == 9


def test_minconn_gives_fewer_neighbours_as_in_partition():
    box = nx.convert_node_labels_to_integers(nx.grid_graph([17, 17, 17]))

    def most_neighbours(parts):
        return kcut.evaluate(box, parts).most_neighbours

    usual, few = (ours.part_graph(50, box, options=ours.Options(minconn=it))[1] for it in (0, 1))
    assert most_neighbours(few) < most_neighbours(usual)
    usual, few = (kcut.partition(box, 50, few_neighbours=it) for it in (False, True))
    assert most_neighbours(few) < most_neighbours(usual)
