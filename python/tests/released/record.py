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
import warnings
from decimal import Decimal
from pathlib import Path

import kcut

COMMAND = Path(sys.executable).with_name("kcut")

EDGES = [("a", "b", 3), ("b", "#c\td", 1), ("a", "#c\td", 1), ("#c\td", "é", 4), ("x", "x", 1)]
GRAPHS = {
    "ints": EDGES,
    "floats": [(10, 20, 0.1), (20, (3, 0), 0.2), (10, (3, 0), 0.7), ((3, 0), 40, 0.25)],
    "decimals": [(u, v, Decimal(weight) / 10) for u, v, weight in EDGES],
    "wide": [("a", "b", 1e40), ("b", "c", 1e-40), ("a", "c", 2.5), ("c", "d", 4e39)],
}

RING = [(node, (node + step) % 200) for node in range(200) for step in (1, 7)]
"""Too large for a balanced cut of it to be proven."""

FILES = {
    "g.txt": "a b 3\nb c 1\na c 1\n",
    "wide.txt": "a b 1e40\nb c 1e-40\na c 1\n",
    "long.txt": "".join(f"{u} {v}\n" for u, v in RING),
    "nets.hgr": "3 4 10\n1 2 3\n3 4\n1 2\n1\n1\n1\n1\n",
    "pairs.txt": "a c\n",
    "sizes.csv": "vertex,size\na,2\nb,1\nc,1\n",
    "start.csv": "vertex,part\na,0\nb,1\nc,1\n",
    "nets.fix": "0\n-1\n-1\n1\n",
}

SHUFFLED = "".join(f"{7 * v % 12 + 1} {7 * (v + 1) % 12 + 1} {1 + v % 4}\n" for v in range(12))

