"""Reading a graph or a netlist from a file."""

from os import PathLike
from typing import Any, Literal

from . import _native
from ._build import as_in_file
from ._graph import Graph
from ._hypergraph import Hypergraph
from ._names import Names, Number
from ._notes import note_on_file


def read(
    path: str | PathLike[str],
    *,
    format: str | None = None,
    source: str | None = None,
    target: str | None = None,
    weight: str | None = None,
    group: str | None = None,
    sheet: str | int | None = None,
    size_attribute: str | None = None,
    header: bool | None = None,
    decimal: Literal["point", "comma"] | None = None,
    repeats: Literal["sum", "max"] | None = None,
    unweighted: bool = False,
    abs_weights: bool = False,
    default_weight: Number | str | None = None,
    default_size: Number | None = None,
    exact_labels: bool = False,
    keep_zones: bool = False,
    common: int | None = None,
    nets: Literal["rows", "columns"] | None = None,
) -> Any:
    """Reads a graph file in any format that the `kcut` command does, with the same options.

    The result is a `Graph`, or a `Hypergraph` if the file is a netlist. The nodes of a mesh's
    graph are its cells. With `nets`, a matrix is a netlist, as for `Hypergraph.from_matrix`.

    Nodes are strings. Weights are ints if all are whole, and otherwise floats. Each guess about
    the file goes to the "kcut" logger. A bad file raises ValueError, naming its line, and
    one that does not fit raises MemoryError.
    """
    options = dict(locals())
    for name in ("sheet", "default_weight", "default_size"):
        options[name] = None if options[name] is None else str(options[name])
    content, notes = _native.read(path, options)
    note_on_file(path, notes)
    texts = content.sizes()
    sizes = None if texts is None else list(map(as_in_file, texts))
    if isinstance(content, _native.Hypergraph):
        is_whole = not any("." in weight for weight in content.weights())
        return Hypergraph._of(content, Names(content.labels(), int if is_whole else float), sizes)
    graph = Graph.__new__(Graph)
    graph._native, graph._sizes = content, sizes
    graph._names = Names(content.labels(), int if content.is_whole() else float)
    return graph
