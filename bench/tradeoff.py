"""The weight of a partition against its time, for each preset and each peer."""

from collections import defaultdict
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from matplotlib.figure import Figure

import partition_peers as peers
from balanced import KS, Ratios, by_preset, cases, mean_of, ours
from harness import graph_files, header, row, short_name
from partition_peers import Instance, Outcome

PRESETS = ["fast", "default", "strong"]
KAHIP, QUALITY, TIMED = "KaHIP strong", "Mt-KaHyPar quality", "kcut in KaHIP's time"

MOST_HUB_DEGREE = 20
"""KaHIP strong is made for meshes. It skips a graph with a degree of this many times the mean."""

Point = tuple[float, float]
"""A weight and a time, each over METIS's."""


def main(paths: list[Path], seeds: int, folder: Path) -> None:
    table = Ratios(
        "Graph", "k", "`strong` weight ÷ KaHIP strong", "Time ÷ its", "Weight ÷ Mt-KaHyPar quality",
        "Weight in KaHIP's time ÷ its",
    )  # fmt: skip
    over_metis: dict[str, list[Point]] = defaultdict(list)
    for path, graph, k in cases(graph_files(paths), KS):
        if graph.largest_degree() > MOST_HUB_DEGREE * len(graph.heads) / graph.vertices:
            continue
        found = outcomes(path, graph, k, seeds)
        strong, kahip = found["kcut strong"], found[KAHIP]
        weights = strong.weight / found[QUALITY].weight, found[TIMED].weight / kahip.weight
        table.add(short_name(path), k, *strong.over(kahip), *weights)
        for name, outcome in found.items():
            over_metis[name].append(outcome.over(found["METIS"]))
    table.close()

    means = {name: mean_point(points) for name, points in over_metis.items()}
    header("Partitioner", "Weight ÷ METIS's", "Time ÷ its")
    for name, point in means.items():
        row(name, *point)
    plot(means, folder / "tradeoff.svg")


def outcomes(path: Path, graph: Instance, k: int, seeds: int) -> dict[str, Outcome]:
    rivals = {
        "METIS": partial(peers.metis, graph, k),
        "Mt-KaHyPar default": partial(peers.mt_kahypar, graph, k, preset="DEFAULT"),
        QUALITY: partial(peers.mt_kahypar, graph, k, preset="QUALITY"),
        KAHIP: partial(peers.kahip_strong, graph, k),
    }
    found = {name: mean_of(solve, seeds) for name, solve in rivals.items()}
    found |= {f"kcut {name}": by_preset(path, k, name, seeds) for name in PRESETS}
    limit = ["--time-limit", found[KAHIP].seconds]
    return found | {TIMED: mean_of(partial(ours, path, k, flags=limit), seeds)}


def mean_point(points: list[Point]) -> Point:
    weights, times = zip(*points, strict=True)
    return geometric_mean(weights), geometric_mean(times)


def plot(points: dict[str, Point], path: Path) -> None:
    figure = Figure(figsize=(7.5, 4.2), layout="constrained")
    axes = figure.subplots()
    for is_ours, style, colour in [(True, "o-", "#0b6bcb"), (False, "s", "#666666")]:
        shown = {name: it for name, it in points.items() if name.startswith("kcut") == is_ours}
        weights, times = zip(*shown.values(), strict=True)
        axes.semilogx(times, weights, style, color=colour)
        for name, (weight, time) in shown.items():
            axes.annotate(name, (time, weight), (6, 6), textcoords="offset points", color=colour)
    axes.set(xlabel="time ÷ METIS's", ylabel="weight of the cut ÷ METIS's")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.margins(x=0.3, y=0.1)
    axes.set_xlim(left=min(time for _, time in points.values()) / 1.5)
    axes.grid(color="#e5e5e5")
    figure.savefig(path, metadata={"Date": None})
