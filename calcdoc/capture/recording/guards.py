"""What guarded code calls as it runs. They are the same in a sheet, a function and a member."""

import builtins
import math
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from traceback import walk_tb
from types import FrameType, GeneratorType, MappingProxyType
from typing import Any

from calcdoc.axes.functions import interp
from calcdoc.capture.recording.lists import (
    NAN_HINT,
    Ordered,
    defined,
    doubt_joining,
    extreme,
    has_false,
    numbers_in,
)
from calcdoc.diagnostics import CalcError, doubt
from calcdoc.sheet.checks import truths_in
from calcdoc.sheet.columns import require_same_rows, warn_of_shuffled_cases
from calcdoc.sheet.data import DataTable, names_in
from calcdoc.units import dimensions as d
from calcdoc.units import labels, rates, strips
from calcdoc.units.catalogue import LATER
from calcdoc.units.functions import InDegrees, cot, doubt_degrees
from calcdoc.units.nested import holds_units
from calcdoc.units.products import as_power
from calcdoc.units.quantity import Quantity, Unit, make, with_digits

# Each kind that is worked from an angular speed, with the power of that speed.
_OF_RADIANS = (
    (d.POWER, 1), (d.MOMENT, -1), (d.dims(m=1, s=-1), 1), (d.dims(m=1, s=-2), 2), (d.FORCE, 2),
)  # fmt: skip
_ONCE_ONLY = (zip, map, filter, enumerate, GeneratorType)
_GUARDED = ("max", "min", "all", "any")


def _named(value: Quantity, name: str, frame: FrameType, is_global: bool) -> Quantity:
    if type(value.value) is float:
        return value
    from calcdoc.axes.naming import named, named_in_function
    from calcdoc.axes.series import Series

    place = f"{frame.f_code.co_filename}:{frame.f_lineno}"
    bind = named if is_global else named_in_function
    return bind(value, name, place) if isinstance(value, Series) else value