PART_FILES = {
    "partition shuffled.txt -k 3": "balanced.part.3",
    "cut shuffled.txt -k 2": "lightest.part",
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
    "cut g.txt -k 2 --max-size 2 --sizes sizes.csv --from start.csv --connected",
    "cut long.txt -k 4 --imbalance 3%",
    "cut nets.hgr -k 2 --imbalance 3% --objective connectivity --fix nets.fix",
    "cut nets.hgr -k 2..3 --imbalance 3%",
    "partition long.txt -k 4",
    "partition nets.hgr -k 2 --objective connectivity --fix nets.fix",
    "evaluate g.txt start.csv --sizes sizes.csv",
    "info nets.hgr",
    "enumerate g.txt",
    "enumerate g.txt --between a b --max-weight 9",
    "query g.txt a c --smallest s",
    "components g.txt -c 2 --subgraphs",
    "communities g.txt --method well-connected --from start.csv",
    "tree wide.txt",
    "query --tree wide.tree a c",
    "query --tree wide.tree --pairs pairs.txt",
    "components wide.txt",
    "communities wide.txt",
    "verify wide.txt wide.tree",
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
        for name, text in FILES.items():
            Path(folder, name).write_text(text)
        run("tree g.txt -o g.tree", folder)
        run("tree wide.txt -o wide.tree", folder)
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
        classes = item.__mro__ if inspect.isclass(item) else ()
        members = [
            it for base in classes if base.__module__.startswith("kcut") for it in vars(base)
        ]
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
    nets = [edge[:2] for edge in edges] + [tree.nodes[:3]]
    netlist = kcut.Hypergraph(nets, [edge[2] for edge in edges[:1]] * len(nets))
    sizes = dict.fromkeys(tree.nodes, Decimal("1.5")) | {s: 2}
    return {
        "graph": kcut.Graph(edges),
        "read graph": kcut.read(saved_tree),
        "tree": tree,
        "loaded tree": loaded,
        "k-cut": kcut.min_k_cut(edges, 3),
        "multiway cut": kcut.multiway_cut(edges, [s, t]),
        "cut": kcut.min_cut(edges, s, t),
        "cut of a loaded tree": loaded.min_cut(str(s), str(t)),
        "communities": kcut.communities(edges, alpha=edges[1][2]),
        "levels": tree.levels(),
        "limited cut": kcut.min_k_cut(edges, 2, max_size=5, sizes=sizes, fixed={t: 0}),
        "unproven cut": kcut.min_k_cut(RING, 4, imbalance=0.03),
        "netlist": netlist,
        "read netlist": read("nets.hgr", "2 3 11\n2 1 2 3\n5 1 3\n4\n1\n2\n"),
        "graph with sizes": read("sized.graph", "3 2 10\n2 2\n1 1 3\n1 2\n"),
        "cut of a netlist": kcut.min_k_cut(netlist, 2, imbalance=0.5),
        "odd cut": kcut.min_odd_cut(edges, [s, t]),
        "listed cut": next(kcut.enumerate_cuts(edges, between=(s, t))),
        "well-connected": kcut.well_connected_communities(edges, min_connectivity=edges[1][2]),
        "csr": kcut.Csr([0, 1, 2], [1, 0], [edges[0][2]] * 2),
        "partition": kcut.partition(edges, 2, max_size=5, sizes=sizes),
        "partition of a netlist": kcut.partition(netlist, 2),
        "evaluation": kcut.evaluate(edges, tree.split(2)),
        "progress": kcut.Progress(1, None, edges[0][2], edges[1][2]),
        "placement": kcut.partition(edges, machines={"large": 3, "small": 2}),
        "links": kcut.links([(u, v, {"weight": w, "id": f"{u}-{v}"}) for u, v, w in edges]),
        "minimal cut": next(kcut.enumerate_cuts(edges, between=(s, t), minimal=True)),
        "plan": kcut.augment([(1, 2), (2, 3)], 2, [(1, 3, edges[0][2]), (1, 2, edges[0][2])]),
    }


def read(name, text):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_text(text)
        return kcut.read(Path(folder, name))


def content(item):
    """What a user can see of an object, as text that does not depend on the order of sets."""
    if isinstance(item, kcut.Graph | kcut.CutTree):
        return repr((item.nodes, item.edges()))
    if isinstance(item, kcut.Hypergraph):
        return repr((item.nodes, [sorted(map(repr, net)) for net in item.nets()], item.weights()))
    if isinstance(item, kcut.Cut | kcut.MinimalCut):
        return repr((item.weight, sorted(map(repr, item.side))))
    if isinstance(item, kcut.Evaluation | kcut.Augmentation):
        return repr(dataclasses.astuple(item))
    if isinstance(item, kcut.Progress):
        return repr(tuple(item))
    if isinstance(item, list):
        return repr([tuple(level) for level in item])
    names = ["weight", "lower_bound", "gap", "optimal", "cut_edges", "alpha", "modularity"]
    fields = [getattr(item, name, None) for name in names]
    return repr(([sorted(map(repr, part)) for part in item.parts], fields, bool(item._repr_svg_())))


def details(item):
    """The rest of what a user can see, by name, since each release may add to it."""
    names = ["sizes", "cut_nets", "stop_reason", "rounded_to", "connectivities", "failed"]
    names += ["cost", "moved", "names", "loads", "placement", "broken_limits", "links"]
    found = {name: getattr(item, name) for name in names if hasattr(item, name)}
    if isinstance(item, kcut.Graph | kcut.Hypergraph):
        found["total size"] = kcut.min_k_cut(item, 1, imbalance=0).sizes
    return {name: repr(value) for name, value in found.items() if not callable(value)}


def save_part_files(folder):
    """Parts with no labels, of a graph whose vertices are not listed in order of number."""
    (folder / "shuffled.txt").write_text(SHUFFLED)
    for line, name in PART_FILES.items():
        run(f"{line} -o {name}", folder)
        run(f"{line} -o {name}.csv", folder)


def main(folder):
    warnings.filterwarnings("ignore", "the weights lie too far apart")
    folder.mkdir()
    (folder / "interface.txt").write_text("\n".join(interface()) + "\n", encoding="utf-8")
    save_part_files(folder)
    contents, all_details = {}, {}
    for kind, edges in GRAPHS.items():
        kcut.CutTree(edges).save(folder / f"{kind}.tree")
        samples = objects(edges, folder / f"{kind}.tree")
        (folder / f"{kind}.pickle").write_bytes(pickle.dumps(samples))
        contents[kind] = {name: content(item) for name, item in samples.items()}
        all_details[kind] = {name: details(item) for name, item in samples.items()}
    (folder / "contents.json").write_text(json.dumps(contents, indent=1) + "\n")
    (folder / "details.json").write_text(json.dumps(all_details, indent=1) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
