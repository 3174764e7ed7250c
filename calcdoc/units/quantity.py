"""A forallpeople quantity that refuses every unit slip, and remembers the unit it was typed in."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from numbers import Real
from typing import Any, ClassVar, NoReturn

from forallpeople import Physical

from calcdoc.diagnostics import CalcError, doubt
from calcdoc.units import dimensions as d
from calcdoc.units import foreign, labels, rates, slips, strips
from calcdoc.units.dimensions import Dims
from calcdoc.units.floats import (
    NO_COMPLEX,
    NO_REAL_POWER,
    NOISE,
    anywhere,
    relate,
    undefined_where,
    whole,
)
from calcdoc.units.labels import Label
from calcdoc.units.latex import latex_of
from calcdoc.units.parsing import parse_unit
from calcdoc.units.products import unit_of_product
from calcdoc.units.slips import UnitError
from calcdoc.units.systems import choose, describe, system_of


class Quantity(Physical):  # type: ignore[misc]
    """A value in SI base units with its dimensions.

    `unit` is the unit it would like to be shown in; `stated` says that the sheet asked for it.
    The unit also tells its kind: an angle, a share, a rate in radians, or a temperature reading.
    `digits` are those of a figure as it was typed, one for each station. `origin` is set only on
    what comes straight from a data file, and `place` on an item that a series has just given.
    """

    __slots__ = ("digits", "origin", "place", "stated", "unit")
    factor, precision, prefixed = 1, 3, ""
    # The system for quantities that a sheet turns into text itself.
    text_system: ClassVar[str | None] = None
    is_guarded: ClassVar[bool] = False
    last_converted: ClassVar[Any] = None
    value: Any
    dimensions: Dims
    origin: Any
    place: Any

    def __init__(
        self, value: Any, dimensions: Dims, unit: Label | None = None, stated: bool = False
    ) -> None:
        self.value = value
        self.dimensions = dimensions  # type: ignore[misc]  # a slot of Physical
        self.unit = unit
        self.stated = stated
        self.digits: tuple[str, ...] = ()

    def to(self, unit: Quantity | str) -> Any:
        """The same quantity, shown in another unit."""
        label = parse_unit(unit) if isinstance(unit, str) else _label_of(unit)
        if labels.dims_of(label) != self.dimensions:
            raise UnitError(
                f"cannot show {self.kind} in {labels.as_text(label)}, "
                f"which measures {describe(labels.dims_of(label))}",
                "check the formula's units, or choose another unit"
                if anywhere(self.value != 0)
                else "a bare 0 in an earlier line may need its unit, as in 0 * kN",
            )
        converted = make(self.value, self.dimensions, _converted(self, label), True)
        Quantity.last_converted = converted
        return converted

    @property
    def kind(self) -> str:
        if self.dimensions == d.NONE and self.unit:
            named = "a percentage" if self.unit == labels.PERCENT else "a ratio"
            return "an angle" if rates.is_angle(self.unit) else named
        return "a temperature" if self.is_reading else describe(self.dimensions)

    @property
    def is_reading(self) -> bool:
        return bool(labels.zero_of(self.unit))

    @property
    def rate(self) -> rates.Rate:
        return rates.rate_of(self.unit, self.dimensions)

    def shown_in(self) -> Label:
        if self.stated and self.unit:
            return self.unit
        system = Quantity.text_system or system_of([self.unit or ()])
        return choose(self._size(), self.dimensions, system, self.unit)

    def _size(self) -> float:
        return float(abs(self.value))

    def __add__(self, other: Any) -> Any:
        return _add(self, other, 1)

    def __radd__(self, other: Any) -> Any:
        return _add(other, self, 1)

    def __sub__(self, other: Any) -> Any:
        return _add(self, other, -1)

    def __rsub__(self, other: Any) -> Any:
        return _add(other, self, -1)

    def __mul__(self, other: Any) -> Any:
        return NotImplemented if hasattr(other, "cells") else _multiply(self, other, 1)

    def __rmul__(self, other: Any) -> Any:
        return _multiply(other, self, 1)

    def __truediv__(self, other: Any) -> Any:
        return _multiply(self, other, -1)

    def __rtruediv__(self, other: Any) -> Any:
        return _multiply(other, self, -1)

    # Quantities never change, so `P += x` makes a new one.
    __iadd__, __isub__, __imul__, __itruediv__ = __add__, __sub__, __mul__, __truediv__

    def __floordiv__(self, other: Any) -> Any:
        return _whole_times(self, other)

    def __rfloordiv__(self, other: Any) -> Any:
        return _whole_times(other, self)

    def __mod__(self, other: Any) -> Any:
        return self - _whole_times(self, other) * other

    def __rmod__(self, other: Any) -> Any:
        return other - _whole_times(other, self) * self

    def __pow__(self, other: Any) -> Any:
        exponent = plain(other, "use {} as an exponent")
        if not isinstance(exponent, float):
            return make(plain(self, "raise {} to a series of powers") ** exponent, d.NONE)
        if self.is_reading and not isinstance(self, Unit):
            raise slips.reading_as_factor(self.unit or ())
        base = self.value
        if exponent != int(exponent):
            base = undefined_where(base < 0, base, NO_REAL_POWER)
        if exponent < 0:
            base = undefined_where(base == 0, base, "division by zero")
        value, dims = base**exponent, d.power(self.dimensions, exponent)
        if any(power != int(power) for power in dims):
            raise slips.broken_power(self.kind, self.typed_unit(), exponent)
        label = labels.raised(self.unit, exponent) if self.unit else None
        if isinstance(self, Unit) and label:
            return Unit(label)
        if dims == d.FREQUENCY and exponent == 0.5 and not rates.rate_of(label, dims):
            label = rates.FRESH_ROOT
        return make(value, dims, None if dims == d.NONE else label)

    def __rpow__(self, other: Any) -> Any:
        exponent = plain(self, "use {} as an exponent")
        return make(plain(other, "raise {} to a series of powers") ** exponent, d.NONE)

    def __neg__(self) -> Any:
        value = 2 * labels.zero_of(self.unit) - self.value if self.is_reading else -self.value
        digits = (f"-{text}".removeprefix("--") for text in self.digits)
        return with_digits(make(value, self.dimensions, self.unit, self.stated), tuple(digits))

    def __pos__(self) -> Any:
        return self

    def __abs__(self) -> Any:
        if self.is_reading:
            raise slips.reading_as_factor(self.unit or ())
        return make(abs(self.value), self.dimensions, self.unit, self.stated)

    def __lt__(self, other: Any) -> Any:
        return compare(self, "<", other)

    def __le__(self, other: Any) -> Any:
        return compare(self, "<=", other)

    def __gt__(self, other: Any) -> Any:
        return compare(self, ">", other)

    def __ge__(self, other: Any) -> Any:
        return compare(self, ">=", other)

    def __eq__(self, other: Any) -> Any:
        return NotImplemented if lift(other) is None else compare(self, "==", other)

    def __ne__(self, other: Any) -> Any:
        return NotImplemented if lift(other) is None else compare(self, "!=", other)

    def __hash__(self) -> int:
        return hash((f"{self.value:.8e}", self.dimensions))

    def __bool__(self) -> bool:
        return bool(self.value)

    @property
    def names_its_unit(self) -> bool:
        """Whether it comes straight from `.to`, so that `float` means its number in that unit."""
        has_size = self.dimensions != d.NONE and not self.is_reading
        return self is Quantity.last_converted and type(self) is Quantity and has_size

    def __float__(self) -> float:
        # In a build only float() itself may do this, and not math.sqrt, which calls the same.
        if self.names_its_unit and not Quantity.is_guarded:
            return float(labels.in_unit(self.value, self.shown_in()))
        if self.dimensions != d.NONE:
            raise UnitError(
                f"{self.kind} cannot be used as a plain number",
                "import sqrt, sin and the like from calcdoc, not from math; to take out the "
                f"number, divide by its unit: x / {self.typed_unit()}",
            )
        return float(self.value)

    def __int__(self) -> int:
        return int(float(self) if self.dimensions != d.NONE else unitless(self, "round {}"))

    def __round__(self, digits: int | None = None) -> NoReturn:
        unit = self.typed_unit()
        raise UnitError(
            f"cannot round {self.kind}: the answer depends on the unit",
            f"say which unit to round in: round(x / {unit}) * {unit}",
        )

    round = __round__

    def typed_unit(self) -> str:
        """Its unit as a sheet would type it after a `/`."""
        label = self.shown_in()
        return labels.as_python(label) if len(label) == 1 else f"({labels.as_python(label)})"

    def __format__(self, spec: str) -> str:
        label = self.shown_in()
        if spec.endswith("%"):
            return format(plain(self, "print {} as a percentage"), spec)
        number = labels.in_unit(self.value, label)
        text = format(number, spec or (".0f" if 1e4 <= abs(number) < 1e9 else ".4g"))
        return text + ("" if label in (labels.DEGREES, ()) else " ") + labels.as_text(label)

    def __repr__(self) -> str:
        return format(self, "")

    def _repr_latex_(self) -> str:
        return f"${latex_of(self)}$"

    # Jupyter would prefer forallpeople's own.
    def _repr_html_(self) -> None:
        return None

    _repr_markdown_ = _repr_html_

    def __reduce__(self) -> tuple[Any, ...]:
        return make, (self.value, self.dimensions, self.unit, self.stated)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        from calcdoc.arrays.numpy_functions import apply_ufunc

        return apply_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        from calcdoc.arrays.numpy_functions import apply_function

        return apply_function(function, args, options)

    # The rest of forallpeople's interface, for sheets that were written against it.
    def prefix(self, prefixed: str = "") -> Any:
        base = {d.LENGTH: "m", d.FORCE: "N", d.STRESS: "Pa", d.MOMENT: "Nm", d.LINE_LOAD: "N/m"}
        if not prefixed or self.dimensions not in base:
            return self
        return self.to(prefixed.removeprefix("unity") + base[self.dimensions])

    def si(self) -> Any:
        return self.to(Unit(choose(self._size(), self.dimensions, "SI")))

    def split(self, base_value: bool = True) -> tuple[Any, Any]:
        one = Quantity(1.0, self.dimensions) if base_value else Unit(self.shown_in())
        return self.value / one.value, one


class Unit(Quantity):
    """A named unit, or a product of them, with no number in front."""

    __slots__ = ()

    def __init__(self, label: Label) -> None:
        super().__init__(labels.size_of(label), labels.dims_of(label), label, True)

    def __reduce__(self) -> tuple[Any, ...]:
        return Unit, (self.unit,)


class Ratio(float):
    """A plain number whose units have cancelled, and that may be shown as an angle or a share."""

    __slots__ = ()

    def to(self, unit: Quantity | str) -> Any:
        return Quantity(float(self), d.NONE).to(unit)


class Figure(Ratio):
    """A plain number that remembers how it was typed: 0.850 says more than 0.85."""

    digits: tuple[str, ...] = ()
    place: Any


def with_digits(value: Any, digits: tuple[str, ...]) -> Any:
    """For a value that was just made, and that nothing else holds."""
    if digits and isinstance(value, float):
        value = Figure(value)
    if digits:
        value.digits = digits
    return value


def make(value: Any, dims: Dims, unit: Label | None = None, stated: bool = False) -> Any:
    """A quantity, a series or, where the units have cancelled, a plain number."""
    if type(value) is not float:
        if getattr(value, "ndim", False):
            from calcdoc.axes.series import Series

            return Series(value, dims, unit, stated)
        if isinstance(value, complex):
            raise CalcError(NO_REAL_POWER)
        value = float(value)
    return Ratio(value) if dims == d.NONE and not unit else Quantity(value, dims, unit, stated)


def lift(thing: Any) -> Quantity | None:
    """A number, list or array as a quantity; None for what is not numeric."""
    if isinstance(thing, Quantity):
        return thing
    if isinstance(thing, float | int | Real):
        number = Quantity(float(thing), d.NONE)
        number.digits = thing.digits if isinstance(thing, Figure) else ()
        return number
    if isinstance(thing, Physical):
        return Quantity(thing.value, thing.dimensions)
    if not isinstance(thing, list | tuple | str) and foreign.library_of(thing):
        magnitude, dims, label = foreign.from_pint(thing)
        inner = numeric(magnitude)  # pint takes one of ours for a magnitude
        label = label if inner.dimensions == d.NONE and not inner.unit else None
        return numeric(make(inner.value, d.product(dims, inner.dimensions), label, bool(label)))
    if isinstance(thing, list | tuple | range) or hasattr(thing, "__array__"):
        from calcdoc.axes.series import gather

        return gather(thing)
    return None


def numeric(thing: Any) -> Quantity:
    lifted = lift(thing)
    if lifted is None:
        if isinstance(thing, complex):
            raise CalcError(*NO_COMPLEX)
        what = f'the text "{thing}"' if isinstance(thing, str) else type(thing).__name__
        raise CalcError(f"expected a number, but got {'nothing' if thing is None else what}")
    return lifted


def plain(thing: Any, action: str, hint: str = "") -> Any:
    """The float or array in a value that must have no unit."""
    lifted = numeric(thing)
    if lifted.dimensions != d.NONE:
        unit = lifted.typed_unit()
        hint = hint or "make the units cancel, or say which unit the formula expects: x / {0}"
        raise UnitError(f"cannot {action.format(lifted.kind)}", hint.format(unit))
    return lifted.value


def unitless(thing: Any, action: str, hint: str = "") -> Any:
    """As `plain`, for what would differ between degrees and radians, or percent and a share."""
    if isinstance(thing, Quantity) and thing.dimensions == d.NONE and thing.unit:
        unit = thing.typed_unit()
        raise UnitError(f"cannot {action.format(thing.kind)}", f"divide by its unit: x / {unit}")
    return plain(thing, action, hint)


def alike(left: Quantity, right: Quantity, verb: str) -> Quantity:
    """The operand whose unit the pair shares. A bare zero goes with any unit."""
    _match_lengths(left, right)
    if d.TEMPERATURE in (left.dimensions, right.dimensions) and left.is_reading != right.is_reading:
        raise slips.reading_with_difference(verb, (left if left.is_reading else right).unit or ())
    for bare, other in ((left, right), (right, left)):
        if bare.dimensions != d.NONE or bare.unit:
            continue
        if not anywhere((bare.value != 0) & (abs(bare.value) != math.inf)):
            return other
        if other.dimensions != d.NONE or (
            other.unit
            and not (
                verb == "compare" and slips.is_utilisation(bare._size(), other.unit, other._size())
            )
            and slips.lacks_its_unit(bare._size(), other.unit, other.stated, verb == "compare")
        ):
            raise UnitError(
                f"cannot {verb} {left.kind} and {right.kind}",
                f"give the number its unit, such as {bare._size():g} * {other.typed_unit()}",
            )
        return bare
    if left.dimensions != right.dimensions or _is_angle_and_share(left.unit, right.unit):
        hint = "both sides must be the same kind of quantity"
        if not (anywhere(left.value != 0) and anywhere(right.value != 0)):
            hint += "; a bare 0 in an earlier max() or min() may need its unit"
        raise UnitError(f"cannot {verb} {left.kind} and {right.kind}", hint)
    if left.dimensions[2] < 0 and left.rate != right.rate:
        slips.refuse_mixed_rates(left.rate, right.rate)
        return left if left.rate and right.rate in ("", "root") else right
    if strips.runs_in(left.unit) != strips.runs_in(right.unit):
        # In d − a/2, the depth `a` may have come from steel per metre.
        is_depth = verb == "subtract" and left.dimensions == d.LENGTH
        return left if is_depth or strips.runs_in(left.unit) < 0 else right
    return left if left.unit and (not right.unit or left._size() >= right._size()) else right


def _is_angle_and_share(first: Label | None, second: Label | None) -> bool:
    return {first, second} == {labels.DEGREES, labels.PERCENT}


def _converted(value: Quantity, label: Label) -> Label:
    """The label for `.to(label)`, which changes a value's unit and never its kind."""
    slips.refuse_mixed_rates(value.rate, rates.rate_of(label, value.dimensions))
    if _is_angle_and_share(value.unit, label):
        doubt(
            "a slope in percent is the tangent of an angle, and not the angle",
            "write atan(slope) or tan(angle)",
        )
    if value.is_reading and label in ((("delta_degC", 1),), (("delta_degF", 1),)):
        raise slips.reading_as_factor(value.unit or ())
    if not labels.zero_of(label) or value.is_reading:
        return label
    if value.unit != (("K", 1),) and "K" not in dict(value.unit or ()) and value.unit:
        return labels.as_difference(label)
    if anywhere(value.value < slips.COLDEST):
        raise UnitError(
            f"{value} may be a difference, or an absolute temperature",
            f"for a difference, write .to(delta_{labels.as_python(label)})",
        )
    return label


