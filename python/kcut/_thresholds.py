"""The one rule for a limit: a sum meets it just if the number that is reported for that sum does.

The compiled code compares exact sums. A float stands for all that round to it, so a limit on sums
of floats moves out to the end of that stretch.
"""

import decimal
import math
import numbers
import sys
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._names import Number

NUDGES_PER_STEP = 2**72
"""So small a share of the step between two floats is finer than the unit of any 128-bit sum."""


def at_least(limit: Any, number: Callable[[str], Number]) -> str:
    """The least exact sum that is reported as `limit` or more, if `number` reports it."""
    return exact_limit(limit, number, -math.inf)


def at_most(limit: Any, number: Callable[[str], Number]) -> str:
    """The greatest exact sum that is reported as `limit` or less."""
    return exact_limit(limit, number, math.inf)


def exact_limit(limit: Any, number: Callable[[str], Number], outward: float) -> str:
    value: Any = limit
    if isinstance(limit, numbers.Integral):
        value = int(limit)
    elif not isinstance(limit, numbers.Real | Decimal):
        return str(limit)
    elif number is float and not isinstance(limit, Fraction | Decimal):
        value = float(limit)
    if number is float and value == value and 0 < value < sys.float_info.max:
        return end_of_stretch(last_float_within(value, outward), outward)
    if isinstance(value, Fraction):
        inward = decimal.ROUND_CEILING if outward < 0 else decimal.ROUND_FLOOR
        return str(decimal.Context(38, inward).divide(value.numerator, value.denominator))
    return str(value)


def last_float_within(limit: Any, outward: float) -> float:
    nearest = float(limit)
    is_beyond = nearest < limit if outward < 0 else nearest > limit
    return math.nextafter(nearest, -outward) if is_beyond else nearest


def end_of_stretch(last: float, outward: float) -> str:
    """Halfway to the next float; or a hair short of that, if a tie would round to that one."""
    with decimal.localcontext(prec=1300):
        step = Decimal(math.nextafter(last, outward)) - Decimal(last)
        halfway = Decimal(last) + step / 2
        return str(halfway if float(halfway) == last else halfway - step / NUDGES_PER_STEP)
