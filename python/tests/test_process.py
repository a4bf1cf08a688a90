"""Signals, threads, forks and the installed command."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import igraph
import networkx as nx
import pandas as pd
import pytest

import kcut

COMMAND = Path(sys.executable).with_name("kcut")

# Python no longer switches threads by itself. So the signal comes once the GIL is released.
CTRL_C = """
import os, signal, sys, threading
def interrupt_the_next_call():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.setswitchinterval(1e6)
    go = threading.Lock()
    go.acquire()
    threading.Thread(target=lambda: go.acquire() and os.kill(os.getpid(), signal.SIGINT)).start()
    go.release()
"""

ENDLESS_SEARCH = """
import kcut, networkx
graph = kcut.Graph(networkx.random_regular_graph(8, int(sys.argv[1]), seed=1))
interrupt_the_next_call()
kcut.min_k_cut(graph, 40, method="exact")
"""


def assert_interrupted(program, *arguments):
    command = [sys.executable, "-c", CTRL_C + program, *arguments]
    ran = subprocess.run(command, capture_output=True, text=True)
    assert ran.returncode == -signal.SIGINT and "KeyboardInterrupt" in ran.stderr


# A small graph is cut on the calling thread, and a large one by a pool.
each_size = pytest.mark.parametrize("nodes", [300, 3000])


@each_size
def test_ctrl_c_interrupts_an_endless_search(nodes):
    assert_interrupted(ENDLESS_SEARCH, str(nodes))


# The light weights differ in their 37th digit, so 2^30 cuts nearly tie, and only two are listed.
NEAR_TIES = """
import decimal, kcut
edges = [(end, v, 1) for end in "st" for v in range(30)]
edges += [(v - 1, v, decimal.Decimal(f"1.{v:036}e-60")) for v in range(1, 30)]
cuts = kcut.enumerate_cuts(edges, between=("s", "t"))
interrupt_the_next_call()
list(cuts)
"""


def test_ctrl_c_interrupts_a_listing_that_finds_nothing():
    assert_interrupted(NEAR_TIES)


def test_a_time_limit_gives_the_best_so_far():
    cut = kcut.min_k_cut(nx.random_regular_graph(8, 300, seed=1), 40, method="exact", time_limit=0)
    assert not cut.optimal and 0 < cut.lower_bound < cut.weight and len(cut.parts) == 40
    assert cut.stop_reason == "time"


@each_size
def test_progress_comes_on_the_calling_thread_and_can_end_the_call(nodes):
    graph, seen = kcut.Graph(nx.random_regular_graph(8, nodes, seed=1)), []
    kcut.CutTree(graph, progress=seen.append)
    assert seen[-1] == kcut.Progress(nodes - 1, nodes - 1)

    def give_up(progress):
        assert threading.current_thread() is threading.main_thread()
        if progress.total is None and progress.lower_bound > 0:
            assert progress.lower_bound < progress.weight
            raise TimeoutError

    with pytest.raises(TimeoutError):
        kcut.min_k_cut(graph, 40, method="exact", progress=give_up)


SMALL_CALLS = """
import kcut, os, random
random.seed(1)
ends = lambda: random.sample(range(2000), 2)
graph = kcut.Graph([(*ends(), 10 ** random.randrange(4)) for _ in range(4000)])
s, t, u = graph.nodes[:3]
kcut.CutTree(graph), kcut.min_cut(graph, s, t), kcut.min_odd_cut(graph, [s, t])
kcut.min_k_cut(graph, 300), kcut.multiway_cut(graph, [s, t, u]), kcut.components(graph, 9)
next(kcut.enumerate_cuts(graph))
for k in (2, 9, 400):
    for options in ({}, {"objective": "volume"}, {"max_size": 1900}):
        kcut.partition(graph, k, preset="fast", **options)
print(len(os.listdir("/proc/self/task")))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the threads are counted in /proc")
def test_small_calls_start_no_thread():
    # No thread can have such a stack, so even one that would end with its call is noticed.
    environment = os.environ | {"RUST_MIN_STACK": str(2**60)}
    command = [sys.executable, "-c", SMALL_CALLS]
    assert subprocess.check_output(command, text=True, env=environment) == "1\n"


@each_size
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_child_can_compute(nodes):
    graph = nx.ring_of_cliques(nodes // 4, 4)
    expected = kcut.CutTree(graph).edges()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(kcut.CutTree, [graph]).get().edges() == expected


def test_the_command_is_installed():
    ran = subprocess.run(
        [COMMAND, "cut", "-", "-k", "2", "--json"], input=b"a b 2\n", capture_output=True
    )
    assert json.loads(ran.stdout)["weight"] == 2
    assert subprocess.run([COMMAND, "cut"], capture_output=True).returncode == 2


def test_networkx_and_igraph_load_what_the_command_writes(tmp_path):
    (tmp_path / "g.csv").write_text('from,to,weight\n"<é>",b,0.5\nb,"c d",2\n', encoding="utf-8")
    for arguments in ("tree -o t.graphml", "cut -k 2 -o p.graphml", "tree -o t.csv"):
        subprocess.run([COMMAND, *arguments.split(), "g.csv"], cwd=tmp_path, check=True)
    assert nx.read_graphml(tmp_path / "t.graphml").edges["<é>", "b"]["weight"] == 0.5
    assert dict(nx.read_graphml(tmp_path / "p.graphml").nodes(data="part")) == {
        "<é>": 0,
        "b": 1,
        "c d": 1,
    }
    parted = igraph.Graph.Read_GraphML(str(tmp_path / "p.graphml"))
    assert (parted.vs["id"], parted.vs["part"], parted.es["weight"]) == (
        ["<é>", "b", "c d"],
        [0, 1, 1],
        [0.5, 2],
    )
    frame = pd.read_csv(tmp_path / "t.csv")
    assert nx.from_pandas_edgelist(frame, edge_attr="weight").size("weight") == 2.5
    assert igraph.Graph.DataFrame(frame, directed=False, use_vids=False).es["weight"] == [0.5, 2]


OUT_OF_MEMORY = """
import kcut, resource, sys
in_use = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 60_000_000, -1))
try:
    kcut.read(sys.argv[1])
except MemoryError:
    print("caught")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the limit is Linux's")
def test_a_graph_that_does_not_fit_raises_memory_error(tmp_path):
    (tmp_path / "big.txt").write_text("1 2 0.5\n" * 6_000_000)
    command = [sys.executable, "-c", OUT_OF_MEMORY, tmp_path / "big.txt"]
    environment = os.environ | {"RAYON_NUM_THREADS": "1"}
    assert subprocess.check_output(command, text=True, env=environment) == "caught\n"