def _match_lengths(left: Quantity, right: Quantity) -> None:
    if type(left.value) is not float and type(right.value) is not float:
        counts = len(left.value), len(right.value)
        each = [getattr(side.value, "axes", ()) for side in (left, right)]
        is_for_axes = all(each) or any(axis.crosses for axes in each for axis in axes)
        if counts[0] != counts[1] and not is_for_axes:
            raise CalcError("cannot combine series of {} and {} values".format(*counts))


def _for_matrices(*operands: Any) -> Any:
    """The module that deals with them, if one is a matrix."""
    for one in operands:
        if not isinstance(one, _SINGLE) and (
            (isinstance(one, list | tuple) and one and hasattr(one[0], "__len__"))
            or getattr(one, "ndim", False)
        ):
            from calcdoc.arrays import matrices

            if matrices.is_matrix(one):
                return matrices
    return None


_SINGLE = (Quantity, float, int)


def _add(first: Any, second: Any, sign: int) -> Any:
    if matrices := _for_matrices(first, second):
        return matrices.each(matrices.add if sign > 0 else matrices.subtract, first, second)
    left, right = numeric(first), numeric(second)
    if d.TEMPERATURE in (left.dimensions, right.dimensions) and (
        left.is_reading or right.is_reading
    ):
        return _add_on_scale(left, right, sign)
    model = alike(left, right, "add" if sign > 0 else "subtract")
    return make(_sum(left.value, sign * right.value), model.dimensions, model.unit)


