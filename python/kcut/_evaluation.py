"""The scores of any partition."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from . import _native
from ._build import AUTO, Capacity, VertexOrder
from ._names import Number
from ._node_values import around_new_nodes, complete, named_parts, plain_part_names
from ._notes import note
from ._request import Input, Objective, Request

NamedParts = tuple[Sequence[int], list[Any] | None]


@dataclass(frozen=True, repr=False)
class Evaluation:
    """The scores of a partition.

    `weight` is that of the cut, and `volume` the communication volume, both as METIS counts them.
    `balance` is the size of the largest part divided by the mean size, or else the most that any
    part has of any resource, over its share. `cost`, `moved` and `loads` are as for a `Partition`.
    `overloaded` names the machines that hold more than they can. `broken_limits` has a sentence
    for each of `fixed`, `together` and `apart` that is not kept.

    The lists have an entry for each part. `names` says what the partition calls it, and `sizes` how
    large it is. `borders` has the weight that joins it to other parts, and `neighbours` their
    names. `pieces` counts its connected pieces.
    """

    weight: Number
    volume: Number
    balance: float
    names: list[Any]
    sizes: list[Number]
    borders: list[Number]
    neighbours: list[list[Any]]
    pieces: list[int]
    cost: Number
    moved: int | None
    loads: dict[str, list[Number]]
    overloaded: list[Any]
    broken_limits: list[str] = field(default_factory=list)

    @property
    def k(self) -> int:
        """The number of parts, the empty ones too."""
        return len(self.names)

    @property
    def disconnected(self) -> list[Any]:
        """The names of the parts that are not connected."""
        return [name for name, pieces in zip(self.names, self.pieces, strict=True) if pieces > 1]

    @property
    def worst_border(self) -> Number:
        """The heaviest of the `borders`. A parallel solver waits for that part."""
        return max(self.borders)

    @property
    def most_neighbours(self) -> int:
        """The most `neighbours` that any part has."""
        return max(map(len, self.neighbours))

    def __getattr__(self, name: str) -> Any:
        """`neighbours` is listed when it is first read, since its size can be the square of k."""
        if name != "neighbours" or "_list_neighbours" not in vars(self):
            raise AttributeError(f"'Evaluation' object has no attribute {name!r}")
        return vars(self).setdefault(name, vars(self)["_list_neighbours"]())

    def __getstate__(self) -> dict[str, Any]:
        return {it.name: getattr(self, it.name) for it in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Earlier releases stored no broken limits.
        vars(self).update({"broken_limits": []} | state)

    def __repr__(self) -> str:
        cut = f"weight {self.weight}, volume {self.volume}, balance {self.balance:.3f}"
        return f"<kcut.Evaluation: {cut}; {len(self.disconnected)} of {self.k} parts disconnected>"


def evaluate(
    data: Any,
    parts: Any,
    capacity: Capacity = AUTO,
    *,
    k: int | None = None,
    sizes: Any = None,
    default_size: Number | None = None,
    shares: Iterable[Number] | None = None,
    machines: Any = None,
    fixed: Any = None,
    together: Iterable[Iterable[Any]] | None = None,
    apart: Iterable[Iterable[Any]] | None = None,
    start: Any = None,
    move_cost: Number | None = None,
    objective: Objective = None,
    hierarchy: Iterable[int] | str | None = None,
    distances: Iterable[Number] | str | None = None,
    vertex_order: VertexOrder = None,
) -> Evaluation:
    """Scores any tool's partition of a graph or a netlist.

    `parts` is an array with each node's part, a mapping, a list of parts, or a result of kcut's.
    `k` is needed only if some parts are empty. The other arguments are as for `partition`.

    >>> evaluate([("a", "b", 5), ("b", "c", 1), ("c", "d", 2)], [0, 1, 0, 0])
    <kcut.Evaluation: weight 6, volume 3, balance 1.500; 1 of 2 parts disconnected>
    """
    arguments = locals() | {"start": None}
    request = Request(Input.to_divide(data, capacity, objective), data, arguments, adds_nodes=True)
    input, graph, names = request.input, request.input.graph, request.input.graph._names
    if k is not None:
        k = request.part_count()

    if request.machines is None:
        given = plain_part_names(graph, parts, vertex_order, "the partition")
        part_of, given_names = own = named_parts(complete(graph, given, "the partition"))
        if start is not None:
            start = plain_part_names(graph, start, vertex_order, "the start")
            start = around_new_nodes(start, lambda it: in_numbers_of(named_parts(it), own))
    else:
        part_of, given_names = request.on_machines(parts), request.machines
        start = None if start is None else request.start(start)
    if start is not None:
        request.native.set("start", start)
    found = _native.evaluate(input.native, part_of, k, request.native)
    note(*found["notes"])
    name_of = dict(enumerate(given_names or ()))

    def named(numbers: list[int]) -> list[Any]:
        return [name_of.get(number, number) for number in numbers]

    evaluation = Evaluation(
        weight=names.weight(found["weight"]),
        cost=input.cost(found["cost"], objective),
        moved=found["moved"],
        volume=input.cost(found["volume"], "volume"),
        balance=found["balance"],
        names=named(found["numbers"]),
        sizes=list(map(request.size_type, found["sizes"])),
        loads=request.loads(found["loads"]),
        borders=list(map(names.weight, found["borders"])),
        neighbours=[],
        pieces=found["pieces"],
        overloaded=named(found["overloaded"]),
        broken_limits=found["broken_limits"],
    )
    neighbours = found["neighbours"]
    del vars(evaluation)["neighbours"]
    vars(evaluation)["_list_neighbours"] = lambda: list(map(named, neighbours.of_each_part()))
    return evaluation


def in_numbers_of(own: NamedParts, other: NamedParts) -> list[int]:
    """Each node's part by the number that its name has in the `other`, or else by an unused one."""

    def names(parts: NamedParts) -> Iterable[Any]:
        numbers, named = parts
        return numbers if named is None else map(named.__getitem__, numbers)

    numbers, unused = dict(zip(names(other), other[0], strict=True)), max(other[0]) + 1
    return [numbers.get(name, unused) for name in names(own)]
