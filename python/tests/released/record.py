"""record.py FOLDER: writes samples of all that the installed kcut stores.

Run it with each release, into a folder named after that release's commit. Every later version
must open them, as `test_stored_files.py` checks.
"""

import dataclasses
import json
import pickle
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

SHUFFLED = "".join(f"{7 * v % 12 + 1} {7 * (v + 1) % 12 + 1} {1 + v % 4}\n" for v in range(12))

PART_FILES = {
    "partition shuffled.txt -k 3": "balanced.part.3",
    "cut shuffled.txt -k 2": "lightest.part",
}


def run(line, folder=None):
    return subprocess.check_output([COMMAND, *line.split()], cwd=folder, text=True)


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
        fields = dataclasses.asdict(item)
        fields.pop("broken_limits", None)  # It is among the `details`.
        return repr(tuple(fields.values()))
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