def _sum(first: Any, second: Any) -> Any:
    total = first + second
    return total - total * (abs(total) < NOISE * abs(first))


def _add_on_scale(left: Quantity, right: Quantity, sign: int) -> Any:
    """Two readings have a difference, and a reading may be moved by one."""
    if left.is_reading and right.is_reading and sign < 0:
        model = alike(left, right, "subtract")
        is_mixed = left.unit != right.unit
        unit = (("delta_degC", 1),) if is_mixed else labels.as_difference(model.unit or ())
        return make(_sum(left.value, -right.value), d.TEMPERATURE, unit)
    reading, step = (left, right) if left.is_reading else (right, left)
    if step.is_reading:
        if not (_is_lenient(left) and _is_lenient(right)):
            raise UnitError(
                "cannot add two temperature readings",
                f"write a difference as 20 * delta_{labels.as_python(step.unit or ())}, "
                "and a mean as T_1 + (T_2 - T_1) / 2",
            )
        step = _as_factor(step)
    if sign < 0 and reading is right:
        raise slips.reading_with_difference("subtract", right.unit or ())
    if step.dimensions == d.NONE and abs(step._size() - 273.15) < 0.2:
        raise slips.absolute_by_hand()
    alike(_without_zero(reading), step, "add")
    slips.doubt_step(reading.value, sign * step.value, step.unit)
    return make(reading.value + sign * step.value, d.TEMPERATURE, reading.unit)


