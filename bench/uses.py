"""What is built on the tree: pair queries, and the Python package."""

import subprocess
import sys
import timeit
from pathlib import Path
from typing import Any

import networkx

from harness import KCUT, ROOT, finish, graph_files, header, row


def queries(size: int) -> None:
    example = ["cargo", "run", "--quiet", "--release", "--example", "query_speed", "--", str(size)]
    subprocess.run(example, cwd=ROOT, check=True)


def as_networkx(path: Path) -> Any:
    graph = networkx.parse_graphml(finish([KCUT, "convert", path, "--to", "graphml"]).out)
    networkx.set_edge_attributes(graph, networkx.get_edge_attributes(graph, "weight"), "capacity")
    return graph


def python(paths: list[Path]) -> None:
    """Both take a networkx graph and return one, so kcut's time includes its conversions."""
    finish([sys.executable, "-m", "pip", "install", "--force-reinstall", ROOT])
    import kcut

    def measure(function: Any, graph: Any, rounds: int) -> tuple[float, float]:
        trees: list[Any] = []
        times = timeit.repeat(lambda: trees.append(function(graph)), number=1, repeat=rounds)
        return min(times), trees[0].size("weight")

    header("Graph", "kcut s", "networkx s", "÷ kcut")
    for path in graph_files(paths):
        graph = as_networkx(path)
        ours, total = measure(kcut.gomory_hu_tree, graph, 5)
        theirs, expected = measure(networkx.gomory_hu_tree, graph, 1)
        if abs(total - expected) > 1e-9 * total:
            raise SystemExit(f"{path}: networkx's tree weighs {expected}, kcut's {total}")
        row(path.name, ours, theirs, theirs / ours)
