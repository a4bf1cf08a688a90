"""A graph in kcut's own form."""

from collections.abc import Hashable, Iterable
from os import PathLike
from typing import Any, TypeAlias

from . import _native
from ._build import AUTO, Capacity, Repeats, VertexOrder, number_type
from ._cells import Layout, from_cells
from ._inputs import convert, has_indices, is_meshio, is_plain_array
from ._link_groups import as_group
from ._matrices import from_csr
from ._names import Edge, Names, Node
from ._notes import note_on_file
from ._what_if import listed, new_links, places_of

Details: TypeAlias = tuple[dict[Node, tuple[float, float]], dict[Node, str]]


class Graph:
    """A weighted undirected graph, converted once for several calls.

    `data` is a networkx, igraph or rustworkx graph; an adjacency matrix as a `Csr`, a SciPy sparse
    matrix, a NumPy array or a frame; a NumPy array, or a pandas or polars frame, with a row for
    each edge; a 2 by E array with a column for each; or an iterable of `(u, v)`, `(u, v, weight)`
    or `(u, v, attributes)`. It may also be a `Mesh`, or one of meshio's.

    The nodes of a 2 by E array are all the numbers from 0 to its highest. `num_nodes` says how many
    there are, in that or any other array of edges, if the last have no edge.

    Self-loops are ignored. An edge of weight `math.inf` is never cut.

    Parallel edges add up, though `links` tells them apart. As in a file, rows that list every edge
    both ways with equal weight count each once. `repeats` is "sum" or "max" to choose.

    `capacity` names the attribute or column that holds the weights. By default a frame's column
    is chosen as a file's is. The default attribute is "capacity" or else "weight"; with neither,
    every edge weighs 1. None makes every edge weigh 1. Each guess goes to the "kcut" logger.

    `group` names the attribute or column whose value links share if they fail together, such as
    their duct. `failures` and `without` use it.
    """

    _sizes: list[Any] | None = None
    """The nodes' sizes, if the graph's file gave them."""

    _vertex_order: VertexOrder = None
    """The order of an array that goes with the graph, if its own library has one."""

    _details: Details | None = None
    """The nodes' coordinates and names, unless `_native` has them."""

    _layout: Layout | None = None
    """The blocks of cells, if the graph is that of a mesh in memory."""

    def __init__(
        self,
        data: Any,
        capacity: Capacity = AUTO,
        *,
        repeats: Repeats = None,
        num_nodes: int | None = None,
        group: Hashable = None,
    ) -> None:
        self._names: Names
        self._native: _native.Graph
        if hasattr(data, "_cells"):
            raise TypeError("this is a netlist, and a graph is needed; partition takes a netlist")
        if num_nodes is not None and not is_plain_array(data):
            raise TypeError("num_nodes goes with an array of edges")
        data = Mesh(data) if is_meshio(data) else data
        if group is not None and isinstance(data, Graph):
            raise TypeError(
                "a kcut.Graph has no attributes; give the group when you make or read it"
            )
        if not isinstance(data, Graph):
            self._names, self._native = convert(data, capacity, repeats, num_nodes, group)
            self._vertex_order = "input" if has_indices(data) else None
            return
        self._names, self._native = data._names, data._native
        self._sizes, self._vertex_order = data._sizes, data._vertex_order
        self._details, self._layout = data._details, data._layout
        if capacity is None:
            self._details = data._details_by_node()
            pairs = [(u, v) for u, v, _ in data._native.edges()]
            self._set_edges(Names(data._names.nodes, int), pairs, None)
            self._set_sizes(data._native.message_sizes(), data._native.resources())

    @staticmethod
    def _of_nodes(names: Names, sizes: list[Any] | None = None) -> "Graph":
        """A graph with no edges."""
        graph = Graph.__new__(Graph)
        graph._sizes = sizes
        graph._set_edges(names, [], None)
        return graph

    def _set_edges(
        self,
        names: Names,
        pairs: list[tuple[int, int]],
        weights: list[Any] | None,
        groups: list[str | None] | None = None,
    ) -> None:
        labels, ids = names.labels(), names.link_places()
        builder = _native.Builder(len(names.nodes), labels, pairs, weights, ids)
        if groups is not None:
            builder.set_groups(groups)
        native, _ = builder.build("sum")
        self._names = names
        self._native = native if self._sizes is None else native.with_sizes(self._sizes)

    def _set_sizes(
        self, messages: list[str] | None, resources: list[tuple[str, list[str]]] | None
    ) -> None:
        if messages is not None:
            self._native = self._native.with_message_sizes(messages)
        if resources:
            self._native = self._native.with_resources(resources)

    def _line_up(self, order: VertexOrder) -> tuple[list[int], str] | None:
        """The index of the node that each entry of an array means, and a note on that. None if
        both orders are that of the nodes."""
        if isinstance(self._names.nodes, range) and order in (None, "number", "input"):
            return None
        return self._native.line_up(order or self._vertex_order)

    @property
    def nodes(self) -> list[Node]:
        """The nodes, in their order in the input."""
        return list(self._names.nodes)

    @property
    def coordinates(self) -> dict[Node, tuple[float, float]]:
        """The x and y, or the longitude and latitude, of each node that the graph's file places."""
        return self._details_by_node()[0]

    @property
    def names(self) -> dict[Node, str]:
        """What the graph's file calls each node that goes by an id."""
        return self._details_by_node()[1]

    def _details_by_node(self) -> Details:
        if self._details is None:
            nodes, native = self._names.nodes, self._native
            places = {nodes[index]: place for index, place in native.coordinates()}
            self._details = places, {nodes[index]: name for index, name in native.names()}
        return self._details

    def without(
        self, *, links: Iterable[Any] = (), sites: Iterable[Node] = (), groups: Iterable[Any] = ()
    ) -> "Graph":
        """What is left when these fail. A failed site is no longer a node.

        A link is given by its id, by `(u, v)` for all links between the two, or by a row of a
        result, such as a `Link`.

        >>> Graph([(0, 1), (1, 2), (2, 3), (3, 0)]).without(links=[(0, 1)], sites=[3]).edges()
        [(1, 2, 1)]
        """
        names = self._names
        lost = set(map(names.index, listed(sites, "sites")))
        places = places_of(listed(links, "links"), names, self._native.links())
        kept = [index for index in range(len(names.nodes)) if index not in lost]
        texts = [as_group(group) or "" for group in listed(groups, "groups")]

        rest = Graph.__new__(Graph)
        rest._native = _native.without(self._native, places, list(lost), texts)
        rest._names = Names([names.nodes[index] for index in kept], names.number, names.link_ids)
        rest._sizes = self._sizes and [self._sizes[index] for index in kept]
        rest._vertex_order = self._vertex_order
        coordinates, called = self._details_by_node()
        is_kept = rest._names.indices.__contains__
        rest._details = (
            {node: place for node, place in coordinates.items() if is_kept(node)},
            {node: name for node, name in called.items() if is_kept(node)},
        )
        return rest

    def with_links(self, links: Iterable[Any]) -> "Graph":
        """The graph with more links between its nodes, which run beside any that exist.

        A link is `(u, v, capacity)`, a `Candidate` or a `Link`. If every link of the graph
        weighs 1, it may be `(u, v)`.

        >>> Graph([(0, 1), (1, 2)]).with_links([(2, 0)]).edges()
        [(0, 1, 1), (0, 2, 1), (1, 2, 1)]
        """
        nodes, number, edges, sizes, order, messages, ids, resources, groups, details = (
            self.__getstate__()
        )
        added = new_links(links, self._names, any(weight != "1" for *_, weight in edges))
        number = number_type({type(number("0")), *(type(weight) for _, _, weight, _ in added)})
        ids = (ids or [None] * len(edges)) + [link_id for *_, link_id in added]
        edges += [(u, v, weight) for u, v, weight, _ in added]
        groups = groups and groups + [None] * len(added)
        more = Graph.__new__(Graph)
        more.__setstate__(
            (nodes, number, edges, sizes, order, messages, ids, resources, groups, details)
        )
        return more

    def _with_nodes(self, new: list[Any]) -> "Graph":
        """The graph with more nodes, which have no edge. It has no sizes."""
        nodes, number, edges, _, order, messages, ids, _, groups, details = self.__getstate__()
        messages = messages and messages + ["1"] * len(new)
        more = Graph.__new__(Graph)
        more.__setstate__(
            ([*nodes, *new], number, edges, None, order, messages, ids, None, groups, details)
        )
        return more

    def edges(self) -> list[Edge]:
        """Each edge as `(u, v, weight)`, which networkx's `add_weighted_edges_from` takes."""
        return self._names.edges(self._native.edges())

    def save(
        self,
        path: str | PathLike[str],
        format: str | None = None,
        *,
        vertex_order: VertexOrder = None,
    ) -> None:
        """Writes the graph as `kcut convert` does, in the format that the extension names.

        Nodes become text. Weights that the format cannot hold raise ValueError. A format
        with no labels takes the nodes in the `vertex_order` of `partition`.
        """
        order = vertex_order or self._vertex_order
        note_on_file(path, _native.save_graph(self._native, path, format, order))

    def __repr__(self) -> str:
        size = f"{len(self._names.nodes)} nodes, {self._native.edge_count()} edges"
        return f"<kcut.{type(self).__name__}: {size}>"

    def __getstate__(self) -> tuple[Any, ...]:
        names, links, messages = self._names, self._native.links(), self._native.message_sizes()
        edges = [(u, v, weight) for u, v, weight, _ in links]
        has_ids = any(text is not None for *_, text in links)
        ids = [names.link_id(text) for *_, text in links] if has_ids else None
        later = self._sizes, self._vertex_order, messages, ids, self._native.resources()
        return (
            names.nodes,
            names.number,
            edges,
            *later,
            self._native.groups(),
            self._details_by_node(),
        )

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        # Earlier releases had fewer of the last items.
        nodes, number, edges, *later = state
        later += [None] * 7
        self._sizes, self._vertex_order, messages, ids, resources, groups, self._details = later[:7]
        pairs, weights = [(u, v) for u, v, _ in edges], [weight for _, _, weight in edges]
        self._set_edges(Names(nodes, number, ids), pairs, weights, groups)
        self._set_sizes(messages, resources)


