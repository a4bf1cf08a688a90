"""`kcut-mpi` beside PT-Scotch and ParHIP, and beside kcut and gpmetis on one machine.

The ranks share this machine's cores, so `mpi_meter.c` takes their CPU time outside MPI.
"""

import os
import re
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import large
import meshes
from harness import (
    HOME,
    KCUT,
    ROOT,
    Command,
    finish,
    header,
    kcut_json,
    peak_bytes,
    row,
    with_peak,
)
from placement import number_after

K = 64
GATHERED_SHARE = 0.1
KCUT_MPI = KCUT.with_name("kcut-mpi")
KAHIP = HOME / "kahip"

ON_THIS_MACHINE = {
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "SCOTCH_PTHREAD_NUMBER": "1",
}


@dataclass(frozen=True)
class Outcome:
    cut: float
    seconds: float
    """Of all ranks together, as the bytes are."""
    bytes_sent: float
    peak: float
    """Of the largest rank."""
    calls: float
    """Of the rank with the most."""


@dataclass(frozen=True)
class Mpi:
    """An Open MPI. The peers come with different ones."""

    mpirun: Path | str
    mpicc: Path | str
    meter: Path

    def build_meter(self) -> None:
        flags = finish([self.mpicc, "--showme:compile"]).out.split()
        source = ROOT / "bench" / "mpi_meter.c"
        finish(["cc", "-O2", "-shared", "-fPIC", *flags, source, "-o", self.meter])

    def measure(self, command: Command, ranks: int, before_cut: str, cap: int) -> Outcome | None:
        """None if it was stopped after `cap` seconds. Only mpirun can stop the ranks."""
        flags = ["--oversubscribe", "--bind-to", "none", "-x", f"LD_PRELOAD={self.meter}"]
        stopper = ["sh", "-c", f'timeout {cap} "$@" || [ $? = 124 ]', "sh"]
        result = finish([*stopper, self.mpirun, *flags, "-n", ranks, *command])
        if result.seconds >= cap:
            return None
        lines = re.findall(r"meter (\S+) (\d+) (\d+) (\d+)", result.err)
        if len(lines) != ranks:
            raise SystemExit(f"{command}: not every rank was measured:\n{result.err}")
        seconds, sent, peaks, calls = ([*map(float, it)] for it in zip(*lines, strict=True))
        cut = float(re.findall(rf"{before_cut}\s*(\d+)", result.out)[0])
        return Outcome(cut, sum(seconds), sum(sent), max(peaks), max(calls))


DEBIAN = Mpi("mpirun.openmpi", "mpicc.openmpi", HOME / "mpi_meter.so")
CONDA = Mpi(KAHIP / "bin" / "mpirun", KAHIP / "bin" / "mpicc", KAHIP / "mpi_meter.so")

Peer = Callable[[int, int], Outcome | None]
"""Runs on so many ranks, for at most so many seconds."""


def install() -> None:
    """`bench/run` has installed Debian's share. ParHIP is conda-forge's."""
    if not KAHIP.exists():
        finish(["micromamba", "create", "-y", "-p", KAHIP, "-c", "conda-forge", "kahip"])
    os.environ.update(ON_THIS_MACHINE, MPICC=str(DEBIAN.mpicc))
    finish(["cargo", "build", "--release", "--manifest-path", ROOT / "Cargo.toml", "-pkcut-mpi"])
    DEBIAN.build_meter()
    CONDA.build_meter()


def on_one_machine(graph: Path, k: int) -> tuple[float, int]:
    """The cut, and the peak of memory."""
    result = finish(with_peak([KCUT, "partition", graph, "-k", k, "--threads", 1]))
    return number_after("of weight", result.out), peak_bytes(result)


def ours(graph: Path, k: int, ranks: int, flags: Command) -> Outcome:
    command = [KCUT_MPI, "partition", graph, "-k", k, *flags]
    outcome = DEBIAN.measure(command, ranks, "of weight", 3000)
    if outcome is None:
        raise SystemExit(f"{command} did not finish")
    return outcome


def pt_scotch(graph: Path, folder: Path) -> Peer:
    finish(["gcv", "-ic", graph, folder / "graph.grf"])
    command = ["dgpart", K, folder / "graph.grf", folder / "graph.map", "-b0.03", "-vm"]
    return lambda ranks, cap: DEBIAN.measure(command, ranks, r"CommCutSz=\S+\s+\(", cap)


