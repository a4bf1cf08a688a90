"""The networkx backend: against networkx's results, and under networkx's own tests."""

import math
import os
import random
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import _kcut_networkx
import kcut
from kcut import _backend

pytestmark = pytest.mark.filterwarnings("error")

THEIR_TESTS = [
    "connectivity.tests.test_connectivity",
    "connectivity.tests.test_cuts",
    "connectivity.tests.test_edge_augmentation",
    "connectivity.tests.test_edge_kcomponents",
    "connectivity.tests.test_stoer_wagner",
    "flow.tests.test_gomory_hu",
    "flow.tests.test_maxflow",
]


def python(*arguments, **environment):
    environment = os.environ | environment
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, env=environment
    )


def run_their_tests(names, **environment):
    """The plugin fails the run unless the backend answered."""
    modules = [f"networkx.algorithms.{name}" for name in names]
    path = os.pathsep.join([str(Path(__file__).parent), os.environ.get("PYTHONPATH", "")])
    options = ["-q", "-p", "backend_plugin", "-p", "no:cacheprovider", "--pyargs"]
    ran = python("-m", "pytest", *options, *modules, PYTHONPATH=path, **environment)
    assert ran.returncode == 0, ran.stdout[-5000:]


def priority():
    """The variables that the README names, or those of the one networkx that lacks them."""
    if nx.__version__.startswith("3.2"):
        return {"NETWORKX_AUTOMATIC_BACKENDS": "kcut"}
    readme = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
    return dict(re.findall(r"(NETWORKX_\w+)=(\w+)", readme))


def test_networkx_passes_its_own_tests_on_the_backend():
    """Their tests give `minimum_cut_value` only directed graphs, which we decline."""
    wanted = " ".join(_backend.SIGNATURES.keys() - {"minimum_cut_value"})
    harness = {"NETWORKX_TEST_BACKEND": "kcut", "NETWORKX_FALLBACK_TO_NX": "True"}
    run_their_tests(THEIR_TESTS, KCUT_MUST_ANSWER=wanted, **harness)


def test_our_trees_pass_the_tests_that_the_harness_pins():
    """With only a priority set, they check the tree that they get, and not which one it is."""
    run_their_tests(["flow.tests.test_gomory_hu"], KCUT_MUST_ANSWER="gomory_hu_tree", **priority())


def test_importing_networkx_loads_nothing_of_kcut_but_its_help():
    code = (
        "import networkx as nx, sys\n"
        "print(*(name for name in sys.argv[1:] if 'kcut' in getattr(nx, name).__doc__))\n"
        "print('kcut' in sys.modules)"
    )
    names = sorted(_backend.SIGNATURES)
    assert python("-c", code, *names).stdout == f"{' '.join(names)}\nFalse\n"
    assert sorted(_kcut_networkx.get_info()["functions"]) == names == _backend.__all__


WHO_ANSWERS = """
import networkx as nx
from kcut import _backend

def marked(function):
    def call(*args, **kwargs):
        function(*args, **kwargs)
        return "kcut"
    return call

ring = nx.cycle_graph(5)
nx.set_edge_attributes(ring, 1, "capacity")
for name in _backend.SIGNATURES:
    setattr(_backend, name, marked(getattr(_backend, name)))
for name in _backend.SIGNATURES:
    arguments = (0, 2) if "minimum_cut" in name else (2,) if "k_edge" in name else ()
    print(getattr(nx, name)(ring, *arguments))

one_way = nx.DiGraph([(0, 1, {"capacity": 3}), (1, 0, {"capacity": 4})])
print(nx.minimum_cut_value(one_way, 0, 1), nx.edge_connectivity(nx.cycle_graph(5, nx.DiGraph)))
"""


def test_the_priority_sends_each_function_here_but_no_directed_graph():
    ran = python("-c", WHO_ANSWERS, **priority())
    assert ran.stdout == "kcut\n" * 11 + "3 1\n", ran.stderr