def _without_zero(reading: Quantity) -> Quantity:
    """So many degrees of difference."""
    unit = reading.unit or ()
    if isinstance(reading, Unit):
        return Unit(labels.as_difference(unit))
    value = labels.in_unit(reading.value, unit) * labels.size_of(unit)
    return numeric(make(value, d.TEMPERATURE, labels.as_difference(unit), reading.stated))


def _is_lenient(reading: Quantity) -> bool:
    """forallpeople has one degree for readings and differences, so its sheets may mean either."""
    return isinstance((reading.unit or ())[0][0], labels.OwnUnit)


def _as_factor(value: Quantity) -> Quantity:
    if not value.is_reading:
        return value
    if not isinstance(value, Unit):
        error = slips.reading_as_factor(value.unit or ())
        if not _is_lenient(value):
            raise error
        doubt(f"{value} is taken here as a difference of temperature", error.hint)
    return _without_zero(value)


def _multiply_on_scale(left: Quantity, right: Quantity, sign: int) -> Any:
    unit = right.unit or ()
    if isinstance(right, Unit) and right.is_reading and sign > 0 and left.kind == d.WORDS[d.NONE]:
        return make(labels.in_si(left.value, unit), d.TEMPERATURE, unit, True)
    if isinstance(right, Unit) and left.is_reading:
        if sign < 0 and right.dimensions == d.TEMPERATURE and not isinstance(left, Unit):
            return make(labels.in_unit(left.value, _converted(left, unit)), d.NONE)
        if left.stated:
            left = _without_zero(left)  # a compound unit, as in 10 * degC / m
    return _multiply(_as_factor(left), _as_factor(right), sign)