class Guards:
    """`swallowed` is the first error of ours that reached an `except` or a `with`."""

    def __init__(self, is_checking: Callable[[], bool]) -> None:
        self._is_checking = is_checking
        self.swallowed: CalcError | None = None
        self._spent: deque[Any] = deque(maxlen=50)
        self._before_star: list[dict[str, Any]] = []
        self._builtins: dict[tuple[int, bool, bool], Any] = {}

    def _slip(self, is_printed: bool, message: str, hint: str) -> None:
        """Code that is not printed, and that no check waits for, may have its reasons."""
        if is_printed or self._is_checking():
            raise CalcError(message, hint)
        doubt(message, hint)

    def ordered(self, value: Any, is_printed: bool) -> Any:
        """An operand of <, <=, > or >=. Of two lists, a sheet means every item."""
        if isinstance(value, Quantity | int | str):
            return value
        if isinstance(value, float):
            return defined(value)
        if type(value) in (list, tuple):
            if (values := numbers_in(value)) is not None and type(value) is list:
                return values
            is_numeric = all(isinstance(one, int | float | Quantity) for one in value)
            return Ordered(value) if is_numeric else value
        if getattr(value, "size", None) == 0:
            self._slip(is_printed, "cannot compare an empty series", "does a filter leave nothing?")
        elif getattr(getattr(value, "dtype", None), "kind", "") == "f" and (value != value).any():
            self._slip(is_printed, "cannot compare a value that is not a number (NaN)", NAN_HINT)
        return value

    def in_its_unit(self, value: Any) -> Any:
        """The argument of `float`."""
        is_named = isinstance(value, Quantity) and value.names_its_unit
        return labels.in_unit(value.value, value.unit) if is_named else value

    def tested(self, value: Any) -> Any:
        if type(value) in (list, tuple) and has_false(value):
            message = "Python takes a list as true, even where comparisons in it are false"
            self._slip(False, message, "write all(...) or any(...) around it")
        elif isinstance(value, str) and value.strip().casefold() in ("no", "n", "false", "0"):
            doubt(f'Python takes the text "{value}" as true', 'compare it, as in == "yes"')
        return value

    def builtin(self, function: Any, is_printed: bool, is_negated: bool = False) -> Any:
        """max, min, all or any, unless the name stands for something else here."""
        name = getattr(function, "__name__", "") if type(function) is type(max) else ""
        if name not in _GUARDED or id(function) != id(getattr(builtins, name)):
            return function
        key = id(function), is_printed, is_negated
        if key not in self._builtins:

            def stand_in(*values: Any, **options: Any) -> Any:
                if name in ("max", "min"):
                    return extreme(function, values, options)
                return function(self._truths(values[0], name, is_printed, is_negated), *values[1:])

            vars(stand_in)["stands_for"] = function
            self._builtins[key] = stand_in
        return self._builtins[key]

    def _truths(
        self, items: Iterable[Any], name: str, is_printed: bool, is_negated: bool
    ) -> Iterator[Any]:
        count = 0
        if isinstance(items, dict) and any(isinstance(one, bool) for one in items.values()):
            raise CalcError(f"{name} of a dictionary tests its names", "add .values() to it")
        for count, item in enumerate(items, 1):  # noqa: B007
            if name == "all" and is_printed and isinstance(item, float | Quantity):
                truths_in(item)
            yield self.tested(item)
        if not count and (name == "all" or is_negated):
            message = "there is nothing to check: the series is empty"
            self._slip(is_printed and name == "all", message, "does a filter leave nothing?")

    def add(self, left: Any, right: Any, in_comparison: bool, draws: bool) -> Any:
        if type(left) in (list, tuple):
            doubt_joining(left, "+", right, in_comparison, draws)
        return left + right

    def multiply(self, left: Any, right: Any, in_comparison: bool, draws: bool) -> Any:
        if type(left) is int or type(right) is int:
            doubt_joining(left, "*", right, in_comparison, draws)
        return left * right

    def matmul(self, left: Any, right: Any) -> Any:
        """Python has no @ for lists, and NumPy's for objects takes a bare 0 for a mismatch."""
        if not (holds_units(left) or holds_units(right) or type(left) is type(right) is list):
            return left @ right
        from calcdoc.arrays.matrices import product

        return product(left, right)

    def square(self, function: str, matrix: Any) -> Any:
        """The first argument of anyone's solve, inv or eigh. One with units is checked later."""
        if isinstance(matrix, list) or type(matrix).__name__ == "ndarray":
            from calcdoc.arrays.algebra import check_plain

            if not holds_units(matrix):
                check_plain(function, matrix)
        return matrix

    def updated(self, old: Any, sign: str, step: Any) -> Any:
        doubt_joining(old, sign, step, False, False)
        return step

    def angle(self, function: str, value: Any, has_right_angle: bool) -> Any:
        """The argument of anyone's sin, cos, tan, cot or radians."""
        if function == "cot":  # A sheet's own may take degrees, so the warning is left to ours.
            return InDegrees(value) if has_right_angle and type(value) is float else value
        if function != "radians":
            is_plain = has_right_angle and isinstance(value, float | int)
            doubt_degrees(function, InDegrees(value) if is_plain else value)
        elif isinstance(value, Quantity) and rates.is_angle(value.unit):
            raise CalcError("this is already an angle", "leave out radians(): sin(theta) is right")
        return value

    def listed(self, items: Any) -> Any:
        """The argument of NumPy's all or any."""
        if isinstance(items, Iterator):
            message = "NumPy takes a generator as true, and runs none of its comparisons"
            raise CalcError(message, "use Python's own all(...) or any(...)")
        return items

    def within(self, *arguments: Any) -> tuple[Any, ...]:
        """Those of NumPy's interp, which holds its end values beyond the points."""
        if not any(isinstance(one, Quantity) for one in arguments):
            try:
                interp(*arguments)
            except CalcError as error:
                doubt(error.message, "NumPy's interp gives a number all the same")
        return arguments

    def counted(self, whole: Any) -> Any:
        """The argument of len."""
        if isinstance(whole, DataTable) and names_in(whole) is None:
            doubt("len of a table counts its columns, and not its rows", "write len(table.rows)")
        return whole

    def unspent(self, source: Any) -> Any:
        """A name that a loop or a comprehension runs over."""
        if isinstance(source, _ONCE_ONLY):
            if any(source is one for one in self._spent):
                doubt("an earlier line has used up these values", "put list(...) around them")
            self._spent.append(source)
        return source

    def rows(self, rows: Any) -> Any:
        if isinstance(rows, list) and rows[1:] and rows[0] is rows[1]:
            hint = "write [[...] for _ in range(n)], or np.zeros((n, n))"
            doubt("these rows are all one list, so a change to one changes them all", hint)
        return rows

    def degrees(self, value: Any) -> Any:
        return InDegrees(value) if isinstance(value, float) else value

    def paired(self, *lists: Any) -> tuple[Any, ...]:
        """The arguments of zip."""
        require_same_rows(lists)
        warn_of_shuffled_cases(lists)
        views = [getattr(one, "mapping", one) for one in lists]
        keys = [list(one) for one in views if type(one) in (dict, MappingProxyType)]
        if any(one != keys[0] and set(one) == set(keys[0]) for one in keys):
            doubt(
                "these dictionaries have their keys in different orders", "pair their values by key"
            )
        counts = sorted(
            {
                len(one)
                for one in lists
                if isinstance(one, list | tuple | Quantity) or hasattr(one, "ndim")
            }
        )
        if counts[1:]:
            doubt(
                f"zip stops after {counts[0]} items, and leaves out the rest of {counts[-1]}",
                "give the lists the same length; if it is meant, write zip(..., strict=False)",
            )
        return lists

    def text(self, value: Any, *options: str) -> Any:
        """What is tested against these typed texts."""
        if isinstance(value, str) and value not in options:
            for near in (
                one for one in options if one.casefold().split() == value.casefold().split()
            ):
                doubt(f'"{value}" does not count as "{near}" here', "spell both in the same way")
        return value

    def last_option(self, value: Any, *options: str) -> Any:
        if isinstance(value, str) and value not in options:
            hint = "correct the text, or add an else for the other cases"
            doubt(f'no branch is for "{value}", so it gets no check', hint)
        return value

    def got(self, owner: Any, key: Any, default: Any) -> Any:
        """`owner.get(key, default)`."""
        if isinstance(owner, dict):
            self.text(key, *(one for one in owner if isinstance(one, str)))
        return owner.get(key, default)

    def stored(self, value: Any, array: Any) -> Any:
        is_plain = type(array).__name__ == "ndarray" and array.dtype.kind in "if"
        if is_plain and isinstance(value, Quantity) and any(value.dimensions):
            hint = "start a matrix as np.zeros((n, n)) * kN / m, and a vector as [0] * n"
            raise CalcError(f"an array of plain numbers cannot hold {value.kind}", hint)
        if (
            getattr(getattr(array, "dtype", None), "kind", "") == "i"
            and type(array).__name__ == "ndarray"
            and isinstance(value, float)
            and value % 1
        ):
            doubt(
                f"this array holds whole numbers, so {value:g} is stored as {int(value)}",
                "make it with dtype=float, or with a decimal point in its numbers",
            )
        return value

    def unconverted(self, value: Any, unit: str) -> Any:
        """A factor of a product that also has a 100, a 180, a 60 or a 3600."""
        if not isinstance(value, Quantity) or type(value) is Unit:
            return value
        if (unit == "rpm" and value.unit == (("rpm", 1),)) or (
            unit == "hour" and value.dimensions in (d.FLOW, d.FREQUENCY, d.dims(1, 0, -1))
        ):
            doubt(
                f"{value} already has its unit of time, but this line also converts it by hand",
                "leave out the 60 or 3600; to see it in another unit, use .to(...)",
            )
        elif value.unit == ((unit, 1),) and unit != "hour":
            what, number = ("a percentage", 100) if unit == "percent" else ("an angle", 180)
            doubt(
                f"{value} is already {what}, but this line also converts by {number}",
                f"leave out the {number}; to take out the number, divide by {unit}",
            )
        return value

    def over_pi(self, value: Any) -> Any:
        if isinstance(value, Quantity) and value.dimensions == d.FREQUENCY and value.rate:
            return make(value.value, d.FREQUENCY, rates.CYCLES)
        return value

    def rate(self, value: Any, role: str) -> Any:
        if not isinstance(value, Quantity) or value.dimensions != d.FREQUENCY:
            return value
        if role == "root":
            unit = rates.NAMED_ROOT if value.rate == "root" else value.unit
        elif value.rate in ("", "root") and not value.stated:
            unit = {"radians": rates.RADIANS, "cycles": rates.CYCLES}.get(role)
        else:
            return value
        return value if unit == value.unit else make(value.value, d.FREQUENCY, unit)

    def spread(self, value: Any, name: str, is_worked: bool, is_global: bool) -> Any:
        """A result's name settles whether it is per metre."""
        if not isinstance(value, Quantity):
            return value
        if value.unit and (is_worked or not value.stated):
            unit = strips.as_named(name, value.unit, value.dimensions)
            value = value if unit == value.unit else make(value.value, value.dimensions, unit)
        return _named(value, name, sys._getframe(1), is_global)

    def named(self, value: Any, name: str) -> Any:
        return _named(value, name, sys._getframe(1), True) if isinstance(value, Quantity) else value

    def returned(self, value: Any, *names: str) -> Any:
        """What a call gives to a line of a sheet, which may unpack it into these names."""
        if "calcdoc.axes.series" in sys.modules and not isinstance(value, Quantity | float):
            from calcdoc.axes.naming import share_axes

            share_axes(value, names)
        return value

    def revolutions(self, value: Any, has_pi: bool) -> Any:
        """A product, in a file that has speeds in rpm."""
        turns = dict(getattr(value, "unit", None) or ()).get("rpm")
        if has_pi and getattr(value, "dimensions", None) == d.FREQUENCY and not value.rate:
            return make(value.value, d.FREQUENCY, rates.CYCLES)
        if not turns or (value.dimensions, turns) not in _OF_RADIANS or isinstance(value, Unit):
            return value
        if not has_pi:
            what = (
                "power is torque times" if value.dimensions in (d.POWER, d.MOMENT) else "this needs"
            )
            doubt(f"rpm counts turns, but {what} radians", "write 2 * pi * n")
        if value.dimensions != d.POWER:
            return make(value.value, value.dimensions)
        return make(value.value, value.dimensions, as_power(value.unit))

    def turns(self, value: Any) -> Any:
        """What is about to be shown in rpm."""
        is_rate = isinstance(value, Quantity) and value.dimensions == d.FREQUENCY
        if is_rate and not value.rate and not value.stated:
            doubt(
                "this is taken as turns, but P / T and v / r count radians",
                "divide it by 2 * pi; if it does count turns, give it a name such as f_n first",
            )
        return value

    def star(self, is_done: bool) -> None:
        """Around `from sheet import *`, which may pass on the units or the cot that it imported."""
        names = sys._getframe(1).f_globals
        if not is_done:
            self._before_star.append(
                {name: names[name] for name in (*LATER, "cot") if name in names}
            )
        else:
            for name, old in self._before_star.pop().items():
                if type(names[name]) is Unit or names[name] is cot:
                    names[name] = old

    def figure(self, value: Any, *digits: str) -> Any:
        if type(value) is float:
            return with_digits(value, digits) if value == float(digits[0]) else value
        if isinstance(value, Quantity) and value.stated and value.unit:
            first = value.value if isinstance(value.value, float) else value.value[0]
            with suppress(ValueError):
                if math.isclose(labels.in_si(float(digits[0]), value.unit), first):
                    return with_digits(value, digits)
        return value

    def leaving(self, has_check: bool) -> None:
        error = sys.exception()
        if isinstance(error, CalcError):
            self.swallowed = self.swallowed or error
        elif isinstance(error, Exception) and not isinstance(error, ImportError):
            codes = [frame.f_code for frame, _ in walk_tb(error.__traceback__)][1:]
            if has_check or any({"check", "crosscheck"} & set(code.co_names) for code in codes):
                doubt(
                    f"a {type(error).__name__} was caught here, and may have cut off a check",
                    "use an if for the case that fails, so that the report shows it",
                )
