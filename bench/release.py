"""The tree beside that of the first release, which is built from the repository's history."""

from pathlib import Path

import families
from harness import HOME, KCUT, ROOT, best, finish, generated, graph_files, header, row

RELEASE = "244cfcf"
SLOW_SECONDS = 2


def built_release() -> Path:
    folder = HOME / RELEASE
    if not folder.exists():
        folder.mkdir(parents=True)
        finish(["git", "-C", ROOT, "archive", "--output", folder / "source.tar", RELEASE])
        finish(["tar", "-xf", folder / "source.tar", "-C", folder])
    finish(["cargo", "build", "--release", "--locked", "--manifest-path", folder / "Cargo.toml"])
    return folder / "target" / "release" / "kcut"


def sorted_weights(tree: str) -> list[str]:
    return sorted(line.rpartition("\t")[2] for line in tree.splitlines()[1:])


def main(paths: list[Path], size: int) -> None:
    """Whole processes on one thread: one run if they are slow, and otherwise the best of five."""
    programs = [KCUT, built_release()]
    header("Graph", "Tree s", "Times faster than the release", "÷ `kcut info`")
    for graph in graph_files(paths) or [generated(family, size) for family in families.SPARSE]:
        commands = [[program, "tree", graph, "--threads", 1] for program in programs]
        ours, theirs = map(finish, commands)
        if sorted_weights(ours.out) != sorted_weights(theirs.out):
            raise SystemExit(f"{graph}: the trees have different weights")
        now, then = (
            (ours.seconds, theirs.seconds) if theirs.seconds > SLOW_SECONDS else best(*commands)
        )
        (reading,) = best([KCUT, "info", graph, "--threads", 1])
        row(graph.name.partition(".")[0], now, then / now, now / reading)
