"""The three builders and LEMON on random graphs of doubling size."""

import os
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from matplotlib.figure import Figure

from harness import HOME, KCUT, finish, header, row, run, stats
from peers import Contest

BUILDERS = ["auto", "gomory-hu", "gusfield"]
PHASES = ["min-cut", "contraction", "relabelling"]

MODELS: dict[str, tuple[int, Callable[[int], list[object]]]] = {
    "G(n,4n)": (16384, lambda n: ["gnm", "-m", min(4 * n, n * (n - 1) // 2)]),
    "G(n,16n)": (16384, lambda n: ["gnm", "-m", min(16 * n, n * (n - 1) // 2)]),
    "G(n,0.01)": (4096, lambda _: ["gnp", "-p", 0.01]),
    "G(n,0.04)": (4096, lambda _: ["gnp", "-p", 0.04]),
    "G(n,0.08)": (4096, lambda _: ["gnp", "-p", 0.08]),
}
"""Each model's largest size, and its arguments to `kcut generate`."""

Series = dict[int, dict[str, float]]
"""The statistics at each size that finished under the cap."""


def measure(model: str, cap: float) -> dict[str, Series]:
    largest, arguments = MODELS[model]
    results: dict[str, Series] = defaultdict(dict)
    graph = HOME / "classic.gr"
    for n in (1 << power for power in range(3, largest.bit_length())):
        finish([KCUT, "generate", *arguments(n), "-n", n, "-o", graph])
        running = [name for name in [*BUILDERS, "LEMON"] if n == 8 or n // 2 in results[name]]
        for name in running:
            if name == "LEMON":
                if peer := Contest(graph).run("lemon", cap):
                    results[name][n] = {"solving": float(peer.out.split()[0])}
                continue
            options = ["--algorithm", name, "--threads", 1, "--stats", "-o", os.devnull]
            if result := run([KCUT, "tree", graph, *options], cap):
                results[name][n] = stats(result)
    return results


def plot(results: dict[str, dict[str, Series]], folder: Path) -> None:
    times = Figure(figsize=(11, 6.5), layout="constrained")
    *panels, flows = times.subplots(2, 3).flat
    for panel, (model, by_builder) in zip(panels, results.items(), strict=True):
        for name, series in by_builder.items():
            panel.loglog(list(series), [s["solving"] for s in series.values()], ".-", label=name)
        panel.set(title=model, xlabel="vertices", ylabel="seconds for the tree")
        gusfield = by_builder["gusfield"]
        each = [s["min-cut"] / s["flows"] for s in gusfield.values()]
        flows.loglog(list(gusfield), each, ".-", label=model)
    flows.set(title="One push-relabel cut", xlabel="vertices", ylabel="mean seconds")
    panels[0].legend()
    flows.legend()
    times.savefig(folder / "builders.png", dpi=80)

    shares = Figure(figsize=(11, 3), layout="constrained")
    for panel, name in zip(shares.subplots(1, 3), BUILDERS, strict=True):
        series = results["G(n,4n)"][name]
        layers = [[share(s, phase) for s in series.values()] for phase in PHASES]
        panel.stackplot(list(series), layers, labels=PHASES)
        panel.set(title=f"{name} on G(n,4n)", xscale="log", xlabel="vertices", ylabel="% of time")
        panel.margins(0)
    panel.legend(loc="lower right")
    shares.savefig(folder / "phases.png", dpi=80)


def share(statistics: dict[str, float], phase: str) -> float:
    return 100 * statistics[phase] / sum(statistics[name] for name in PHASES)


def main(cap: float, folder: Path) -> None:
    results = {model: measure(model, cap) for model in MODELS}
    header(
        "Model", "Vertices", *(f"{name} s" for name in [*BUILDERS, "LEMON"]),
        "gomory-hu's contraction %", "One cut µs",
    )  # fmt: skip
    for model, by_builder in results.items():
        n = min(max(series) for series in by_builder.values())
        seconds = [by_builder[name][n]["solving"] for name in [*BUILDERS, "LEMON"]]
        gusfield = by_builder["gusfield"][n]
        contraction = share(by_builder["gomory-hu"][n], "contraction")
        row(model, n, *seconds, contraction, 1e6 * gusfield["min-cut"] / gusfield["flows"])
    plot(results, folder)
