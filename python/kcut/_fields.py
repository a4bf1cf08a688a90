"""Which column or attribute is what. The rule is the file reader's, in the compiled code."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeAlias

from . import _native
from ._build import AUTO, Capacity
from ._notes import note

SAMPLE_SIZE = _native.SAMPLE_SIZE

Field: TypeAlias = tuple[str, list[str]]
"""A name, and the first values as text."""


def field(name: Hashable, first_values: Iterable[Any]) -> Field:
    return str(name), [text(value) for value in first_values]


def text(value: Any) -> str:
    """As a file would have the value. A missing one is empty."""
    is_nan = isinstance(value, float) and value != value
    return "" if value is None or is_nan else str(value)


def choose_weight(fields: list[Field], are_columns: bool) -> int | None:
    place, notes = _native.choose_weight(fields, are_columns)
    note(*notes)
    return place


def choose_attribute(
    capacity: Capacity, keys: Sequence[Hashable], first_values: Callable[[Any], Iterable[Any]]
) -> Capacity:
    """The key of the weights, or None if every edge weighs 1."""
    if capacity is not AUTO:
        return capacity
    # These leave nothing to guess, and looking at the values would be most of a small call.
    if not keys or (len(keys) == 1 and keys[0] in ("capacity", "weight")):
        return keys[0] if keys else None
    place = choose_weight([field(key, first_values(key)) for key in keys], are_columns=False)
    return None if place is None else keys[place]