class Csr(Graph):
    """A graph in compressed sparse rows, as METIS and SciPy have it. It serves as any `Graph` does.

    The nodes are numbered from 0, and node v has the neighbours `indices[indptr[v]:indptr[v + 1]]`,
    in any order. METIS calls these arrays xadj and adjncy. They are lists or arrays of 32 or 64
    bits, and are not needed afterwards. `weights` has a number for each of the indices, or else
    every edge weighs 1.

    Each edge is listed at both its ends, with the same weight. An entry on the diagonal is ignored,
    and repeated entries add up. Any other fault raises an error that names the entry.

    >>> Csr([0, 1, 3, 4], [1, 2, 0, 1], weights=[5, 2, 5, 2]).edges()
    [(0, 1, 5), (1, 2, 2)]
    """

    def __init__(
        self, indptr: Iterable[int], indices: Iterable[int], weights: Iterable[Any] | None = None
    ) -> None:
        self._names, self._native = from_csr(indptr, indices, weights)


class Mesh(Graph):
    """The graph of a mesh's cells, which are joined where they share a face.

    `cells` has a row of nodes for each cell, which count from 0. It may also be a list of such
    blocks, a list of `(kind, block)` or a mapping with meshio's names for the kinds, or a whole
    `meshio.Mesh`. Then only the cells of the highest dimension count. The graph's nodes are the
    numbers of those cells. Without kinds, a face is the most nodes that cells usually share.

    `points` has the coordinates of each node, with which a partition can be saved as .vtu. `common`
    joins the cells that share so many nodes instead, as mpmetis's -ncommon does.

    >>> Mesh([[0, 1, 2], [1, 2, 3], [2, 3, 4]]).edges()
    [(0, 1, 1), (1, 2, 1)]
    """

    def __init__(self, cells: Any, points: Any = None, *, common: int | None = None) -> None:
        if is_meshio(cells):
            cells, points = cells.cells, cells.points if points is None else points
        self._names, self._native, self._layout = from_cells(cells, points, common)


def as_graph(data: Any, capacity: Capacity) -> Graph:
    return data if isinstance(data, Graph) and capacity is not None else Graph(data, capacity)


def as_network(data: Any, group: Hashable = None) -> Graph:
    """For a job in which the weights play no part, so that no doubt about them can stop it."""
    return data if isinstance(data, Graph) and group is None else Graph(data, None, group=group)
