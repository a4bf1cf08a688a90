"""Long lists of numbers, as the compiled code takes them: an array's stay in its own buffer."""

import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ._build import number_type, plain_numbers
from ._names import Number

INTEGER_FORMATS = frozenset("bBhHiIlLqQ")
FLOAT_FORMATS = frozenset("fd")


def flat(values: Iterable[Any], name: str) -> Sequence[Any]:
    """A view of an array of the machine's own numbers, or else a list."""
    data: Any = values
    if hasattr(data, "__array__") and "numpy" in sys.modules:
        data = sys.modules["numpy"].asanyarray(data)
        data = data.view("uint8") if data.dtype.kind == "b" else data
    if getattr(data, "ndim", 1) != 1:
        raise ValueError(f"{name} must have one dimension, not {data.ndim}")
    try:
        view = memoryview(data)
    except (TypeError, ValueError):
        view = None
    is_masked = hasattr(data, "filled")
    if view is not None and view.format in INTEGER_FORMATS | FLOAT_FORMATS and not is_masked:
        return view
    return list(data.tolist() if hasattr(data, "tolist") else data)


def holds_integers(values: Sequence[Any]) -> bool:
    """Whether `flat` has made a view of integers."""
    return isinstance(values, memoryview) and values.format in INTEGER_FORMATS


def sum_type(values: Sequence[Any]) -> Callable[[str], Number]:
    if isinstance(values, memoryview):
        return int if holds_integers(values) else float
    return number_type(set(map(type, values)))


def as_weights(values: Iterable[Any]) -> tuple[Callable[[str], Number], Sequence[Any]]:
    """The type of the results, and the weights."""
    weights = flat(values, "weights")
    return plain_numbers(weights) if isinstance(weights, list) else (sum_type(weights), weights)
