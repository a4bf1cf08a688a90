"""What the failure of each single link would do."""

from itertools import repeat
from typing import Any

from . import _native
from ._build import AUTO, Capacity
from ._graph import as_graph
from ._notes import note
from ._progress import OnProgress, watcher
from ._results import LinkFailure


def links(G: Any, capacity: Capacity = AUTO, *, progress: OnProgress = None) -> list[LinkFailure]:
    """A row for each link, the most critical first. `pandas.DataFrame` takes the list as it is.

    The rows go by what is `left` between a link's ends once it has failed, then by the nodes that
    it strands. Parallel links stay apart. A link's `id` comes from its file, from a frame's column
    or an attribute of that name, or from a multigraph's key.

    >>> worst = links([(0, 1, 4), (1, 2, 4), (2, 0, 1), (2, 3, 9)])[0]
    >>> worst.source, worst.target, worst.left, worst.stranded
    (2, 3, 0, 1)
    """
    graph = as_graph(G, capacity)
    names = graph._names
    found = _native.links(graph._native, watcher(progress, names))
    if found["rounded_to"] is not None:
        step = names.step(found["rounded_to"])
        note(f"the weights lie far apart, so connectivities are sums of multiples of {step}")
    node, number = names.nodes.__getitem__, list(map(names.weight, found["numbers"])).__getitem__
    rows = zip(
        map(node, found["sources"]),
        map(node, found["targets"]),
        map(number, found["weights"]),
        map(number, found["connectivities"]),
        map(number, found["left"]),
        found["stranded"],
        found["ids"] if names.link_ids is None else map(names.link_id, found["ids"]),
        strict=True,
    )
    # The class's own constructor is Python code, and would take longer than the cut tree.
    return list(map(tuple.__new__, repeat(LinkFailure), rows))
