"""The functions of a sheet that make a series, or decide at each of its places."""

from collections.abc import Callable, Mapping, ValuesView
from typing import Any

from calcdoc.axes.axis import BOTH_WAYS
from calcdoc.diagnostics import CalcError
from calcdoc.units.floats import anywhere
from calcdoc.units.functions import combine
from calcdoc.units.quantity import alike, make, numeric


def _extreme(function: Callable[[float, float], float], values: tuple[Any, ...]) -> Any:
    if values[1] is not None or values[2:] or isinstance(numeric(values[0]).value, float):
        return combine(function, "compare", values)
    from calcdoc.axes.series import envelope

    return envelope(function, values[0])


def maximum(a: Any, b: Any = None, *others: Any) -> Any:
    """The greatest of the arguments at each station; of one series, the greatest of its cases."""
    return _extreme(max, (a, b, *others))


def minimum(a: Any, b: Any = None, *others: Any) -> Any:
    """The least of the arguments at each station; of one series, the least of its cases."""
    return _extreme(min, (a, b, *others))


def series(values: Any) -> Any:
    """A series from a list of values of one kind, or from a dictionary of named cases."""
    from calcdoc.axes.series import as_series, of_cases

    if isinstance(values, Mapping):
        return of_cases(values)
    values = list(values) if isinstance(values, ValuesView) else values
    return as_series(values if hasattr(values, "__len__") else list(values))


def where(test: Any, if_true: Any, if_false: Any) -> Any:
    """One of two values at each station, as the test falls there."""
    import numpy as np

    from calcdoc.axes.labelled import aligned, named

    outcomes = np.asarray(test)
    if outcomes.dtype != bool:
        raise CalcError("the first argument of where() must be a comparison")
    yes, no = numeric(if_true), numeric(if_false)
    model = alike(yes, no, "choose between")
    arrays, cases = aligned([test if hasattr(test, "cases") else outcomes, yes.value, no.value])
    if len(counts := {len(one) for one in arrays if np.ndim(one)}) > 1:
        raise CalcError("cannot combine series of {} and {} values".format(*sorted(counts)))
    stated = yes.stated and no.stated and yes.unit == no.unit
    return make(named(np.where(*arrays), cases), model.dimensions, model.unit, stated)


def interp(x: Any, xs: Any, ys: Any) -> Any:
    """Straight-line interpolation in the points (xs, ys). It never extrapolates."""
    import numpy as np

    from calcdoc.axes.labelled import named

    at, known, values = numeric(x), series(xs), series(ys)
    if any(one.cases and one.cases.stations for one in (known, values)):
        raise CalcError(*BOTH_WAYS)
    if len(known) != len(values) or len(known) < 2:
        raise CalcError(
            f"interp() needs two or more points, but got {len(known)} x and {len(values)} y values"
        )
    if not (np.diff(known.value) > 0).all():
        raise CalcError("the x values of interp() must rise from each to the next")
    if anywhere(at < known[0]) or anywhere(at > known[-1]):
        raise CalcError(f"{x} is outside the range of the points, {known[0]} to {known[-1]}")
    found = np.interp(at.value, known.value, values.value)
    return make(named(found, getattr(at, "cases", None)), values.dimensions, values.unit)
