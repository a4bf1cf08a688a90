"""Arrays and sparse matrices: an adjacency matrix, or a row for each edge."""

import sys
from collections.abc import Iterable
from typing import Any

from . import _native
from ._arrays import as_weights, flat
from ._build import AUTO, Capacity, Converted, from_arrays
from ._names import Names, Node
from ._neighbours import refuse_neighbour_lists
from ._notes import inform
from ._triangles import refuse_triangles

EDGE_WIDTHS = (2, 3)

MAX_UNMENTIONED_NODES = 4_000_000
"""As in a file, an edge index alone may imply only so many nodes that have no edge."""


def from_array(array: Any, capacity: Capacity, num_nodes: int | None = None) -> Converted:
    """A masked entry is no edge, and neither is a row of an edge that has one."""
    numpy = sys.modules["numpy"]
    mask = getattr(array, "mask", False)
    array = numpy.asarray(array.filled(0) if hasattr(array, "filled") else array)
    mask = numpy.broadcast_to(mask, array.shape)
    if num_nodes is None and is_adjacency(array):
        return from_dense(list(range(len(array))), array, capacity)
    if is_edge_index(array):
        array, mask = array.T, mask.T
        num_nodes = implied_node_count(array) if num_nodes is None else num_nodes
    elif array.ndim != 2 or array.shape[1] not in EDGE_WIDTHS:
        raise ValueError(
            f"an array is a square adjacency matrix, has 2 or 3 columns and a row for each edge, "
            f"or has 2 rows and a column for each; this one has the shape {array.shape}"
        )
    else:
        refuse_neighbour_lists(array)
        if capacity is AUTO or capacity is None:
            refuse_triangles(array)
    return from_edge_rows(array, mask, capacity, num_nodes)


def from_edge_rows(array: Any, mask: Any, capacity: Capacity, num_nodes: int | None) -> Converted:
    """With `num_nodes`, a node's number is its place. Otherwise only those in use are nodes."""
    numpy = sys.modules["numpy"]
    if mask.any():
        nodes = numpy.unique(array[:, :2][~mask[:, :2]])
        array = array[~mask.any(axis=1)]
        codes = numpy.searchsorted(nodes, array[:, :2].ravel())
    else:
        nodes, codes = numpy.unique(array[:, :2].ravel(), return_inverse=True)
    if not are_whole(nodes):
        raise ValueError("the ends of the edges in an array must be whole numbers")
    if num_nodes is not None:
        if len(outside := nodes[(nodes < 0) | (nodes >= num_nodes)]):
            raise ValueError(f"the node {outside[0]} is not from 0 to {num_nodes - 1}")
        nodes, codes = numpy.arange(num_nodes), nodes[codes]
    weights = array[:, 2] if array.shape[1] == 3 and capacity is not None else None
    return from_arrays(list(map(int, nodes.tolist())), codes[::2], codes[1::2], weights)


def implied_node_count(edges: Any) -> int | None:
    if not edges.size or not are_whole(edges):
        return None
    count = int(edges.max()) + 1
    if edges.min() < 0 or count > edges.size + MAX_UNMENTIONED_NODES:
        raise ValueError(
            f"the nodes of an edge index count from 0, but these go from {edges.min()} to "
            f"{edges.max()}; pass array.T if they are only names, or else kcut.Graph's num_nodes"
        )
    return count


def is_edge_index(array: Any) -> bool:
    """Whether each column is an edge, as in PyTorch Geometric. Two short rows may be edges too."""
    if array.ndim != 2 or len(array) != 2:
        return False
    if array.shape[1] not in EDGE_WIDTHS:
        return True
    nodes = set(array.ravel().tolist())
    if (
        array.dtype.kind in "iu"
        and nodes == set(range(len(nodes)))
        and (array[0] != array[1]).all()
    ):
        raise ValueError(
            "the array could have an edge in each row, or in each column; "
            "pass array.tolist() for the first, or array.T.tolist() for the second"
        )
    return False