def parhip(graph: Path, folder: Path) -> Peer:
    finish([KAHIP / "bin" / "graph2binary", graph, folder / "graph.bgf"])
    preset = "--preconfiguration=" + ("fastsocial" if "social" in graph.name else "fastmesh")
    command = [KAHIP / "bin" / "parhip", folder / "graph.bgf", f"--k={K}", preset]
    return lambda ranks, cap: CONDA.measure(command, ranks, "final edge cut", cap)


def shape(graph: Path, parts: Path) -> tuple[int, int]:
    """The most neighbours of any part, and the pieces beyond one for each part."""
    scores = kcut_json("evaluate", graph, parts)
    return scores["most_neighbours"], sum(scores["pieces"]) - K


def inputs(families: list[str], edge_counts: list[int]) -> Iterator[Path]:
    tetrahedra = HOME / "graphs" / "tetrahedra.graph"
    if not tetrahedra.exists():
        tetrahedra.parent.mkdir(exist_ok=True)
        finish([KCUT, "convert", meshes.files("tetrahedra")["4.1, binary"], "-o", tetrahedra])
    yield tetrahedra
    for family in families:
        yield from (large.generated(family, edges, "metis") for edges in edge_counts)


def main(families: list[str], edge_counts: list[int], rank_counts: list[int], cap: int) -> None:
    """A peer that is stopped is not tried again on that family."""
    install()
    header(
        "Graph", "Million edges", "Ranks", "Cut ÷ one machine's", "÷ PT-Scotch's", "÷ ParHIP's",
        "CPU s", "÷ PT-Scotch's", "÷ ParHIP's", "Bytes sent for an edge", "÷ PT-Scotch's",
        "÷ ParHIP's", "Most neighbours ÷ METIS's", "Strays", "Its",
    )  # fmt: skip
    stopped: set[tuple[str, object]] = set()
    for graph in inputs(families, edge_counts):
        family, edges = graph.name.partition(".")[0], large.edge_count(graph)
        one_machine, _ = on_one_machine(graph, K)
        finish(["gpmetis", graph, K])
        metis_neighbours, metis_strays = shape(graph, Path(f"{graph}.part.{K}"))
        with tempfile.TemporaryDirectory(dir=HOME) as folder:
            parts = Path(folder) / "graph.part"
            makers = [it for it in (pt_scotch, parhip) if (family, it) not in stopped]
            peers = {make: make(graph, Path(folder)) for make in makers}
            for ranks in rank_counts:
                own = ours(graph, K, ranks, ["--gather", int(GATHERED_SHARE * edges), "-o", parts])
                ratios = []
                for make in pt_scotch, parhip:
                    theirs = None if (family, make) in stopped else peers[make](ranks, cap)
                    if theirs is None:
                        stopped.add((family, make))
                    ratios.append(over(own, theirs))
                cuts, times, volumes = zip(*ratios, strict=True)
                neighbours, strays = shape(graph, parts)
                row(
                    family, f"{edges / 1e6:.0f}", ranks, f"{own.cut / one_machine:.3f}",
                    *cuts, own.seconds, *times, own.bytes_sent / edges, *volumes,
                    neighbours / metis_neighbours, strays, metis_strays,
                )  # fmt: skip


def over(own: Outcome, theirs: Outcome | None) -> list[str]:
    """The ratios of the cuts, the times and the bytes."""
    if theirs is None:
        return ["Stopped"] * 3
    pairs = (
        (own.cut, theirs.cut),
        (own.seconds, theirs.seconds),
        (own.bytes_sent, theirs.bytes_sent),
    )
    return [f"{ours / its:.3f}" for ours, its in pairs]


def volumes(families: list[str], edges: int, ks: list[int], rank_counts: list[int]) -> None:
    """What a rank needs with the default settings, beside `kcut partition` on one thread."""
    install()
    header(
        "Graph", "k", "Ranks", "Cut ÷ one machine's", "CPU s", "MB sent", "Calls of MPI", "Peak MB",
        "÷ one machine's",
    )  # fmt: skip
    for family, k in product(families, ks):
        graph = large.generated(family, edges, "metis")
        cut, peak = on_one_machine(graph, k)
        for ranks in rank_counts:
            own = ours(graph, k, ranks, [])
            row(
                family, k, ranks, f"{own.cut / cut:.3f}", own.seconds / ranks,
                own.bytes_sent / ranks / 1e6, own.calls, own.peak / 1e6, own.peak / peak,
            )  # fmt: skip
