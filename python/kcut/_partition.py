"""Balanced partitions."""

from array import array
from collections.abc import Iterable
from typing import Any, Literal

from . import _native
from ._build import AUTO, Capacity, VertexOrder
from ._names import Number
from ._notes import inform
from ._partition_result import Partition
from ._progress import OnProgress, watcher
from ._request import Input, Objective, Request


def partition(
    data: Any,
    k: int | None = None,
    capacity: Capacity = AUTO,
    *,
    imbalance: Number | str | None = None,
    preset: Literal["fast", "default", "strong"] = "default",
    time_limit: float | None = None,
    seed: int = 0,
    max_size: Number | None = None,
    min_size: Number | None = None,
    sizes: Any = None,
    default_size: Number | None = None,
    shares: Iterable[Number] | None = None,
    machines: Any = None,
    connected: bool = False,
    few_neighbours: bool = False,
    fixed: Any = None,
    terminals: Iterable[Any] | None = None,
    together: Iterable[Iterable[Any]] | None = None,
    apart: Iterable[Iterable[Any]] | None = None,
    start: Any = None,
    move_cost: Number | None = None,
    best_effort: bool = False,
    objective: Objective = None,
    hierarchy: Iterable[int] | str | None = None,
    distances: Iterable[Number] | str | None = None,
    vertex_order: VertexOrder = None,
    progress: OnProgress = None,
) -> Partition:
    """Divides a graph or a netlist into `k` parts of about the same size, with a light cut.

    See `Graph` for `data` and `capacity`, and `Progress` for `progress`. `k` may be left out if
    `shares`, `machines`, `hierarchy`, `fixed`, `terminals` or `start` gives the number of parts.
    Failing those, `max_size` asks for the fewest parts that are found to fit.

    >>> found = partition(Csr([0, 1, 3, 5, 6], [1, 0, 2, 1, 3, 2]), 2)
    >>> found.weight, found.part, found.parts
    (1, array('i', [0, 0, 1, 1]), [{0, 1}, {2, 3}])

    `preset` says how hard it works; "strong" is never heavier than "default" for the same `seed`.
    With a `time_limit` it goes on improving for that many seconds. Without one, the result depends
    on the seed alone. If no partition is found that meets the limits, ValueError says how near
    the search came. With `best_effort`, that attempt is returned, with its `broken_limits`.

    - `imbalance`, as 0.03 or "3%": no part is larger than (1 + imbalance) * ceil(total size / k),
      where ceil goes up to a multiple of the sizes' greatest common divisor. It is 3%, unless there
      is a `max_size` or there are `machines`. With an imbalance and no `min_size`, a part also
      keeps nine tenths of its share where it can, or half under a loose imbalance.
    - `max_size` and `min_size` set limits directly.
    - `sizes` is the name of a node attribute, a mapping, or an array. By default a node has the
      sizes that its file gave it, or 1. Several sizes are each balanced. They are a list of
      attributes, an n by c array, a frame, a mapping from each resource's name to its sizes, or
      a mapping from each node to a row. `default_size` is for the nodes that these leave out.
      A name that is no node becomes one with no edge, unless it looks like a misspelling.
    - `shares` makes unequal parts: each has that share of the total size in place of 1 / k.
    - `machines` maps names to hard capacities: a number, or a mapping with one for each of the
      sizes. A frame with a row for each machine serves too. `fixed` and `start` may use the names.
      A machine may stay idle.
    - `connected` keeps each part connected.
    - `few_neighbours` gives up more of the cut for fewer neighbours at the part that has the most.
    - `fixed` maps some nodes to their parts, or to sets of parts to choose from. In an array, a
      free node has -1.
    - `together` and `apart` are lists of groups of nodes. A group stays in one part, or else no
      two of it share a part.
    - `terminals` fixes nodes to the first parts instead, as for `multiway_cut`.
    - `start` is an earlier result, a list of parts, a mapping, or an array. If that meets the
      limits, the result costs no more. `move_cost` is added for each node that changes its part.
      A node that the start leaves out is new, and goes anywhere at no cost.
    - `hierarchy`, such as (4, 4, 3), puts the parts in groups, from the innermost level out. A cut
      edge then costs its weight times the entry of `distances` for the lowest level that holds
      both its ends.
    - `objective="volume"` minimises the communication volume, as `evaluate` counts it.
    - `vertex_order` says which node each entry of an array means, in these and in the result's
      `part`. "number" takes the nodes by rising number, and "input" in the order of `Graph.nodes`.
      The default is "number" if they are 0 to n - 1 or 1 to n, unless `data` is an igraph or
      rustworkx graph.

    `data` is a netlist if it is a `Hypergraph`, or an iterable of nets with one of two objectives.
    "cut" minimises the weight of the cut nets, and "connectivity" counts a net once for each part
    that it spans after the first.

    >>> partition([["a", "b", "c", "d"], ["a", "c"]], 2, objective="cut").cut_nets
    [0]
    """
    arguments = dict(locals())
    request = Request(Input.to_divide(data, capacity, objective), data, arguments, adds_nodes=True)
    input, names = request.input, request.input.graph._names
    if vertex_order is not None:
        # An order that does not suit the nodes must fail now, and not after the work.
        input.graph._line_up(vertex_order)
    if k is not None or max_size is None:
        k = request.part_count()
    found = _native.partition(input.native, k, preset, request.native, watcher(progress, names))
    weight, _, _, stop_reason, part_sizes, notes = found["figures"]
    inform(*notes)
    return Partition(
        weight=names.number(weight),
        cost=input.cost(found["cost"], objective),
        moved=found["moved"],
        sizes=list(map(request.size_type, part_sizes)),
        loads=request.loads(found["loads"]),
        optimal=stop_reason is None,
        stop_reason=stop_reason,
        broken_limits=found["broken_limits"],
        _part_of=array("i", found["part_of"]),
        _machines=request.machines,
        _graph=input.graph,
        _netlist=input.netlist,
        _vertex_order=vertex_order,
    )
