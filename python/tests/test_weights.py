"""Weights that are infinite, or hundreds of digits apart."""

import itertools
import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import kcut


@pytest.mark.parametrize("seed", range(20))
def test_cuts_match_brute_force_in_fractions(seed):
    rng = random.Random(seed)
    scales = [10.0 ** rng.randint(-300, 300) for _ in range(3)]
    pairs = [*itertools.pairwise(range(6)), *(rng.sample(range(6), 2) for _ in range(7))]
    edges = [(u, v, rng.randint(1, 3) * rng.choice(scales)) for u, v in pairs] + [(2, 3, math.inf)]

    def weigh(side):
        return sum(Fraction(w) for u, v, w in edges if (u in side) != (v in side))

    subsets = (set(it) for size in range(1, 6) for it in itertools.combinations(range(6), size))
    sides = [side for side in subsets if (2 in side) == (3 in side)]
    graph = pickle.loads(pickle.dumps(kcut.Graph(edges)))
    for cut, allowed in [
        (kcut.min_k_cut(graph, 2), sides),
        (kcut.min_cut(graph, 0, 5), [side for side in sides if 0 in side and 5 not in side]),
    ]:
        least = min(map(weigh, allowed))
        assert weigh(cut.parts[0]) == least and cut.weight == float(least)
    assert any({0, 5} <= part for part in kcut.components(graph, cut.weight))


def test_a_gaussian_kernel_is_cut_between_its_blobs():
    rng = np.random.default_rng(1)
    points = np.concatenate([rng.normal(centre, 0.7, (30, 2)) for centre in (0, 14, 30)])
    similarity = np.exp(-((points[:, None] - points) ** 2).sum(axis=2))
    for k in (2, 3):
        cut = kcut.min_k_cut(similarity, k)
        assert cut.optimal and all(len(part) % 30 == 0 for part in cut.parts)
        assert 0 < cut.weight == math.fsum(weight for *_, weight in cut.cut_edges)


def test_a_rounded_tree_says_so():
    edges = [(0, 1, 1e40), (1, 2, 1e-40)]
    with pytest.warns(RuntimeWarning, match="rounded"):
        tree, drop_in = kcut.CutTree(edges), kcut.gomory_hu_tree(edges)
    assert tree.rounded_to == drop_in.graph["rounded_to"] == 1000
    assert (
        pickle.loads(pickle.dumps(tree)).rounded_to == 1000 and kcut.communities(edges).rounded_to
    )
    assert tree.min_cut(0, 2).weight == 1e-40 and kcut.CutTree(nx.path_graph(2)).rounded_to is None


def test_an_infinite_edge_is_never_cut():
    edges = [("s", "a", math.inf), ("a", "t", 2)]
    weight = kcut.min_cut(edges, "s", "t").weight
    assert weight == 2 and type(weight) is int and kcut.Graph(edges).edges() == edges
    for call in (
        kcut.CutTree,
        lambda it: kcut.min_cut(it, "s", "a"),
        lambda it: kcut.min_k_cut(it, 3),
    ):
        with pytest.raises(ValueError, match=r'"s".*"a"'):
            call(edges)


@pytest.mark.parametrize("seed", range(40))
def test_a_cut_meets_a_threshold_just_if_its_reported_weight_does(seed):
    draw = random.Random(seed)
    edges = [(0, 1, draw.randint(1, 9) / 10) for _ in range(draw.randint(2, 3))]
    tree = kcut.CutTree(edges)
    weight = tree.connectivity(0, 1)
    nearby = [math.nextafter(weight, 0), weight, math.nextafter(weight, 9), round(weight)]
    for limit in [*nearby, Fraction(round(10 * weight), 10), Decimal(f"{weight:.1f}"), math.inf]:
        parts = [{0, 1}] if weight >= limit else [{0}, {1}]
        assert tree.components(limit) == kcut.components(edges, limit) == parts
        assert kcut.components(edges, limit, subgraphs=True) == parts
        assert len(list(kcut.enumerate_cuts(edges, max_weight=limit))) == (weight <= limit)
        if limit < math.inf:
            repaired = kcut.well_connected_communities(edges, min_connectivity=limit, start=[0, 0])
            assert repaired.parts == parts


def test_a_sum_halfway_between_two_floats_counts_as_the_one_that_is_reported():
    assert kcut.components([(0, 1, 0.7), (0, 1, 0.6)], 1.3) == [{0}, {1}]
    assert kcut.components([(0, 1, 0.7), (0, 1, 0.3)], 1) == [{0, 1}]
    far_apart = [(0, 1, 0.7), (0, 1, 0.6), (1, 2, 1e-90)]
    assert kcut.components(far_apart, 1.3) == [{0}, {1}, {2}]
    assert kcut.components([*far_apart, (2, 0, 1e-90)], 1.3) == [{0, 1}, {2}]
