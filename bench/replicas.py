"""What it costs to keep the replicas of services on different machines."""

import tempfile
from pathlib import Path

import numpy

from harness import HOME, KCUT, best, header, kcut_json, row

SERVICES, GROUPS, REPLICAS, MACHINES = 5000, 1000, 3, 200

TEAM = 25
"""Four in five of a service's calls stay among so many services."""

FILLS = [0.3, 0.7, 0.95]
"""How much of the machines' capacity the services need."""


def write_services(folder: Path, fill: float, seed: int) -> None:
    """The replicas of a group belong to one team, and call each other more than anything else."""
    rng = numpy.random.default_rng(seed)
    names = [f"service-{number}" for number in rng.permutation(SERVICES)]
    callers = numpy.repeat(numpy.arange(SERVICES), 4)
    in_team = callers // TEAM * TEAM + rng.integers(TEAM, size=len(callers))
    anywhere = rng.integers(SERVICES, size=len(callers))
    called = numpy.where(rng.random(len(callers)) < 0.8, in_team, anywhere)
    calls = {
        (min(u, v), max(u, v)): int(rng.integers(1, 100))
        for u, v in zip(callers, called, strict=True)
        if u != v
    }
    groups = [range(first, first + REPLICAS) for first in range(0, SERVICES, SERVICES // GROUPS)]
    calls |= {(group[0], other): 300 for group in groups for other in group[1:]}
    lines = [f"{names[u]} {names[v]} {weight}\n" for (u, v), weight in calls.items()]
    (folder / "calls.txt").write_text("".join(rng.permutation(lines)))
    (folder / "replicas.txt").write_text(
        "".join(" ".join(names[it] for it in group) + "\n" for group in groups)
    )

    needs = rng.integers(1, 9, size=(SERVICES, 2))
    rows = (f"{name},{cpu},{memory}\n" for name, (cpu, memory) in zip(names, needs, strict=True))
    (folder / "needs.csv").write_text("service,cpu,memory\n" + "".join(rows))
    cpu, memory = (needs.sum(axis=0) / fill / MACHINES).astype(int)
    rows = (f"machine-{number},{cpu},{memory}\n" for number in range(MACHINES))
    (folder / "machines.csv").write_text("machine,cpu,memory\n" + "".join(rows))


def main(rounds: int) -> None:
    header(
        "Fill", "Without groups, s", "With them, s", "÷ without", "Cut ÷ without", "Machines in use"
    )
    for seed, fill in enumerate(FILLS):
        with tempfile.TemporaryDirectory(dir=HOME) as name:
            folder = Path(name)
            write_services(folder, fill, seed)
            plain = ["partition", folder / "calls.txt", "--sizes", folder / "needs.csv"]
            plain += ["--machines", folder / "machines.csv", "--threads", "1"]
            apart = [*plain, "--apart", folder / "replicas.txt"]
            without, within = best([KCUT, *plain], [KCUT, *apart], rounds=rounds)
            free, kept = kcut_json(*plain), kcut_json(*apart)
            used = sum(map(bool, kept["parts"]))
            row(
                f"{fill:.0%}",
                without,
                within,
                within / without,
                kept["weight"] / free["weight"],
                used,
            )
