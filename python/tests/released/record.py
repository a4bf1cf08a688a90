"""record.py FOLDER: writes down what the installed kcut promises, and samples of what it stores.

Run it with each release, into a folder named after that release's commit. `test_promises.py` holds
every later version to all such folders.
"""

import dataclasses
import inspect
import json
import pickle
import re
import subprocess
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

import kcut

COMMAND = Path(sys.executable).with_name("kcut")

EDGES = [("a", "b", 3), ("b", "#c\td", 1), ("a", "#c\td", 1), ("#c\td", "é", 4), ("x", "x", 1)]
GRAPHS = {
    "ints": EDGES,
    "floats": [(10, 20, 0.1), (20, (3, 0), 0.2), (10, (3, 0), 0.7), ((3, 0), 40, 0.25)],
    "decimals": [(u, v, Decimal(weight) / 10) for u, v, weight in EDGES],
}

JSON_COMMANDS = [
    "cut g.txt -k 2",
    "cut g.txt -k 2..3",
    "cut g.txt --terminals a,c",
    "tree g.txt",
    "query g.txt a c",
    "query --tree g.tree a c",
    "query g.txt --pairs pairs.txt",
    "components g.txt",
    "components g.txt -c 2",
    "communities g.txt",
    "verify g.txt g.tree",
    "info g.txt",
]


def run(line, folder=None):
    return subprocess.check_output([COMMAND, *line.split()], cwd=folder, text=True)


def flags(command=""):
    """Each subcommand, flag, and value of a flag that the help lists, with what the flag takes."""
    text, found, flag = run(f"{command} --help"), [], ""
    subcommands = re.search(r"^Commands:\n((?:  .*\n)+)", text, re.MULTILINE)
    for name in re.findall(r"^  (\w+)", subcommands[1] if subcommands else "", re.MULTILINE):
        if name != "help":
            found += [f"{command} {name}", *flags(f"{command} {name}")]
    for line in text.splitlines():
        if option := re.match(r" {2,6}(?:(-\w),? ?)?(--[\w-]+)?( ?<)?", line):
            for flag in filter(None, option.groups()[:2]):
                found.append(f"{command} {flag}" + (" VALUE" if option[3] else ""))
        listed = re.search(r"possible values: ([^\]]+)\]|^ +- ([\w-]+):", line)
        values = (listed[1] or listed[2]).split(", ") if listed else []
        found += [f"{command} {flag}={value}" for value in values]
    return [entry.strip() for entry in found]


def keys(value, path):
    """The path to each value in some JSON, with its kind."""
    if isinstance(value, dict):
        return [entry for key, item in value.items() for entry in keys(item, f"{path}.{key}")]
    if isinstance(value, list):
        return [f"{path} list", *(entry for item in value for entry in keys(item, f"{path}[]"))]
    return [f"{path} {'number' if type(value) in (int, float) else type(value).__name__}"]


def json_keys():
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "g.txt").write_text("a b 3\nb c 1\na c 1\n")
        Path(folder, "pairs.txt").write_text("a c\n")
        run("tree g.txt -o g.tree", folder)
        results = {line: json.loads(run(f"{line} --json", folder)) for line in JSON_COMMANDS}
    return [entry for line, result in results.items() for entry in keys(result, f"{line}: ")]


def parameters(name, function):
    """Each parameter's name, its place if it has one, and its default."""
    found = []
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.kind is not parameter.KEYWORD_ONLY:
            found.append(f"{name}({parameter.name}) is argument {place}")
        is_required = parameter.default is parameter.empty
        found.append(
            f"{name}({parameter.name}) " + ("needed" if is_required else f"= {parameter.default!r}")
        )
    return found


def python_names():
    found = []
    for name in kcut.__all__:
        item = getattr(kcut, name)
        found += [name, *parameters(name, item)]
        members = [*vars(item)] if inspect.isclass(item) else []
        members += (
            [it.name for it in dataclasses.fields(item)] if dataclasses.is_dataclass(item) else []
        )
        for member in (it for it in members if not it.startswith("_")):
            method = getattr(item, member, None)
            found.append(f"{name}.{member}" + ("()" if callable(method) else ""))
            found += parameters(f"{name}.{member}", method) if callable(method) else []
    return found


def interface():
    return sorted({*(f"kcut {it}" for it in flags()), *json_keys(), *python_names()})


def objects(edges, saved_tree):
    """One of everything that pickles."""
    tree, (s, t, _) = kcut.CutTree(edges), edges[1]
    loaded = kcut.CutTree.load(saved_tree)
    return {
        "graph": kcut.Graph(edges),
        "read graph": kcut.read(saved_tree),
        "tree": tree,
        "loaded tree": loaded,
        "k-cut": kcut.min_k_cut(edges, 3),
        "multiway cut": kcut.multiway_cut(edges, [s, t]),
        "cut": kcut.min_cut(edges, s, t),
        "cut of a loaded tree": loaded.min_cut(str(s), str(t)),
        "communities": kcut.communities(edges),
        "levels": tree.levels(),
    }


def content(item):
    """What a user can see of an object, as text that does not depend on the order of sets."""
    if isinstance(item, kcut.Graph | kcut.CutTree):
        return repr((item.nodes, item.edges()))
    if isinstance(item, list):
        return repr([tuple(level) for level in item])
    names = ["weight", "lower_bound", "gap", "optimal", "cut_edges", "alpha", "modularity"]
    fields = [getattr(item, name, None) for name in names]
    return repr(([sorted(map(repr, part)) for part in item.parts], fields, bool(item._repr_svg_())))


def main(folder):
    folder.mkdir()
    (folder / "interface.txt").write_text("\n".join(interface()) + "\n", encoding="utf-8")
    contents = {}
    for kind, edges in GRAPHS.items():
        kcut.CutTree(edges).save(folder / f"{kind}.tree")
        samples = objects(edges, folder / f"{kind}.tree")
        (folder / f"{kind}.pickle").write_bytes(pickle.dumps(samples))
        contents[kind] = {name: content(item) for name, item in samples.items()}
    (folder / "contents.json").write_text(json.dumps(contents, indent=1) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
