"""imports.py: fails if modules side by side import each other, directly or in a circle.

This holds at each depth of each crate, and in the Python package. A folder counts as all its
files. What a Rust file takes from the `mod.rs` above it is no import of a neighbour, unless that
file only passes it on.
"""

import ast
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELATIVE = ("crate", "super", "self")

Name = tuple[str, ...]
Imports = dict[Name, list[Name]]
"""For each module, the modules that it imports from."""


def module_name(path: Path, root: Path) -> Name:
    name = path.relative_to(root).with_suffix("").parts
    return name[:-1] if name[-1] in ("mod", "lib", "__init__") else name


def paths_in(use: str) -> Iterator[Name]:
    """The paths of `a::{b, c::{d, e}}`."""
    stack: list[Name] = [()]
    path: Name = ()
    for token in re.findall(r"\w+|[{},]", re.sub(r" as \w+", "", use) + ","):
        if token == "{":
            stack.append(stack[-1] + path)
        elif token not in "},":
            path += (token,)
            continue
        elif path:
            yield stack[-1] + (path[:-1] if path[-1] == "self" else path)
        if token == "}":
            stack.pop()
        path = ()


def from_root(path: Name, module: Name) -> Name:
    if path[0] == "crate":
        return path[1:]
    while path and path[0] in ("super", "self"):
        module, path = module[:-1] if path[0] == "super" else module, path[1:]
    return module + path


def rust_imports(root: Path) -> Imports:
    files = {module_name(file, root): file for file in root.rglob("*.rs")}
    items: dict[Name, list[Name]] = {}
    for module, file in files.items():
        code = re.sub(r"//.*", "", file.read_text(encoding="utf-8").split("\nmod tests {")[0])
        uses = re.findall(r"(?m)^(?:pub\S* )?use ([^;]+);", code)
        uses += re.findall(r"\bcrate(?:::\w+)+", code)
        paths = (path for use in uses for path in paths_in(use))
        own = (it for it in paths if it[0] in RELATIVE or module + it[:1] in files)
        items[module] = [from_root(path, module) for path in own]

    def home(item: Name) -> Name:
        module = next(item[:end] for end in range(len(item), -1, -1) if item[:end] in items)
        rest = item[len(module) :]
        passed_on = (it for it in items[module] if rest and it[-1:] == rest[:1] and it != item)
        return next(map(home, passed_on), module)

    return {module: list(map(home, used)) for module, used in items.items()}


def python_imports(root: Path) -> Imports:
    imports: Imports = defaultdict(list)
    for file in root.rglob("*.py"):
        folder = file.parent.relative_to(root).parts
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = folder[: len(folder) + 1 - node.level]
                names = [node.module] if node.module else [it.name for it in node.names]
                imports[module_name(file, root)] += [(*base, *it.split(".")) for it in names]
    return imports


def circle(imports: Imports) -> list[Name] | None:
    neighbours: TopologicalSorter[Name] = TopologicalSorter()
    for module, used in imports.items():
        for other in used:
            pairs = enumerate(zip(module, other, strict=False), 1)
            if depth := next((depth for depth, (a, b) in pairs if a != b), None):
                neighbours.add(module[:depth], other[:depth])
    try:
        neighbours.prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return None


def main() -> int:
    trees = {root: rust_imports(root) for root in sorted(ROOT.glob("crates/*/src"))}
    trees[ROOT / "python" / "kcut"] = python_imports(ROOT / "python" / "kcut")
    circles = {root: found for root, imports in trees.items() if (found := circle(imports))}
    for root, modules in circles.items():
        print(f"{root.relative_to(ROOT)}: {' imports '.join('/'.join(it) for it in modules)}")
    return 1 if circles else 0


if __name__ == "__main__":
    sys.exit(main())