def _multiply(first: Any, second: Any, sign: int) -> Any:
    if matrices := _for_matrices(first, second):
        return matrices.each(operator.mul if sign > 0 else operator.truediv, first, second)
    left, right = numeric(first), numeric(second)
    _match_lengths(left, right)
    if d.TEMPERATURE in (left.dimensions, right.dimensions) and (
        left.is_reading or right.is_reading
    ):
        return _multiply_on_scale(left, right, sign)
    if sign > 0:
        value, dims = left.value * right.value, d.product(left.dimensions, right.dimensions)
    else:
        value = left.value / undefined_where(right.value == 0, right.value, "division by zero")
        dims = d.product(left.dimensions, d.power(right.dimensions, -1))
    bare = left.dimensions == d.NONE and not left.unit
    # After a mass, gravity is a factor and no part of its unit.
    if isinstance(right, Unit) and (bare or (left.stated and right.unit != labels.GRAVITY)):
        label = labels.typed_product(left.unit or (), labels.raised(right.unit or (), sign))
        if dims != d.NONE or bare or _is_ratio(left, right):
            return (
                Unit(label) if isinstance(left, Unit) and label else make(value, dims, label, True)
            )
        if d.NONE in (left.dimensions, right.dimensions):
            return make(value, dims)
    return make(value, dims, unit_of_product(left, right, sign, dims))


