"""The cheapest links to build, against trying every choice."""

import itertools
import math
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pandas as pd
import polars as pl
import pytest

import kcut

PATH = [("a", "b"), ("b", "c")]


def connectivity(nodes, links):
    """By trying every side. A link has its ends first and its weight last."""
    sides = (
        set(it) for size in range(1, nodes) for it in itertools.combinations(range(1, nodes), size)
    )
    return min(sum(it[-1] for it in links if (it[0] in side) != (it[1] in side)) for side in sides)


def random_request(seed):
    """Quarters add up exactly in every type of number."""
    draw = random.Random(seed)
    nodes, unit = draw.randint(2, 6), draw.choice([1, 1, 0.25, Decimal("0.25"), 10**12])
    heaviest, prices = (
        draw.choice([1, 3, 9]),
        draw.choice([range(4), range(1, 100), [1e-7, 0.3, 1e9]]),
    )

    def link(*cost):
        weight = unit * draw.choice([0, *[draw.randint(1, heaviest)] * 9])
        return (draw.randrange(nodes), draw.randrange(nodes), *cost, weight)

    links = [(v, v, 0) for v in range(nodes)] + [link() for _ in range(draw.randint(0, 2 * nodes))]
    candidates = [link(draw.choice(prices)) for _ in range(9)]
    most = connectivity(nodes, links + candidates)
    return nodes, links, candidates, max(most + unit * draw.choice([1, 0, 0, -1, -1, -2, -4]), unit)


@pytest.mark.parametrize("seed", range(150))
def test_the_choice_is_the_cheapest(seed):
    nodes, links, candidates, wanted = random_request(seed)
    graph = kcut.Graph(links, repeats="sum")
    choices = [list(it) for size in range(10) for it in itertools.combinations(candidates, size)]
    choices.sort(key=lambda choice: sum(Fraction(it[2]) for it in choice))
    best = next((it for it in choices if connectivity(nodes, links + it) >= wanted), None)
    if best is None:
        with pytest.raises(ValueError, match=r"cannot reach .* the cut around .* still lacks"):
            kcut.augment(graph, wanted, candidates)
        return
    least = math.fsum(it[2] for it in best)
    plan = kcut.augment(graph, wanted, candidates)
    assert plan.optimal and plan.lower_bound == plan.cost == pytest.approx(least, rel=1e-8, abs=0)
    assert plan.links in choices and connectivity(nodes, links + plan.links) >= wanted
    for spared in itertools.combinations(plan.links, max(len(plan.links) - 1, 0)):
        assert not plan.links or connectivity(nodes, links + list(spared)) < wanted

    hasty = kcut.augment(graph, wanted, candidates, time_limit=0)
    assert connectivity(nodes, links + hasty.links) >= wanted
    assert hasty.lower_bound <= least <= hasty.cost and hasty.optimal == (hasty.cost == 0)


def test_a_shortfall_within_the_solvers_tolerance_is_still_one():
    nearly = [("a", "b", 1, 5 * 10**11), ("a", "b", 1, 5 * 10**11 - 1), ("a", "b", 7, 1)]
    assert kcut.augment([("a", "b", 0)], 10**12, nearly).cost == 9


def test_weights_may_be_infinite_or_decimals_from_a_file(tmp_path):
    (tmp_path / "g.txt").write_text("a b 0.1\na b 0.7\nb c inf\n")
    graph, offer = kcut.read(tmp_path / "g.txt"), [("a", "c", 3, math.inf)]
    assert kcut.augment(graph, 0.8, offer).links == []
    assert kcut.augment(graph, 0.81, offer).links == offer


def test_candidates_come_in_many_forms():
    rows = [("a", "b", 4), ("b", "c", 4), ("a", "c", 7)]
    columns = {"cost": [4, 4, 7], "from": ["a", "b", "a"], "to": ["b", "c", "c"]}
    attributes = [(u, v, {"cost": cost}) for u, v, cost in rows]
    by_pair = {(u, v): cost for u, v, cost in rows}
    frames = pd.DataFrame(columns), pl.DataFrame(columns | {"capacity": [1, 1, 1]})
    for candidates in [iter(rows), attributes, nx.Graph(attributes), by_pair, *frames]:
        plan = kcut.augment(PATH, 2, candidates)
        assert plan.links == [kcut.Candidate("a", "c", cost=7, capacity=1)]
    assert repr(plan) == "<kcut.Augmentation: 1 link at a cost of 7, proven cheapest>"


@pytest.mark.parametrize(
    ("wanted", "candidates", "error", "message"),
    [
        (2, [("a", "c")], ValueError, "expected a candidate"),
        (2, [("a", "c", {"km": 1})], ValueError, "with a 'cost'"),
        (2, [("a", "c", -1)], ValueError, "the cost -1"),
        (2, [("a", "c", math.inf)], ValueError, "infinite cost"),
        (2, [("a", "c", 1, math.nan)], ValueError, "the capacity nan"),
        (2, [("a", "z", 1)], KeyError, "no node 'z'"),
        (2, pd.DataFrame({"u": [], "v": []}), ValueError, "no column 'cost'"),
        (2, [], ValueError, "cannot reach"),
        (math.inf, [], ValueError, "must be finite"),
    ],
)
def test_bad_requests_are_named(wanted, candidates, error, message):
    with pytest.raises(error, match=message):
        kcut.augment(PATH, wanted, candidates)


def test_only_this_function_needs_scipy():
    script = "import sys; sys.modules['scipy'] = None; import kcut; kcut.augment([(0, 1)], 1, [])"
    ran = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert "pip install 'kcut[augment]'" in ran.stderr


@pytest.mark.parametrize("connectivity", [3, 4])
def test_with_no_time_a_forest_for_each_missing_unit_reaches_the_connectivity(connectivity):
    ring = nx.cycle_graph(40)
    candidates = [(v, (v + step) % 40, step) for v in ring for step in range(2, 7)]
    plan = kcut.augment(ring, connectivity, candidates, time_limit=0)
    assert len(plan.links) <= (connectivity - 2) * 39 and not plan.optimal
    ring.add_edges_from(link[:2] for link in plan.links)
    assert nx.edge_connectivity(ring) >= connectivity