def is_adjacency(array: Any) -> bool:
    """Whether an array with no names is a matrix. Two or three rows of edges are square too."""
    if array.ndim != 2 or array.shape[0] != array.shape[1] or array.dtype.kind not in "biuf":
        return False
    if len(array) not in EDGE_WIDTHS or array.dtype.kind == "b":
        return True
    has_empty_diagonal, is_symmetric = not array.diagonal().any(), (array == array.T).all()
    if not is_symmetric and not has_empty_diagonal:
        return False
    if not are_whole(array[:, :2]):
        return True
    if is_symmetric and has_empty_diagonal:
        inform("the array was read as an adjacency matrix; for rows of edges, pass a list of them")
        return True
    raise ValueError(
        "the array could be an adjacency matrix or rows of edges; "
        "pass scipy.sparse.csr_array(array) for the first, or array.tolist() for the second"
    )


def are_whole(array: Any) -> bool:
    return bool(sys.modules["numpy"].isfinite(array).all() and not (array % 1).any())


def from_dense(nodes: list[Node], matrix: Any, capacity: Capacity) -> Converted:
    numpy = sys.modules["numpy"]
    matrix = matrix != 0 if capacity is None else matrix
    upper, lower = numpy.triu(matrix, 1), numpy.tril(matrix, -1).T
    if upper.any() and lower.any():
        # NaN is unequal to itself, and gets an error of its own later.
        rows, columns = numpy.nonzero((upper != lower) & ((upper == upper) | (lower == lower)))
        if len(rows):
            raise asymmetry(nodes[rows[0]], nodes[columns[0]])
    half = upper if upper.any() else lower
    us, vs = numpy.nonzero(half)
    return from_arrays(nodes, us, vs, None if capacity is None else half[us, vs])


def from_csr(
    indptr: Iterable[int], indices: Iterable[int], weights: Iterable[Any] | None
) -> tuple[Names, _native.Graph]:
    starts, heads = flat(indptr, "indptr"), flat(indices, "indices")
    number, values = (int, None) if weights is None else as_weights(weights)
    graph = _native.Graph.from_csr(starts, heads, values)
    return Names(range(len(starts) - 1), number), graph


def from_sparse(matrix: Any, capacity: Capacity) -> tuple[Names, _native.Graph]:
    """Unlike a `Csr`, the matrix may be triangular, and a stored 0 is no edge."""
    size = matrix.shape[0]
    if matrix.shape != (size, size):
        raise ValueError(
            f"an adjacency matrix is square, not of the shape {matrix.shape}; "
            "kcut.Hypergraph.from_matrix makes a netlist of any matrix"
        )
    rows = matrix.tocsr()
    if rows.nnz and not 0 <= rows.indices.min() <= rows.indices.max() < size:
        # SciPy's own routines trust the indices. This raises the error that names the entry.
        from_csr(rows.indptr, rows.indices, None)
    if not rows.has_canonical_format or not rows.data.all():
        rows = rows.copy()
        rows.sum_duplicates()
        rows.eliminate_zeros()
    if capacity is None:
        rows = rows.astype(bool)
    if is_triangular(rows):
        rows = rows + rows.T
    if capacity is None:
        refuse_asymmetry(rows)
    try:
        return from_csr(rows.indptr, rows.indices, None if capacity is None else rows.data)
    except ValueError:
        refuse_asymmetry(rows)
        raise


def is_triangular(rows: Any) -> bool:
    """Each row must be sorted."""
    indptr, indices = rows.indptr, rows.indices
    (filled,) = (indptr[:-1] < indptr[1:]).nonzero()
    is_upper = (indices[indptr[filled]] >= filled).all()
    return bool(is_upper or (indices[indptr[1:][filled] - 1] <= filled).all())


def refuse_asymmetry(rows: Any) -> None:
    sparse = sys.modules["scipy.sparse"]
    us, vs = (sparse.triu(rows, 1, "csr") != sparse.triu(rows.T, 1, "csr")).nonzero()
    # NaN is unequal to itself, and has an error of its own.
    if len(us) and rows[us[0], vs[0]] == rows[us[0], vs[0]]:
        raise asymmetry(int(us[0]), int(vs[0])) from None


def asymmetry(u: Node, v: Node) -> ValueError:
    return ValueError(
        f"the matrix is neither symmetric nor triangular: it differs at ({u!r}, {v!r}); "
        "abs(A) + abs(A).T adds the two directions"
    )
