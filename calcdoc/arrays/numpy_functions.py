"""The NumPy functions that keep units. Any other refuses a value that has one."""

from collections.abc import Callable
from typing import Any

import numpy as np

from calcdoc.arrays import algebra, matrices
from calcdoc.axes.agreement import joined
from calcdoc.axes.axis import KEEP_PLACES, in_list
from calcdoc.axes.envelopes import envelope_along
from calcdoc.axes.functions import interp, maximum, minimum, where
from calcdoc.axes.labelled import bare, labelled
from calcdoc.axes.selection import SEVERAL_AXES
from calcdoc.axes.series import Series, as_series, gather, require_same_stations
from calcdoc.diagnostics import CalcError
from calcdoc.units import dimensions as d
from calcdoc.units import functions
from calcdoc.units.labels import as_difference
from calcdoc.units.quantity import Quantity, alike, compare, make, numeric, unitless
from calcdoc.units.slips import reading_as_factor


def _method(name: str) -> Callable[..., Any]:
    return lambda first, *rest: getattr(numeric(first), name)(*rest)


def _relation(sign: str) -> Callable[..., Any]:
    return lambda left, right: compare(left, sign, right)


_RELATIONS = {
    "less": "<", "less_equal": "<=", "greater": ">", "greater_equal": ">=", "equal": "==",
    "not_equal": "!=",
}  # fmt: skip
_EXTREMES = ("max", "min", "amax", "amin")
_OVER_ALL_CASES = (*_EXTREMES, "where", "clip", "ndim", "size", "shape", "interp")
_SAME_NAME = "sqrt exp log log10 sin cos tan hypot floor ceil"
_UFUNCS: dict[str, Callable[..., Any]] = {
    **{name: getattr(functions, name) for name in _SAME_NAME.split()},
    "maximum": maximum,
    "minimum": minimum,
    "arcsin": functions.asin,
    "arccos": functions.acos,
    "arctan": functions.atan,
    "arctan2": functions.atan2,
    "add": _method("__add__"),
    "subtract": _method("__sub__"),
    "multiply": _method("__mul__"),
    "divide": _method("__truediv__"),
    "floor_divide": _method("__floordiv__"),
    "remainder": _method("__mod__"),
    "power": _method("__pow__"),
    "negative": _method("__neg__"),
    "absolute": _method("__abs__"),
    "fabs": _method("__abs__"),
    "square": lambda x: x**2,
    "cbrt": lambda x: np.sign(x) * abs(x) ** (1 / 3),
    "sign": lambda x: make(np.sign(x.value), d.NONE),
    "isnan": lambda x: np.isnan(x.value),
    "isfinite": lambda x: np.isfinite(x.value),
    **{name: _relation(sign) for name, sign in _RELATIONS.items()},
}


def _linspace(start: Any, stop: Any, *rest: Any, **options: Any) -> Any:
    return _between(np.linspace, [start, stop], rest, options)


def _between(function: Any, ends: list[Any], rest: Any, options: dict[str, Any]) -> Any:
    low, high = map(numeric, ends)
    model = alike(low, high, "step between")
    return make(function(low.value, high.value, *rest, **options), model.dimensions, model.unit)


def _join(parts: Any) -> Any:
    lifted = map(numeric, parts)
    return gather([item for part in lifted for item in (part if np.ndim(part) else [part])])


def _trapezoid(y: Any, x: Any) -> Any:
    heights, places = as_series(y) * 1, as_series(x)  # a temperature reading is no factor
    require_same_stations(places, heights)
    area = np.trapezoid(bare(heights.value), bare(places.value))
    return make(area, d.product(heights.dimensions, places.dimensions))


def _differences(
    values: Any, *rest: Any, prepend: Any = (), append: Any = (), **options: Any
) -> Any:
    ends = [[] if isinstance(one, tuple) and not one else [one] for one in (prepend, append)]
    return np.diff(_join([*ends[0], values, *ends[1]]), *rest, **options)


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "where": where,
    "interp": interp,
    "linspace": _linspace,
    "concatenate": _join,
    "hstack": _join,
    "append": lambda first, second: _join([first, second]),
    "clip": lambda x, low, high: minimum(maximum(x, low), high),
    "dot": lambda first, second: np.sum(as_series(first) * second),
    "trapezoid": _trapezoid,
}
_KEEP_UNIT = "sum cumsum mean median max min amax amin ptp diff sort flip unique copy zeros_like"
_IGNORE_UNIT = "argmax argmin argsort size shape ndim ones_like"


