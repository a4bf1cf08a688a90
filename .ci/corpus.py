"""corpus.py KCUT CORPUS: checks the command against real graphs with known answers.

CORPUS holds graphs/ and formats/, each with an expected.tsv, and an independent checker,
tools/check_tree.py.
"""

import csv
import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain
from pathlib import Path

TEXTBOOK_LIMIT = 5000
"""The quadratic builders run on graphs with fewer vertices."""

NEEDED_FLAGS = {"test.graphml": ["--default-weight", "1"]}
"""Only some edges of this file have a weight."""

Check = tuple[str, str | None]
"""What was checked, and what is wrong with it."""


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, check=False)


def expected(folder: Path) -> list[dict[str, str]]:
    with open(folder / "expected.tsv", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def check_graphs(kcut: str, corpus: Path, scratch: Path) -> Iterator[Check]:
    tree, checker = scratch / "tree.tsv", corpus / "tools" / "check_tree.py"
    for row in expected(corpus / "graphs"):
        graph = corpus / "graphs" / row["file"]
        info = json.loads(run(kcut, "info", graph, "--json").stdout or "{}")
        same = all(str(info.get(key)) == row[key] for key in ("vertices", "edges"))
        yield f"{graph.name} size", None if same else f"read as {info}"

        small = int(row["vertices"]) < TEXTBOOK_LIMIT
        for algorithm in ["auto", "gomory-hu", "gusfield"] if small else ["auto"]:
            step = run(kcut, "tree", graph, "--algorithm", algorithm, "-o", tree)
            if step.returncode == 0:
                step = run(sys.executable, "-B", checker, graph, tree, row["tree_weight_total"])
            yield f"{graph.name} {algorithm}", step.stderr if step.returncode else None


def check_formats(kcut: str, corpus: Path) -> Iterator[Check]:
    keys = ["vertices", "edges", "edge_weight_total", "tree_weight_total"]
    for row in expected(corpus / "formats"):
        path = corpus / "formats" / row["file"]
        flags = NEEDED_FLAGS.get(path.name, [])
        step = run(kcut, "info", path, "--json", *flags)
        if row["vertices"].startswith("refused"):
            # The file's own words for the refusal: which line, and which flags make it load.
            line = re.search(r"line \d+", row["vertices"])
            place = f"{path.name}, {line[0] if line else 'line'}"
            is_refused = step.returncode == 1 and place in step.stderr
            yield f"{path.name} refusal", None if is_refused else f"got {step}"
            for flag in re.findall(r"--[a-z-]+", row["vertices"]):
                step = run(kcut, "tree", path, flag)
                yield f"{path.name} {flag}", step.stderr if step.returncode else None
        elif step.returncode:
            yield path.name, step.stderr
        else:
            info = json.loads(step.stdout, parse_float=Decimal)
            built = run(kcut, "tree", path, "--json", *flags)
            tree = json.loads(built.stdout, parse_float=Decimal)
            found = [info["vertices"], info["edges"], info["total_weight"], tree["total_weight"]]
            yield path.name, None if found == [Decimal(row[key]) for key in keys] else f"{found}"


def main(kcut: str, corpus: str) -> int:
    passed = failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        graphs = check_graphs(kcut, Path(corpus), Path(scratch))
        for name, fault in chain(graphs, check_formats(kcut, Path(corpus))):
            if fault is None:
                passed += 1
            else:
                failed += 1
                print(f"{name}: {fault}")
    print(f"corpus: {passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
