"""Mathematical functions that respect units, for single values and series alike."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

from calcdoc.diagnostics import CalcError, doubt
from calcdoc.units import dimensions as d
from calcdoc.units.floats import undefined_where
from calcdoc.units.labels import DEGREES
from calcdoc.units.quantity import Quantity, alike, make, numeric, plain, rounded, unitless
from calcdoc.units.slips import REGROUP, UnitError

pi = math.pi


def _each(function: Callable[..., float], *values: Any) -> Any:
    """`function` of floats, at every station where an argument is an array."""
    if all(type(value) is float for value in values):
        try:
            return function(*values)
        except ValueError:
            raise CalcError(f"{function.__name__} is not defined for {values[0]:g}") from None
    import numpy as np

    from calcdoc.axes.labelled import aligned, common_governs, labelled

    def or_blank(*arguments: float) -> float:
        try:
            return function(*arguments)
        except ValueError:
            return math.nan

    with np.errstate(invalid="ignore", divide="ignore"):
        arrays, axes = aligned(values)
        results = np.vectorize(or_blank, otypes=[float])(*arrays)
        return labelled(results, axes, common_governs(values, axes))


def sqrt(x: Any) -> Any:
    """Square root. The unit must have one: an area does, a stress does not."""
    value = numeric(x)
    if any(power % 2 for power in value.dimensions):
        unit = value.typed_unit()
        raise UnitError(
            f"cannot take the square root of {value.kind}",
            f"say which unit the formula expects: sqrt(x / {unit}) * {unit}"
            if value.dimensions == d.STRESS
            else f"{REGROUP}; or else write sqrt(x / {unit}), times the unit that it gives",
        )
    undefined_where(value.value < 0, value.value, "cannot take the square root of a negative value")
    return value**0.5


def _of_number(function: Callable[[float], float], x: Any) -> Any:
    return _each(function, plain(x, f"take {function.__name__} of {{}}"))


class InDegrees(float):
    """What `math.degrees` gave."""


def doubt_degrees(name: str, x: Any) -> None:
    """A plain number that was typed, or simply worked from typed ones, and is large for radians."""
    if isinstance(x, Quantity) and (x.unit or x.dimensions != d.NONE):
        return
    numbers = x.value if isinstance(x, Quantity) else x
    numbers = numbers.tolist() if hasattr(numbers, "tolist") else numbers
    numbers = numbers if isinstance(numbers, list) else [numbers]
    if not numbers or not all(isinstance(one, int | float) and abs(one) < 1e6 for one in numbers):
        return
    largest = max(numbers, key=abs)
    # Sixths and hundredths, as 2/3 of 32.5 or 45 less half of 32.3 give.
    is_typed = all(abs(one * 600 - round(one * 600)) < 1e-7 for one in numbers)
    is_whole = (type(x) is int and abs(x) >= 4) or isinstance(x, InDegrees)
    if is_whole or (is_typed and abs(largest) > 2 * pi):
        doubt(f"{name}({largest:g}) is in radians", f"for degrees, write {largest:g} * deg")


def _of_angle(function: Callable[[float], float], x: Any) -> Any:
    doubt_degrees(function.__name__, x)
    return make(_of_number(function, x), d.NONE)


def exp(x: Any) -> Any:
    """e to the power of a plain number."""
    return make(_of_number(math.exp, x), d.NONE)


def log(x: Any) -> Any:
    """Natural logarithm."""
    return make(_of_number(math.log, x), d.NONE)


def log10(x: Any) -> Any:
    """Logarithm to base 10."""
    return make(_of_number(math.log10, x), d.NONE)


def sin(x: Any) -> Any:
    """Sine of an angle. A plain number is in radians."""
    return _of_angle(math.sin, x)


def cos(x: Any) -> Any:
    """Cosine of an angle. A plain number is in radians."""
    return _of_angle(math.cos, x)


def tan(x: Any) -> Any:
    """Tangent of an angle. A plain number is in radians."""
    return _of_angle(math.tan, x)


def cot(x: Any) -> Any:
    """Cotangent of an angle. A plain number is in radians."""
    doubt_degrees("cot", x)
    angle = plain(x, "take cot of {}")
    sine = _each(math.sin, angle)
    # In floats the sine of 180° is 1e-16, whose inverse would pass for a result.
    is_flat = abs(sine) <= 1e-15 * abs(angle)
    sine = undefined_where(is_flat, sine, "cot is not defined for 0°, or a multiple of 180°")
    return make(_each(math.cos, angle) / sine, d.NONE)


def asin(x: Any) -> Any:
    """The angle with this sine."""
    return make(_of_number(math.asin, x), d.NONE, DEGREES)


def acos(x: Any) -> Any:
    """The angle with this cosine."""
    return make(_of_number(math.acos, x), d.NONE, DEGREES)


def atan(x: Any) -> Any:
    """The angle with this tangent."""
    return make(_of_number(math.atan, x), d.NONE, DEGREES)


def atan2(y: Any, x: Any) -> Any:
    """The angle of the point (x, y)."""
    rise, run = numeric(y), numeric(x)
    alike(rise, run, "take the angle of")
    return make(_each(math.atan2, rise.value, run.value), d.NONE, DEGREES)


def combine(function: Callable[[float, float], float], verb: str, values: Any) -> Any:
    def pair(first: Any, second: Any) -> Any:
        left, right = numeric(first), numeric(second)
        model = alike(left, right, verb)
        undefined = (left.value != left.value) | (right.value != right.value)
        value = _each(function, left.value, right.value)
        value = undefined_where(undefined, value, f"cannot {verb} a value that is not a number")
        return make(value, model.dimensions, model.unit)

    return reduce(pair, values)


def hypot(x: Any, y: Any, *others: Any) -> Any:
    """The root of the sum of squares."""
    return combine(math.hypot, "combine", (x, y, *others))


def floor(x: Any) -> Any:
    """The whole number at or below a plain number."""
    hint = "say which unit to round in: floor(x / {0}) * {0}"
    return rounded(unitless(x, "round {} down", hint), math.floor)


def ceil(x: Any) -> Any:
    """The whole number at or above a plain number."""
    hint = "say which unit to round in: ceil(x / {0}) * {0}"
    return rounded(unitless(x, "round {} up", hint), math.ceil)