def apply_ufunc(ufunc: Any, method: str, inputs: tuple[Any, ...], options: dict[str, Any]) -> Any:
    if ufunc.__name__ == "matmul":
        return matrices.product(*inputs)
    if method == "__call__" and ufunc.__name__ in _UFUNCS and any(map(matrices.is_matrix, inputs)):
        return _each_entry(ufunc.__name__, inputs)
    # `array *= unit` passes out=; a new series takes the array's place instead.
    if method == "__call__" and ufunc.__name__ in _UFUNCS and set(options) <= {"out"}:
        return _UFUNCS[ufunc.__name__](*inputs)
    return _without_units(getattr(ufunc, method), ufunc.__name__, inputs, options)


def _each_entry(name: str, inputs: tuple[Any, ...]) -> Any:
    if name in _RELATIONS:
        return matrices.related(inputs[0], _RELATIONS[name], inputs[1])
    function: Any = {"add": matrices.add, "subtract": matrices.subtract}.get(name, _UFUNCS[name])
    if len(inputs) == 2:
        return matrices.each(function, *inputs)
    return matrices.each(lambda cell, _: function(numeric(cell)), inputs[0], 0)


def apply_function(function: Any, args: tuple[Any, ...], options: dict[str, Any]) -> Any:
    name, has_matrix = function.__name__, any(isinstance(one, matrices.Matrix) for one in args)
    if name in algebra.FUNCTIONS and not options and (name != "dot" or _has_rows(args)):
        return algebra.FUNCTIONS[name](*args)
    if has_matrix and name in ("max", "min", "amax", "amin", "sum", "mean", "copy"):
        return getattr(args[0], name.replace("am", "m"))(*args[1:], **options)
    if has_matrix and name in ("shape", "ndim", "size"):
        return getattr(args[0], name)
    if name not in _OVER_ALL_CASES and any(
        isinstance(argument, Series) and len(argument.axes) > 1 for argument in args
    ):
        raise CalcError(*SEVERAL_AXES)
    if name == "diff" and {"prepend", "append"} & set(options):
        return _differences(*args, **options)
    if name in _FUNCTIONS:
        return _FUNCTIONS[name](*args, **options)
    first = args[0] if args else None
    if not isinstance(first, Series) or not first.axes:
        return _on_numbers(function, args, options)
    along = args[1] if args[1:] else options.get("axis")
    if name in _EXTREMES and along is not None and len(first.axes) > 1:
        return envelope_along(first, "max" in name, along)
    is_simple = not (args[1:] or options)
    if name in ("sort", "flip") and is_simple:
        order = np.argsort(bare(first.value), kind="stable")
        result = first.at(order if name == "sort" else slice(None, None, -1))
        result.value = _in_list(result.value)
        return result
    result = _on_numbers(function, args, options)
    axis = in_list(first.axes[0])
    if name == "diff" and is_simple:
        axis = joined(axis.part(range(axis.count - 1)), axis.part(range(1, axis.count)))
    elif name not in KEEP_PLACES:
        return result
    if isinstance(result, Series):
        result.value = labelled(result.value, (axis,))
    return labelled(result, (axis,)) if isinstance(result, np.ndarray) else result


def _in_list(array: Any) -> Any:
    array.axes = tuple(map(in_list, array.axes))
    return array


def _on_numbers(function: Any, args: tuple[Any, ...], options: dict[str, Any]) -> Any:
    name, first = function.__name__, args[0] if args else None
    if isinstance(first, Quantity) and name in f"{_KEEP_UNIT} {_IGNORE_UNIT}".split():
        rest, named = _strip(args[1:], name), _strip(options, name)
        if first.dimensions == d.NONE or "initial" not in named:
            result, unit = function(np.asarray(first.value), *rest, **named), first.unit
            if unit and first.is_reading and name in ("sum", "cumsum", "zeros_like"):
                raise reading_as_factor(unit)
            unit = as_difference(unit) if unit and name in ("diff", "ptp") else unit
            return make(result, first.dimensions, unit) if name in _KEEP_UNIT.split() else result
    return function(*map(bare, _strip(args, name)), **_strip(options, name))


def _has_rows(arguments: tuple[Any, ...]) -> bool:
    return any(map(matrices.is_matrix, arguments))


def _without_units(function: Any, name: str, args: Any, options: dict[str, Any]) -> Any:
    return function(*_strip(args, name), **_strip(options, name))


def _strip(thing: Any, name: str) -> Any:
    if isinstance(thing, matrices.Matrix):
        return np.asarray(thing)
    if isinstance(thing, Quantity):
        hint = "divide by the unit first, and multiply by it afterwards: x / {0}"
        return unitless(thing, f"give {{}} to numpy.{name}, which knows no units", hint)
    if isinstance(thing, dict):
        return {key: _strip(item, name) for key, item in thing.items()}
    if isinstance(thing, list | tuple):
        return type(thing)(_strip(item, name) for item in thing)
    return thing
