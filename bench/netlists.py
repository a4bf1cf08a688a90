"""Netlists beside Mt-KaHyPar, which also recounts each partition that kcut writes."""

from functools import partial
from pathlib import Path

from balanced import KS, Ratios, mean_of
from harness import HOME, KCUT, finish, header, kcut_json, row, stats
from partition_peers import IMBALANCE, Netlist, Outcome

LEADERBOARD_IMBALANCE = 0.04
"""Two parts of 48% to 52%, as the public leaderboard of the ISPD98 circuits has them."""


def netlist_files(paths: list[Path]) -> list[Path]:
    return [
        it for path in paths for it in (sorted(path.glob("*.hgr")) if path.is_dir() else [path])
    ]


def ours(path: Path, theirs: Netlist, objective: str, seed: int) -> Outcome:
    parts = HOME / f"netlist.part.{theirs.k}"
    flags = ["-k", theirs.k, "--imbalance", IMBALANCE, "--objective", objective, "--seed", seed]
    result = finish([KCUT, "partition", path, *flags, "--threads", 1, "--stats", "-o", parts])
    weight = int(result.out.partition("weight ")[2].split()[0].rstrip(","))
    if theirs.weigh_file(parts) != weight:
        raise SystemExit(f"{path}: Mt-KaHyPar counts another weight")
    return Outcome(weight, stats(result)["solving"])


def default(paths: list[Path], seeds: int) -> None:
    table = Ratios("Netlist", "k", "Cut nets", "Time", "Connectivity", "Time")
    for path in netlist_files(paths):
        for k in KS:
            ratios: list[float] = []
            if (
                k > kcut_json("info", path)["vertices"]
                or not Netlist(path, k, "cut").can_be_balanced()
            ):
                continue
            for objective in ["cut", "connectivity"]:
                theirs = Netlist(path, k, objective)
                kcut = mean_of(partial(ours, path, theirs, objective), seeds)
                ratios += kcut.over(mean_of(theirs.partition, seeds))
            table.add(path.stem, k, *ratios)
    table.close()


def bisections(paths: list[Path], cap: float, seeds: int) -> None:
    header("Netlist", *(f"Seed {seed}" for seed in range(1, seeds + 1)))
    flags = ["-k", 2, "--imbalance", LEADERBOARD_IMBALANCE, "--time-limit", cap, "--threads", 1]
    for path in netlist_files(paths):
        cuts = (
            kcut_json("partition", path, *flags, "--seed", seed) for seed in range(1, seeds + 1)
        )
        row(path.stem, *(cut["weight"] for cut in cuts))
