"""METIS, KaHIP and Mt-KaHyPar on one thread, each timed without reading or converting the graph."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import kahip
import mtkahypar
import numpy
import pymetis

from harness import whole_graph

IMBALANCE = 0.03


@dataclass(frozen=True)
class Outcome:
    weight: float
    seconds: float

    def over(self, other: "Outcome") -> tuple[float, float]:
        return self.weight / other.weight, self.seconds / other.seconds


class Instance:
    """A graph as the peers take it: adjacency arrays with whole weights."""

    def __init__(self, path: Path) -> None:
        graph = whole_graph(path)
        self.vertices, self.scale = graph.vertices, graph.scale
        self.us, self.vs, self.weights = numpy.array(graph.edges).T
        tails = numpy.concatenate([self.us, self.vs])
        order = numpy.argsort(tails, kind="stable")
        self.starts = numpy.searchsorted(tails[order], numpy.arange(self.vertices + 1))
        self.heads = numpy.concatenate([self.vs, self.us])[order]
        self.arc_weights = numpy.tile(self.weights, 2)[order]

    def largest_degree(self) -> int:
        return int(numpy.diff(self.starts).max())

    def outcome(self, parts: Sequence[int], seconds: float) -> Outcome:
        part = numpy.asarray(parts)
        return Outcome(self.weights[part[self.us] != part[self.vs]].sum() / self.scale, seconds)


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def metis(graph: Instance, k: int, seed: int) -> Outcome:
    return graph.outcome(*metis_parts(graph, k, seed))


def metis_parts(graph: Instance, k: int, seed: int) -> tuple[list[int], float]:
    adjacency = pymetis.CSRAdjacency(graph.starts, graph.heads)
    options = pymetis.Options(ufactor=round(1000 * IMBALANCE), seed=seed)
    result, seconds = timed(
        lambda: pymetis.part_graph(
            k, adjacency, eweights=graph.arc_weights, recursive=False, options=options
        )
    )
    return list(result.vertex_part), seconds


def kahip_strong(graph: Instance, k: int, seed: int) -> Outcome:
    arrays = [
        [1] * graph.vertices,
        *(it.tolist() for it in (graph.starts, graph.arc_weights, graph.heads)),
    ]
    (_, parts), seconds = timed(
        lambda: kahip.kaffpa(*arrays, k, IMBALANCE, True, seed, kahip.STRONG)
    )
    return graph.outcome(parts, seconds)


@cache
def mt_kahypar_library() -> Any:
    return mtkahypar.initialize(1, False)


def mt_kahypar(graph: Instance, k: int, seed: int, preset: str) -> Outcome:
    library = mt_kahypar_library()
    context = library.context_from_preset(getattr(mtkahypar.PresetType, preset))
    context.set_partitioning_parameters(k, IMBALANCE, mtkahypar.Objective.CUT)
    context.logging = False
    mtkahypar.set_seed(seed)
    edges = list(zip(graph.us.tolist(), graph.vs.tolist(), strict=True))
    sizes, weights = [1] * graph.vertices, graph.weights.tolist()
    theirs = library.create_graph(context, graph.vertices, len(edges), edges, sizes, weights)
    result, seconds = timed(lambda: theirs.partition(context))
    return graph.outcome(result.get_partition(), seconds)


class Netlist:
    """An hMETIS file, as Mt-KaHyPar reads it for one k and objective."""

    def __init__(self, path: Path, k: int, objective: str) -> None:
        library = mt_kahypar_library()
        self.context = library.context_from_preset(mtkahypar.PresetType.DEFAULT)
        self.is_cut = objective == "cut"
        theirs = mtkahypar.Objective.CUT if self.is_cut else mtkahypar.Objective.KM1
        self.context.set_partitioning_parameters(k, IMBALANCE, theirs)
        self.context.logging = False
        self.k = k
        self.hypergraph = library.hypergraph_from_file(str(path), self.context)

    def can_be_balanced(self) -> bool:
        """Mt-KaHyPar breaks the limit for a cell that is too large, and kcut refuses."""
        sizes = [self.hypergraph.node_weight(node) for node in self.hypergraph.nodes()]
        return bool(max(sizes) <= (1 + IMBALANCE) * sum(sizes) / self.k)

    def partition(self, seed: int) -> Outcome:
        mtkahypar.set_seed(seed)
        result, seconds = timed(lambda: self.hypergraph.partition(self.context))
        return Outcome(self.weigh(result), seconds)

    def weigh_file(self, path: Path) -> int:
        return self.weigh(
            self.hypergraph.partitioned_hypergraph_from_file(self.context, self.k, str(path))
        )

    def weigh(self, partitioned: Any) -> int:
        return int(partitioned.cut() if self.is_cut else partitioned.km1())
