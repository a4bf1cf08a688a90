"""Netlists."""

import pickle
import random

import pytest

import kcut

NETS = [["a", "x"], ["b", "y"], {"c", "z"}, ("a", "b", "c")]


@pytest.mark.parametrize("objective", ["cut", "connectivity"])
def test_an_iterable_of_nets_is_cut_as_it_is_counted(objective):
    rng = random.Random(1)
    nets = [[(first + rng.randrange(9)) % 500 for _ in range(4)] for first in range(700)]
    cut = kcut.min_k_cut(iter(nets), 5, imbalance="3%", objective=objective)
    spans = [sum(not part.isdisjoint(net) for part in cut.parts) for net in nets]
    assert cut.cut_nets == [place for place, span in enumerate(spans) if span > 1]
    assert cut.weight == (len(cut.cut_nets) if objective == "cut" else sum(spans) - len(nets))
    assert max(cut.sizes) <= 103 and cut.cut_edges == [] and cut._repr_svg_() is None


def test_weights_fixing_and_lone_nodes():
    netlist = kcut.Hypergraph(NETS, weights=[9, 9, 9, 0.5], nodes=["lone"])
    for copy in [netlist, pickle.loads(pickle.dumps(netlist))]:
        assert (copy.nets(), copy.weights()) == (list(map(set, NETS)), [9, 9, 9, 0.5])
        for fixing in [{"terminals": ["z", "y", "x"]}, {"fixed": {"z": 0, "y": 1, "x": 2}}]:
            cut = kcut.min_k_cut(copy, 4, max_size=2, objective="connectivity", **fixing)
            assert (cut.weight, cut.parts) == (1.0, [{"c", "z"}, {"b", "y"}, {"a", "x"}, {"lone"}])
    assert pickle.loads(pickle.dumps(cut)) == cut
    assert kcut.min_k_cut(netlist, 4, None, max_size=2).weight == 1


def test_a_file_keeps_its_sizes_and_gets_its_parts(tmp_path):
    (tmp_path / "n.hgr").write_text("2 3 11\n5 1 2\n1 1 2 3\n2\n1\n1\n")
    netlist = kcut.read(tmp_path / "n.hgr")
    cut = kcut.min_k_cut(netlist, 2, imbalance=0, time_limit=1e15)
    assert (cut.weight, cut.sizes, cut.optimal) == (6, [2, 2], True)
    cut.save(tmp_path / "n.part.2")
    assert (tmp_path / "n.part.2").read_text() == "0\n1\n1\n"
    with pytest.raises(TypeError, match="netlist"):
        kcut.CutTree(netlist)


def test_mistakes_are_named():
    with pytest.raises(ValueError, match="limit"):
        kcut.min_k_cut(NETS, 2, objective="cut")
    with pytest.raises(ValueError, match="objective"):
        kcut.min_k_cut(NETS, 2, max_size=4, objective="soed")
    with pytest.raises(ValueError, match="1 weights for 4 nets"):
        kcut.Hypergraph(NETS, [1])
    with pytest.raises(ValueError, match="net 3 is negative"):
        kcut.Hypergraph(NETS, [1, 1, 1, -1])
    with pytest.raises(TypeError, match="a net is"):
        kcut.Hypergraph(["abc"])


def test_a_netlist_is_balanced_in_each_of_its_files_sizes(tmp_path):
    path = tmp_path / "two.hgr"
    path.write_text("2 4 10\n1 2\n3 4\n1 3\n1 3\n1 1\n1 1\n")
    netlist = kcut.read(path)
    for cut in kcut.partition(netlist, 2), kcut.min_k_cut(netlist, 2, imbalance=0):
        assert cut.weight == 2
        assert cut.part[0] != cut.part[1]
