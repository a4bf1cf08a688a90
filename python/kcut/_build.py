"""The last step of every conversion: from nodes, ends and weights to the compiled graph."""

import enum
import math
import numbers
import sys
from collections.abc import Callable, Hashable
from decimal import Decimal
from typing import Any, Literal, TypeAlias

from . import _native
from ._names import Names, Node, Number


class Auto(enum.Enum):
    AUTO = enum.auto()

    def __repr__(self) -> str:
        return "<auto>"


AUTO = Auto.AUTO
Capacity: TypeAlias = Hashable
Converted: TypeAlias = tuple[Names, _native.Builder]
Ids: TypeAlias = list[Any] | None
Repeats: TypeAlias = Literal["sum", "max"] | None
VertexOrder: TypeAlias = Literal["number", "input"] | None

LEAST_BARE_RATE = 1_000_000
"""As in a file, a smaller number among bit rates is not taken for bits a second."""


def number_type(kinds: set[type]) -> Callable[[str], Number]:
    """The type of a sum of numbers of these types."""
    if float in kinds:
        return float
    fractional = {kind for kind in kinds if not issubclass(kind, numbers.Integral)}
    return int if not fractional else Decimal if fractional == {Decimal} else float


def as_in_file(text: str) -> Number:
    """A file's size, with every digit."""
    return Decimal(text) if "." in text else int(text)


def plain_number(value: Any) -> Any:
    """As weights are taken: floats and whole numbers exactly, and other real numbers as floats."""
    is_other_real = isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral)
    return float(value) if is_other_real else value


def from_arrays(nodes: list[Node], us: Any, vs: Any, weights: Any, ids: Ids = None) -> Converted:
    numpy = sys.modules["numpy"]
    weights = numpy.ones(len(us), "int64") if weights is None else weights
    are_floats = weights.dtype.kind == "f"
    if not are_floats and not numpy.can_cast(weights.dtype, "int64"):
        return from_lists(nodes, us.tolist(), vs.tolist(), weights.tolist(), ids)
    names = Names(nodes, float if are_floats else int, ids)
    us, vs = (ends.astype("int64").tobytes() for ends in (us, vs))
    weights = weights.astype("float64" if are_floats else "int64").tobytes()
    labels, places = names.labels(), names.link_places()
    return names, _native.Builder.from_arrays(labels, us, vs, weights, are_floats, places)


def from_lists(
    nodes: list[Node], us: list[int], vs: list[int], weights: list[Any], ids: Ids = None
) -> Converted:
    return from_pairs(nodes, list(zip(us, vs, strict=True)), weights, ids)


def from_pairs(
    nodes: list[Node] | range,
    pairs: list[tuple[int, int]],
    weights: list[Any] | None,
    ids: Ids = None,
) -> Converted:
    """A range of nodes must start at 0. With no weights, every edge weighs 1."""
    number, weights = (int, None) if weights is None else plain_numbers(weights)
    names = Names(list(nodes), number, ids)
    labels = None if isinstance(nodes, range) else names.labels()
    return names, _native.Builder(len(nodes), labels, pairs, weights, names.link_places())


def plain_numbers(weights: list[Any]) -> tuple[Callable[[str], Number], list[Any]]:
    """The type of the results, and the weights in types that the compiled code takes."""
    kinds = set(map(type, weights))
    if kinds == {int}:
        return int, weights
    if str in kinds and any(isinstance(it, str) and _native.bit_rate(it) for it in weights):
        return plain_numbers(list(map(in_bits_a_second, weights)))
    if kinds != {float}:
        numpy_bool = getattr(sys.modules.get("numpy"), "bool_", None)
        if numpy_bool in kinds:
            weights = [int(weight) if type(weight) is numpy_bool else weight for weight in weights]
        kinds = {kind for kind in kinds - {numpy_bool} if not issubclass(kind, numbers.Integral)}
        if others := {kind for kind in kinds - {float} if issubclass(kind, numbers.Real)}:
            weights = [float(weight) if type(weight) in others else weight for weight in weights]
    # No result holds an infinite weight, so one alone does not turn them into floats.
    if float in kinds and all(it == math.inf for it in weights if type(it) is float):
        kinds.remove(float)
    return number_type(kinds), weights


def in_bits_a_second(weight: Any) -> Number:
    """One of some weights among which there are bit rates, such as "10G"."""
    if rate := _native.bit_rate(str(weight)):
        return as_in_file(rate)
    number = float(weight)
    if 0 < number < LEAST_BARE_RATE:
        raise ValueError(f"weight {weight} has no unit, but other links have bit rates")
    return int(number) if number.is_integer() else number
