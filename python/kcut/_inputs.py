"""The forms that graphs come in. No library is imported: its objects show that it already is."""

import math
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping
from os import PathLike
from typing import Any

from . import _native
from ._build import AUTO, Capacity, Converted, Ids, Repeats, from_pairs
from ._fields import SAMPLE_SIZE, choose_attribute
from ._frames import from_pandas, from_polars
from ._link_groups import split_off
from ._matrices import from_array, from_sparse
from ._names import Edge, Names, Node
from ._neighbours import refuse_neighbour_lists
from ._notes import inform

DIRECTED = "the graph is directed; cuts here are of undirected graphs"


def convert(
    data: Any, capacity: Capacity, repeats: Repeats, num_nodes: int | None, group: Hashable
) -> tuple[Names, _native.Graph]:
    data, groups = (data, None) if group is None else split_off(data, group, capacity)
    if num_nodes is not None:
        names, builder = from_array(sys.modules["numpy"].asanyarray(data), capacity, num_nodes)
    elif is_sparse(data):
        return from_sparse(data, capacity)
    else:
        names, builder = list_edges(data, capacity)
    if groups is not None:
        builder.set_groups(groups)
    # A graph that says it is undirected has no mirrored edges, only parallel ones.
    if repeats is None and (is_instance(data, "networkx", "Graph") or has_indices(data)):
        repeats = "sum"
    graph, sentence = builder.build(repeats)
    if repeats is None:
        inform(sentence)
    return names, graph


def is_plain_array(data: Any) -> bool:
    """Whether NumPy takes it for an array, and it is no frame."""
    return hasattr(data, "ndim") and hasattr(data, "__array__") and not hasattr(data, "columns")


def is_sparse(data: Any) -> bool:
    return "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(data)


def is_graph_object(data: Any) -> bool:
    """Whether its type shows that it is a graph, where a list of edges could be one of nets."""
    is_network = is_instance(data, "networkx", "Graph") or has_indices(data)
    return is_network or is_sparse(data) or is_meshio(data)


def is_meshio(data: Any) -> bool:
    return is_instance(data, "meshio", "Mesh")


def has_indices(data: Any) -> bool:
    """Whether the graph's own library numbers its vertices, whatever they are called."""
    return is_instance(data, "igraph", "Graph") or is_instance(data, "rustworkx", "PyGraph")


def list_edges(data: Any, capacity: Capacity) -> Converted:
    for module, name, converter in CONVERTERS:
        if is_instance(data, module, name):
            return converter(data, capacity)
    if hasattr(data, "__array__") and getattr(data, "ndim", 0) > 1 and "numpy" in sys.modules:
        data = sys.modules["numpy"].asanyarray(data)
    if is_instance(data, "numpy", "ndarray"):
        if data.dtype.kind in "biuf":
            return from_array(data, capacity)
        return from_rows(data.tolist(), capacity)
    if is_instance(data, "rustworkx", "PyDiGraph"):
        raise ValueError(DIRECTED)
    if is_instance(data, "rustworkx", "EdgeList") or is_instance(
        data, "rustworkx", "WeightedEdgeList"
    ):
        return from_tuples(map(with_attributes, data), capacity)
    if isinstance(data, str | bytes | PathLike | Mapping) or not isinstance(data, Iterable):
        raise TypeError(f"a {type(data).__name__} is not a graph; kcut.read(path) reads a file")
    return from_rows(list(iter(data)), capacity)


def from_rows(rows: list[Any], capacity: Capacity) -> Converted:
    refuse_neighbour_lists(rows)
    return from_tuples(rows, capacity)


def is_instance(data: object, module: str, name: str) -> bool:
    return isinstance(data, getattr(sys.modules.get(module), name, ()))


def from_networkx(graph: Any, capacity: Capacity) -> Converted:
    if graph.is_directed():
        raise sys.modules["networkx"].NetworkXNotImplemented("not implemented for directed type")
    if callable(capacity):
        return from_tuples(edges_by_function(graph, capacity), AUTO, graph)
    keys = [key for *_, key in graph.edges(keys=True)] if graph.is_multigraph() else None
    return from_tuples(graph.edges(data=True), capacity, graph, keys)


def edges_by_function(graph: Any, capacity: Callable[[Node, Node, Any], Any]) -> list[Edge]:
    """As in networkx, the function gets both ends and the attributes, and None hides the edge."""
    edges = ((u, v, capacity(u, v, data)) for u, v, data in graph.edges(data=True) if u != v)
    return [edge for edge in edges if edge[2] is not None]


def flow_capacities(graph: Any, capacity: Capacity) -> list[Edge]:
    """The edges as networkx's flows take them: one with no capacity has an infinite one."""
    if callable(capacity):
        return edges_by_function(graph, capacity)
    return [(u, v, data.get(capacity, math.inf)) for u, v, data in graph.edges(data=True)]


def from_edge_view(view: Any, capacity: Capacity) -> Converted:
    """`G.edges` lists bare pairs, so its attributes count only if `capacity` names one."""
    edges = list(view.data())
    if capacity is not AUTO:
        return from_tuples(edges, capacity)
    if any("capacity" in attributes or "weight" in attributes for *_, attributes in edges):
        raise ValueError(
            "G.edges lists bare pairs, but the edges have weights; "
            "pass G to use those, or capacity=None to ignore them"
        )
    return from_tuples(edges, None)


