"""Single failures and minimal cuts, in the caller's own nodes, numbers and ids."""

import math
import pickle
from pathlib import Path

import igraph
import networkx as nx
import pandas as pd
import polars as pl
import pytest

import kcut

SAMPLES = Path(__file__).parents[2] / "crates" / "kcut" / "tests" / "samples"
COLUMNS = ["source", "target", "weight", "connectivity", "left", "stranded", "id"]


def test_a_frame_takes_the_rows_as_they_are():
    graph = nx.les_miserables_graph()
    rows = kcut.links(graph)
    assert list(pd.DataFrame(rows).columns) == pl.DataFrame(rows).columns == COLUMNS
    assert len(rows) == graph.number_of_edges()
    bridges = {frozenset(row[:2]) for row in rows if row.stranded}
    assert bridges == set(map(frozenset, nx.bridges(graph)))
    for row in rows[::20]:
        rest = nx.restricted_view(graph, [], [row[:2]])
        assert row.left == nx.minimum_cut_value(rest, row.source, row.target, capacity="weight")


def with_ids():
    rows = {"id": [7, 8, 9], "from": [0, 0, 1], "to": [1, 1, 2], "weight": [5, 3, 1]}
    keyed, named = nx.MultiGraph(), nx.MultiGraph()
    for key, u, v, weight in zip(*rows.values(), strict=True):
        keyed.add_edge(u, v, key, weight=weight)
        named.add_edge(u, v, id=key, weight=weight)
    attributes = {"id": rows["id"], "weight": rows["weight"]}
    numbered = igraph.Graph([(0, 1), (0, 1), (1, 2)], edge_attrs=attributes)
    return [keyed, named, numbered, pd.DataFrame(rows), pl.DataFrame(rows)]


@pytest.mark.parametrize("graph", with_ids())
def test_parallel_links_keep_their_ids_also_through_a_pickle(graph):
    expected = [(1, 2, 1, 1, 0, 1, 9), (0, 1, 5, 8, 3, 0, 7), (0, 1, 3, 8, 5, 0, 8)]
    assert kcut.links(graph) == expected
    assert kcut.links(pickle.loads(pickle.dumps(kcut.Graph(graph)))) == expected
    cuts = list(kcut.enumerate_cuts(graph, max_weight=9, minimal=True))
    assert cuts == [(1, {2}, [(1, 2, 1, 9)]), (8, {0}, [(0, 1, 5, 7), (0, 1, 3, 8)])]


def test_a_file_gives_ids_and_takes_a_default_weight():
    grid = pickle.loads(pickle.dumps(kcut.read(SAMPLES / "valley.m")))
    assert kcut.links(grid)[0] == ("20", "30", math.inf, math.inf, 0, 2, "3")
    assert kcut.links(kcut.read(SAMPLES / "valley.m", default_weight=99.5))[0].weight == 99.5
    with pytest.raises(ValueError, match="default_weight -1 is negative"):
        kcut.read(SAMPLES / "valley.m", default_weight=-1)


def test_halves_of_a_whole_edge_are_floats(tmp_path):
    (tmp_path / "g.txt").write_text("a b 0.5\na b 1.5\n")
    assert [row.left for row in kcut.links(kcut.read(tmp_path / "g.txt"))] == [0.5, 1.5]
