"""What the experiments share: running a command under a cap, finding graphs, printing tables."""

import json
import os
import re
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import families

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / "target" / "bench"
KCUT = Path(os.environ.get("KCUT", ROOT / "target" / "release" / "kcut"))

NOTE_SUFFIXES = {".md", ".tsv"}
"""A folder of graphs may describe them, and list their answers, in files with these endings."""

Command = Sequence[object]


@dataclass(frozen=True)
class Run:
    seconds: float
    out: str
    err: str


def run(command: Command, cap: float = 3600, stdin: Path | None = None) -> Run | None:
    """The whole process, start to exit; None if it was stopped after `cap` seconds."""
    with (
        open(stdin or os.devnull) as source,
        tempfile.TemporaryFile("w+") as out,
        tempfile.TemporaryFile("w+") as err,
    ):
        words = [str(word) for word in command]
        start = time.perf_counter()
        child = subprocess.Popen(words, stdin=source, stdout=out, stderr=err, process_group=0)
        timer = threading.Timer(cap, os.killpg, (child.pid, signal.SIGKILL))
        timer.start()
        try:
            code = child.wait()
            seconds = time.perf_counter() - start
        finally:
            timer.cancel()
            if child.poll() is None:
                os.killpg(child.pid, signal.SIGKILL)
        if code == -signal.SIGKILL and seconds >= cap:
            return None
        out.seek(0)
        err.seek(0)
        if code:
            raise SystemExit(f"{' '.join(words)} failed with {code}:\n{err.read()}")
        return Run(seconds, out.read(), err.read())


def finish(command: Command) -> Run:
    result = run(command)
    if result is None:
        raise SystemExit(f"{command} did not finish in an hour")
    return result


def best(*commands: Command, rounds: int = 5) -> list[float]:
    """Each command's least time. They take turns, so that a noisy minute is fair to all."""
    times = [[finish(command).seconds for command in commands] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def with_peak(command: Command) -> Command:
    """GNU time is small, so the child inherits no peak from this process."""
    return ["/usr/bin/time", "-f", "%M", *command]


def peak_bytes(result: Run) -> int:
    return int(result.err.split()[-1]) * 1024


def kcut_json(*arguments: object) -> Any:
    return json.loads(finish([KCUT, *arguments, "--json"]).out, parse_float=Decimal)


@dataclass(frozen=True)
class WholeGraph:
    """A graph as the peers take it: vertices from 0 in the input's order, and whole weights."""

    vertices: int
    edges: list[tuple[int, int, int]]
    scale: int
    """What the weights were multiplied by."""


def whole_graph(path: Path) -> WholeGraph:
    text = finish([KCUT, "convert", path, "--to", "dimacs", "--vertex-order", "input"]).out
    places = re.match(r"c weights were multiplied by 1e(\d+)", text)
    (*_, n, _), *arcs = (line.split() for line in text.splitlines() if not line.startswith("c"))
    edges = [(int(u) - 1, int(v) - 1, int(weight)) for _, u, v, weight in arcs]
    return WholeGraph(int(n), edges, 10 ** int(places[1]) if places else 1)


def stats(result: Run) -> dict[str, float]:
    """What `--stats` printed."""
    figures = re.findall(r"(?m)^ *([A-Za-z][A-Za-z -]*?) +([\d.]+)(?: s)?$", result.err)
    return {name: float(figure) for name, figure in figures}


def generated(family: str, n: int, seed: int = 1) -> Path:
    path = HOME / "graphs" / f"{family}.{n}.{seed}.shuffled.txt"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        families.write(family, n, seed, path.with_suffix(".part"))
        path.with_suffix(".part").rename(path)
    return path


def graph_files(paths: Iterable[Path]) -> list[Path]:
    """Files, and what folders hold beside their notes. One that kcut cannot read stops the run."""
    files: list[Path] = []
    for path in paths:
        if path.is_dir():
            files += [file for file in sorted(path.iterdir()) if file.suffix not in NOTE_SUFFIXES]
        else:
            files.append(path)
    for file in files:
        finish([KCUT, "info", file])
    return files


def short_name(graph: Path) -> str:
    return graph.name.partition(".")[0]


def header(*names: str) -> None:
    print()
    row(*names)
    print("|---|" + "--:|" * (len(names) - 1))


def row(*cells: object) -> None:
    shown = (figure(cell) if isinstance(cell, float | int) else str(cell) for cell in cells)
    print("| " + " | ".join(shown) + " |", flush=True)


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 or isinstance(number, int) else f"{number:.3g}"