def from_multi_edge_data(view: Any, capacity: Capacity) -> Converted:
    """A multigraph's key is no weight."""
    return from_tuples((row[:2] + row[3:] for row in view) if view.keys else view, capacity)


def from_igraph(graph: Any, capacity: Capacity) -> Converted:
    if graph.is_directed():
        raise ValueError(DIRECTED)
    nodes: list[Node] | range = range(graph.vcount())
    if "name" in graph.vertex_attributes() and len(set(graph.vs["name"])) == len(nodes):
        nodes = graph.vs["name"]
    keys = graph.edge_attributes()
    key = choose_attribute(capacity, keys, lambda key: graph.es[:SAMPLE_SIZE][key])
    if key is not None and key not in keys:
        raise ValueError(f"the edges have no attribute {key!r}")
    weights = None if key is None else graph.es.get_attribute_values(key)
    ids = graph.es.get_attribute_values("id") if "id" in keys else None
    return from_pairs(nodes, graph.get_edgelist(), weights, ids)


def from_rustworkx(graph: Any, capacity: Capacity) -> Converted:
    """Nodes are their payloads if each has its own, and otherwise their indices."""
    indices, payloads = list(graph.node_indices()), graph.nodes()
    try:
        are_distinct = len(set(payloads) - {None}) == len(payloads)
    except TypeError:
        are_distinct = False
    node = dict(zip(indices, payloads if are_distinct else indices, strict=True))
    edges = ((node[u], node[v], payload) for u, v, payload in graph.weighted_edge_list())
    return from_tuples(map(with_attributes, edges), capacity, node.values())


def with_attributes(edge: tuple[Any, ...]) -> tuple[Any, ...]:
    """In rustworkx, an edge with no data has the payload None."""
    return (*edge[:2], {}) if edge[-1] is None else edge


def from_tuples(
    edges: Iterable[Any], capacity: Capacity, nodes: Iterable[Node] = (), keys: Ids = None
) -> Converted:
    rows = list(iter(edges))
    for row in rows:
        if isinstance(row, str) or len(row) not in (2, 3):
            raise ValueError(f"expected (u, v), (u, v, weight) or (u, v, attributes), not {row!r}")
    index = {node: place for place, node in enumerate(nodes)}
    place = index.setdefault
    pairs = [(place(row[0], len(index)), place(row[1], len(index))) for row in rows]
    if capacity is None:
        weights = None
    elif rows and isinstance(rows[0][-1], Mapping):
        weights = attribute_weights(rows, capacity)
    else:
        weights = third_items(rows)
    return from_pairs(list(index), pairs, weights, link_ids(rows, keys))


def third_items(rows: list[Any]) -> list[Any] | None:
    """The weights, which all rows but self-loops must have if any does."""
    bare = [row for row in rows if len(row) == 2]
    if len(bare) == len(rows):
        return None
    for u, v in bare:
        if u != v:
            raise ValueError(
                f"the edge ({u!r}, {v!r}) has no weight, but others do; "
                "give it one, or pass capacity=None to ignore them all"
            )
    return [row[2] if len(row) == 3 else 0 for row in rows]


def link_ids(rows: list[Any], keys: Ids) -> Ids:
    """Each link's attribute "id", or else its key in a multigraph."""
    if not rows or not isinstance(rows[0][-1], dict):
        return keys
    ids = [last.get("id") if isinstance(last := row[-1], dict) else None for row in rows]
    if keys is not None:
        return [key if own is None else own for own, key in zip(ids, keys, strict=True)]
    return None if ids.count(None) == len(ids) else ids


def attribute_weights(rows: list[Any], capacity: Capacity) -> list[Any]:
    for row in rows:
        if not isinstance(row[-1], Mapping):
            raise ValueError(f"expected (u, v, attributes), like the first edge, not {row!r}")
    keys = dict.fromkeys(key for row in rows for key in row[-1]) if capacity is AUTO else {}
    first = [row[-1] for row in rows[:SAMPLE_SIZE]]
    key = choose_attribute(capacity, list(keys), lambda key: [it[key] for it in first if key in it])
    if key is None:
        return [1] * len(rows)
    # As in networkx, a self-loop needs no attribute.
    for u, v, attributes in rows:
        if key not in attributes and u != v:
            raise ValueError(f"the edge ({u!r}, {v!r}) has no attribute {key!r}")
    return [0 if u == v else attributes[key] for u, v, attributes in rows]


CONVERTERS = (
    ("igraph", "Graph", from_igraph),
    ("networkx", "Graph", from_networkx),
    ("networkx.classes.reportviews", "OutEdgeView", from_edge_view),
    ("networkx.classes.reportviews", "OutMultiEdgeDataView", from_multi_edge_data),
    ("rustworkx", "PyGraph", from_rustworkx),
    ("pandas", "DataFrame", from_pandas),
    ("polars", "DataFrame", from_polars),
)