def outcome(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except (nx.NetworkXException, ValueError) as error:
        return type(error), "".join(map(str, error.args))


def both(function, *arguments, **options):
    """With `backend=`, networkx raises an error sooner than answer in kcut's place."""
    return (outcome(function, *arguments, **options, backend=it) for it in ("kcut", None))


def random_graph(seed):
    """From empty to dense, and for some seeds with capacities that are missing or negative."""
    draw = random.Random(seed)
    graph = nx.gnp_random_graph(seed % 12, draw.random(), seed=seed)
    values = [0, 1, 2, 3, 0.5, 7] + [None, math.inf, -1] * (seed % 5 == 0)
    for *_, data in graph.edges(data=True):
        if (value := draw.choice(values)) is not None:
            data["capacity"] = value
    return graph


@pytest.mark.parametrize("seed", range(120))
def test_results_and_exceptions_are_those_of_networkx(seed):
    graph = random_graph(seed)
    calls = [
        (nx.edge_connectivity,),
        (nx.edge_connectivity, 0),
        (nx.node_connectivity,),
        (nx.node_connectivity, 0),
        (nx.edge_connectivity, None, None, None, 2),
    ]
    for s, t in [(0, 1), (2, 0), (1, 1)]:
        calls += [(function, s, t) for function in (nx.minimum_cut, nx.minimum_cut_value)]
        calls += [(nx.minimum_edge_cut, s, t), (nx.edge_connectivity, s, t, None, 2)]
    calls += [(nx.node_connectivity, 0, 1), (nx.node_connectivity, 2, 0)]
    calls += [(nx.is_k_edge_connected, k) for k in range(5)]
    for function, *arguments in calls:
        ours, theirs = both(function, graph, *arguments)
        assert ours == theirs, (function, arguments)


@pytest.mark.parametrize("seed", [seed for seed in range(120) if seed % 12 > 1])
def test_components_and_subgraphs_are_those_of_networkx(seed):
    for function in (nx.k_edge_components, nx.k_edge_subgraphs):
        for k in range(1, 5):
            results = both(function, random_graph(seed), k)
            ours, theirs = (sorted(map(sorted, parts)) for parts in results)
            assert ours == theirs, (function, k)


def test_a_lone_node_is_a_component_though_networkx_drops_it():
    assert list(nx.k_edge_components(nx.empty_graph(1), 3, backend="kcut")) == [{0}]


@pytest.mark.parametrize("seed", [seed for seed in range(120) if seed % 12])
def test_where_answers_may_tie_ours_is_as_light(seed):
    graph = random_graph(seed)
    ours, theirs = both(nx.gomory_hu_tree, graph)
    if isinstance(theirs, tuple):
        assert ours == theirs
    else:
        assert nx.is_tree(ours) and list(ours) == list(theirs)
        assert ours.size("weight") == theirs.size("weight")

    ours, theirs = both(nx.minimum_edge_cut, graph)
    assert type(ours) is type(theirs) and len(ours) == len(theirs)
    if isinstance(ours, set) and ours:
        assert not nx.is_connected(nx.restricted_view(graph, [], ours))

    if seed % 5:
        ours, theirs = both(nx.stoer_wagner, graph, "capacity")
        assert ours[0] == theirs[0] and type(ours[1]) is type(theirs[1])
        if isinstance(ours[1], tuple):
            assert nx.cut_size(graph, *ours[1], weight="capacity") == ours[0]


def test_a_changed_graph_is_read_again():
    graph = nx.cycle_graph(4)
    assert nx.stoer_wagner(graph, backend="kcut")[0] == 2
    for *_, data in graph.edges(data=True):
        data["weight"] = 3
    assert nx.stoer_wagner(graph, backend="kcut")[0] == 6


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (nx.DiGraph([(0, 1, {"capacity": 1})]), {}),
        (nx.Graph([(0, 1, {"capacity": Fraction(1, 3)})]), {}),
        (nx.Graph([(0, 1, {"capacity": 1})]), {"flow_func": lambda *_, **__: None}),
        (nx.Graph([(0, 1, {"capacity": 1})]), {"flow_func": nx.flow.dinitz, "cutoff": 1}),
    ],
)
def test_what_would_differ_is_declined(graph, options):
    with pytest.raises(NotImplementedError):
        _backend.minimum_cut(graph, 0, 1, **options)
    with pytest.raises((NotImplementedError, RuntimeError)):
        nx.minimum_cut(graph, 0, 1, **options, backend="kcut")


def test_a_cut_of_ints_weighs_an_int():
    graph = nx.Graph([(0, 1, {"capacity": 2}), (1, 2, {"capacity": 3.5})])
    for function, *arguments in [
        (nx.minimum_cut_value, 0, 2),
        (nx.minimum_cut_value, 1, 2),
        (lambda *args, **kwargs: nx.stoer_wagner(*args, **kwargs)[0], "capacity"),
        (lambda *args, **kwargs: nx.gomory_hu_tree(*args, **kwargs)[0][1]["weight"],),
    ]:
        ours, theirs = both(function, graph, *arguments)
        assert repr(ours) == repr(theirs)


@pytest.mark.parametrize("k", [math.inf, Fraction(5, 2), Fraction(7, 3), Fraction(3), 2.5])
def test_k_may_be_any_number(k):
    for function in (nx.k_edge_components, nx.k_edge_subgraphs):
        ours, theirs = (sorted(map(sorted, it)) for it in both(function, nx.barbell_graph(4, 1), k))
        assert ours == theirs


def test_a_function_gives_the_capacities():
    graph = nx.Graph([(0, 1, {"lanes": 2}), (1, 2, {"lanes": 3}), (0, 2, {"lanes": None})])

    def capacity(u, v, data):
        return data["lanes"] and 10 * data["lanes"]

    assert nx.minimum_cut(graph, 0, 2, capacity, backend="kcut") == (20, ({0}, {1, 2}))
    assert nx.gomory_hu_tree(graph, capacity, backend="kcut").size("weight") == 50
    assert kcut.gomory_hu_tree(graph, capacity).size("weight") == 50


def test_a_low_degree_answers_without_a_cut(monkeypatch):
    monkeypatch.setattr(_backend.connectivity, "unweighted", None)
    assert nx.is_k_edge_connected(nx.lollipop_graph(6, 1), 2, backend="kcut") is False