def _is_ratio(left: Quantity, right: Quantity) -> bool:
    """Whether this is a unit such as mm/m, which `.to()` and inputs may use."""
    return isinstance(left, Unit) and left.unit != right.unit


def _label_of(unit: Any) -> Label:
    if not isinstance(unit, Unit) or not unit.unit:
        raise UnitError(
            f".to() takes a unit, but got {unit!r}",
            "write the unit alone, as in .to(kN * m); has a variable taken the unit's name?",
        )
    return unit.unit


def rounded(number: Any, direction: Callable[[float], int]) -> Any:
    """A count stays a Python int, so that it can index a list or set a range."""
    result = whole(number, direction)
    return result if isinstance(result, int) else make(result, d.NONE)


def _whole_times(first: Any, second: Any) -> Any:
    alike(numeric(first), numeric(second), "find whole multiples of")
    return rounded(numeric(numeric(first) / second).value, math.floor)


def compare(first: Any, relation: str, second: Any) -> Any:
    if matrices := _for_matrices(first, second):
        return matrices.related(first, relation, second)
    left, right = numeric(first), numeric(second)
    alike(left, right, "compare")
    if isinstance(left.value, float) and isinstance(right.value, float):
        return relate(left.value, relation, right.value)
    from calcdoc.axes.labelled import aligned, labelled

    (ours, theirs), axes = aligned([left.value, right.value])
    outcome = relate(ours, relation, theirs)
    return outcome if isinstance(outcome, bool) else labelled(outcome, axes)
