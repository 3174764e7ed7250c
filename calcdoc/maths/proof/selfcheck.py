"""Finds the fewest figures at which a printed line gives its printed result."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from calcdoc.maths.marks.numbers import ALL_FIGURES, AS_DEFINED
from calcdoc.maths.proof.readback import UnreadableError
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Value, member
from calcdoc.units import labels
from calcdoc.units.dimensions import NONE
from calcdoc.units.quantity import Quantity

# A hair inside 0.2 %, so that another program's floats reach the same verdict.
TOLERANCE = 1.999e-3
_STEPS = (AS_DEFINED, 4, 5, 6, 7, 8, 9, 10, 12, 14, ALL_FIGURES)
_NOISE = 1e-14
_Printed = TypeVar("_Printed")


class MismatchError(Exception):
    """No number of figures makes the line true, so it must not be printed as mathematics."""


def fewest_figures(
    print_at: Callable[[int], _Printed], is_true: Callable[[_Printed], bool]
) -> _Printed:
    for figures in _STEPS:
        printed = print_at(figures)
        try:
            if is_true(printed):
                return printed
        except UnreadableError:
            continue  # rounding can leave a zero to divide by
    raise MismatchError


def agrees(worked: Any, result: Any, tolerance: float, noise: float = 0) -> bool:
    if not isinstance(worked, Quantity) or not isinstance(result, Quantity):
        return type(worked) is type(result) and worked is not None and bool(worked == result)
    scale = result.unit if result.unit and result.is_reading else ()
    numbers = (labels.in_unit(one.value, scale) if scale else one.value for one in (worked, result))
    ours, theirs = (v if isinstance(v, float) else v.tolist() for v in numbers)
    if worked.dimensions != result.dimensions and not (worked.dimensions == NONE and ours == 0):
        return False
    if isinstance(ours, list) and isinstance(theirs, list) and len(ours) == len(theirs):
        noise = _NOISE * max(map(abs, theirs))
        pairs = list(zip(ours, theirs, strict=True))
    elif isinstance(ours, float) and isinstance(theirs, float):
        pairs = [(ours, theirs)]
    else:
        return False
    return all(math.isclose(a, b, rel_tol=tolerance, abs_tol=0 if b else noise) for a, b in pairs)


def noise_of(expression: e.Expression, station: int | None) -> float:
    """Below this, the expression's value is what floats leave of a zero."""
    try:
        size = _size(expression, station)
    except (ArithmeticError, ValueError):
        return 0
    return _NOISE * size if math.isfinite(size) else 0


def denoised(value: Value, noise: float) -> Value:
    is_noise = isinstance(value, Amount) and abs(value.si) < noise
    return replace(value, si=0.0) if is_noise and isinstance(value, Amount) else value


def _size(expression: e.Expression, station: int | None) -> float:
    """Its magnitude if none of its terms cancelled. It errs low, so no true value is lost."""
    match expression:
        case e.Number(text, unit):
            return abs(float(text)) * labels.size_of(unit)
        case e.UnitName(label):
            return labels.size_of(label)
        case e.Constant():
            return 1
        case e.Sum(terms):
            return sum(_size(term, station) for _, term in terms)
        case e.Product(factors):
            if any(sign < 0 and not _is_exact(factor) for sign, factor in factors):
                return 0
            return math.prod(_size(factor, station) ** sign for sign, factor in factors)
        case e.Operation("**", base, e.Number(text)) if _is_exact(base):
            return float(_size(base, station) ** float(text))
        case e.Prefixed(_, operand) | e.Choice(_, _, operand) | e.Call(_, "abs", [operand]):
            return _size(operand, station)
        case e.Call(_, "sin" | "cos" | "tan" | "cot", [angle]) if _is_exact(angle):
            return min(_size(angle, station), 1)
        case e.Picked(_, options, index):
            return _size(options.members[index], station)
        case (
            e.Variable(value=value) | e.Given(value) | e.Call(value=value) | e.Selected(value=value)
        ) if value is not None:
            own = member(value, station)
            return abs(own.si) if isinstance(own, Amount) else 0
    return 0


def _is_exact(expression: e.Expression) -> bool:
    """Whether its size is its value: nothing in it can cancel."""
    parts = e.walk(expression)
    return not any(isinstance(part, e.Sum | e.Call) for part in parts)
