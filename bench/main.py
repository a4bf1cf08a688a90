"""Runs one experiment, and prints its table as Markdown. Keep the machine otherwise idle."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any

import balanced
import classic
import communities
import cuts
import large
import limits
import links
import meshes
import metis_calls
import netlists
import package
import peers
import placement
import preloaded
import queries
import ranks
import release
import replicas
import scaling
import shapes
import sites
import solver_parts
import terminals
import tight
import tradeoff
import two_sides
from harness import HOME, ROOT

OPTIONS: dict[str, dict[str, Any]] = {
    "paths": {"nargs": "*", "type": Path, "help": "graph files, or folders of them"},
    "--peers": {"nargs": "+", "choices": list(peers.DRIVERS), "help": "whom to compare with"},
    "--kinds": {"nargs": "+", "choices": list(placement.KINDS), "help": "what is asked for"},
    "--families": {"nargs": "+", "choices": large.FAMILIES, "help": "which graphs to generate"},
    "--families-too": {"action": "store_true", "help": "add the generated graphs to the given"},
    "--rounds": {"type": int, "help": "how often each command is timed"},
    "--cap": {"type": float, "help": "seconds after which a run is stopped"},
    "--size": {"type": int, "help": "vertices of a generated graph"},
    "--sizes": {"nargs": "+", "type": int, "help": "vertices of the generated graphs"},
    "--threads": {"type": int, "help": "how many threads to compare with one"},
    "--seeds": {"type": int, "help": "how many seeds to try"},
    "--edges": {"type": int, "help": "edges of each family's graph"},
    "--edge-counts": {"nargs": "+", "type": int, "help": "edges of the generated graphs"},
    "--rank-counts": {"nargs": "+", "type": int, "help": "how many MPI ranks to try"},
    "--largest": {"type": int, "help": "edges of one more graph, or 0"},
    "--k": {"type": int, "help": "the number of parts"},
    "--ks": {"nargs": "+", "type": int, "help": "the numbers of parts"},
    "--band-share": {"type": float, "help": "how far a part may be from the mean, as its share"},
    "--preset": {"choices": tradeoff.PRESETS, "help": "how hard the partitioner works"},
    "--folder": {"type": Path, "help": "where the plots go"},
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    experiments = parser.add_subparsers(required=True, metavar="EXPERIMENT")

    def add(name: str, function: Callable[..., None], summary: str, **defaults: object) -> None:
        style = argparse.ArgumentDefaultsHelpFormatter
        experiment = experiments.add_parser(name, help=summary, formatter_class=style)
        experiment.set_defaults(function=function)
        for option, default in defaults.items():
            flag = option if option in OPTIONS else f"--{option.replace('_', '-')}"
            experiment.add_argument(flag, default=default, **OPTIONS[flag])

    add(
        "peers", peers.main, "kcut beside its peers, on given graphs or the generated families",
        paths=[], families_too=False, peers=list(peers.DRIVERS), cap=60, size=10_007, seeds=1,
    )  # fmt: skip
    add(
        "release", release.trees, "the tree beside the last release's",
        paths=[], size=100_003, rounds=7,
    )  # fmt: skip
    add(
        "planned", release.planned, "the same on meshes, strips and roads",
        paths=[], size=100_003, rounds=7,
    )  # fmt: skip
    add(
        "orders", release.orders, "the same in several orders of lines, at several sizes",
        sizes=[10_007, 21_379, 43_291, 87_211, 173_933, 399_989], rounds=3,
    )  # fmt: skip
    add("release-partitions", release.partitions, "the same for partitions", paths=[], seeds=1)
    add("growth", scaling.growth, "ten times the vertices, and two threads", size=200_003, rounds=3)
    add("workers", scaling.workers, "the tree's work on many threads", size=200_003, threads=16)
    add("vertex-cuts", sites.vertex_cuts, "vertex cuts beside networkx and igraph", size=1009)
    add("failures", sites.failures, "failures of sites, links, ducts and pairs", size=10_007)
    add("shapes", shapes.main, "ten times the vertices of paths and rings", size=40_039, cap=30)
    add("limits", limits.main, "a loose bound, many neighbours and a short time limit")
    add("scale", scaling.scale, "very large graphs", edges=10_000_079, largest=100_000_037)
    add("classic", classic.main, "the three builders on random graphs", cap=30, folder=HOME)
    examples = [ROOT / "examples" / name for name in ("messages.csv", "network.csv", "tasks.txt")]
    circuits = [ROOT / "examples" / "adder.hgr"]
    add("cuts", cuts.quality, "k-cuts with their bounds, and their cost", paths=examples)
    add("ranges", cuts.ranges, "every k from 2 to 200, beside one", paths=[])
    add(
        "global", two_sides.global_cut, "the global minimum cut beside VieCut",
        paths=[], size=100_003, cap=30,
    )  # fmt: skip
    add("photographs", two_sides.photographs, "two groups of seeds, beside PyMaxflow")
    add("links", links.failures, "single failures beside the tree", paths=examples, rounds=7)
    add("augment", links.augmentation, "the links to build, beside networkx", cap=60)
    add("proofs", cuts.proofs, "how far the exact method gets", paths=examples, cap=60)
    add(
        "terminals",
        terminals.main,
        "exact multiway cuts beside HiGHS",
        paths=examples,
        seeds=2,
        cap=60,
    )
    add(
        "balanced", balanced.default, "partitions beside METIS's",
        paths=examples, families_too=False, seeds=3,
    )  # fmt: skip
    add(
        "strong", tradeoff.main, "each preset beside each peer, with a plot",
        paths=examples, seeds=3, folder=HOME,
    )  # fmt: skip
    add(
        "balanced-scale", balanced.scale, "partitions of very large graphs",
        edges=10_000_079, preset="default",
    )  # fmt: skip
    add(
        "large", large.main, "reading and partitioning large graphs, beside KaMinPar",
        families=large.FAMILIES, edge_counts=[10_000_079, 100_000_037], rounds=3,
    )  # fmt: skip
    add(
        "billion", large.largest, "one partition of a billion edges",
        families=["geometric"], edges=1_010_000_017,
    )  # fmt: skip
    add(
        "ranks", ranks.main, "partitions across MPI ranks, beside PT-Scotch and ParHIP",
        families=large.FAMILIES, edge_counts=[1_000_003, 10_000_079, 30_000_001],
        rank_counts=[2, 4, 8], cap=180,
    )  # fmt: skip
    add(
        "rank-volumes", ranks.volumes, "the time, messages and memory of more and more ranks",
        families=["mesh"], edges=30_000_001, ks=[64, 1000], rank_counts=[8, 32],
    )  # fmt: skip
    add(
        "placement", placement.main, "shares, sizes, volume and hierarchies, beside their peers",
        paths=[], kinds=list(placement.KINDS), seeds=3,
    )  # fmt: skip
    add("preloaded", preloaded.main, "METIS's callers with our library", paths=[], seeds=3)
    add(
        "solver-parts", solver_parts.main, "strays, neighbours and borders, beside gpmetis's",
        paths=[], seeds=2,
    )  # fmt: skip
    add("metis-calls", metis_calls.main, "tiny and hard calls to our library, beside METIS's")
    add("meshes", meshes.main, "reading a large mesh, beside dividing it", rounds=5)
    add("cells", meshes.in_memory, "cells in memory, beside reading them from a file", rounds=5)
    add("replicas", replicas.main, "services on machines, with and without groups", rounds=3)
    add("planted", tight.planted, "tight limits that are known to have an answer", seeds=10)
    add(
        "districts", tight.real_districts, "connected parts of a real map, in a narrow band",
        paths=[], k=35, band_share=0.001, seeds=5,
    )  # fmt: skip
    add("steadiness", tight.steadiness, "bisections by many seeds", paths=examples, seeds=20)
    add("time-limits", tight.time_limits, "how well a time limit is kept", paths=[], size=100_003)
    add("large-nets", tight.large_nets, "what very large nets cost", paths=circuits)
    add("netlists", netlists.default, "netlists beside Mt-KaHyPar", paths=circuits, seeds=3)
    add(
        "bisections",
        netlists.bisections,
        "netlists in two, with time",
        paths=circuits,
        cap=60,
        seeds=3,
    )
    add("queries", queries.main, "pair queries on a path and on a star", size=1_000_003)
    add("communities", communities.quality, "communities beside Leiden", paths=examples, seeds=5)
    add(
        "communities-growth",
        communities.growth,
        "communities of ten times the graph",
        edges=10_000_079,
    )
    add("backend", package.backend, "networkx's functions, by it and by kcut", paths=examples)
    add("small-calls", package.small_calls, "Python calls on tiny graphs, beside igraph")
    add("csr-calls", package.csr_calls, "partitions of a CSR from Python, beside pymetis")
    add("subtours", package.subtours, "a routing solver's cuts, beside igraph", paths=examples)

    arguments = vars(parser.parse_args())
    arguments.pop("function")(**arguments)


if __name__ == "__main__":
    main()
