"""The functions of a sheet that make a series, or decide at each of its places."""

from collections.abc import Callable, Mapping, ValuesView
from dataclasses import replace
from functools import partial, reduce
from typing import Any

from calcdoc.axes.axis import CASE, named_rows, over, stations_of
from calcdoc.diagnostics import CalcError
from calcdoc.units.floats import anywhere
from calcdoc.units.functions import combine
from calcdoc.units.quantity import alike, make, numeric


def _extreme(function: Callable[..., float], values: tuple[Any, ...], over: Any) -> Any:
    is_alone = values[1] is None and not values[2:]
    if is_alone and not isinstance(numeric(values[0]).value, float):
        from calcdoc.axes.envelopes import envelope

        return envelope(series(values[0]), function is max, over)
    if over is not None:
        raise CalcError("over= goes with one series", 'as in maximum(M, over="pattern")')
    return reduce(partial(_extreme_of_two, function), values)


def _extreme_of_two(function: Callable[..., float], first: Any, second: Any) -> Any:
    best = combine(function, "compare", (first, second))
    array = getattr(best, "value", None)
    operands = [] if isinstance(array, float | None) else [numeric(first), numeric(second)]
    if any(getattr(operand.value, "governs", None) for operand in operands):
        from calcdoc.axes.labelled import axes_of, bare, chosen_governs, labelled, spread

        ours, theirs = (operand.value for operand in operands)
        axes = axes_of(array)
        is_first = spread(bare(ours), axes_of(ours), axes) == bare(array)
        best.value = labelled(bare(array), axes, chosen_governs(is_first, ours, theirs, axes))
    return best


def maximum(a: Any, b: Any = None, *others: Any, over: Any = None) -> Any:
    """The greatest of the arguments at each station; of one series, the greatest of its cases.

    `over` names the axis, or the axes, to take it over.
    """
    return _extreme(max, (a, b, *others), over)


def minimum(a: Any, b: Any = None, *others: Any, over: Any = None) -> Any:
    """The least of the arguments at each station; of one series, the least of its cases.

    `over` names the axis, or the axes, to take it over.
    """
    return _extreme(min, (a, b, *others), over)


def series(values: Any, axis: str | None = None) -> Any:
    """A series from a list of values of one kind, or from a dictionary of named cases.

    With `axis`, they cross with the values of any other axis.
    """
    from calcdoc.axes.series import as_series, labels_of, stacked

    if axis is not None and not (isinstance(axis, str) and axis.strip()):
        raise CalcError("axis must be a name in quotes", 'as in axis="pattern"')
    name = " ".join((axis or CASE).split())
    if isinstance(values, Mapping):
        if not values:
            raise CalcError("series() needs at least one case")
        cases = named_rows([*map(str, values)], name, "cases")
        return stacked(over(cases, crosses=True), list(values.values()))
    values = list(values) if isinstance(values, ValuesView) else values
    whole = as_series(values if hasattr(values, "__len__") else list(values))
    if axis is None:
        return whole
    if len(whole.axes) > 1 or not len(whole):
        raise CalcError("axis= names the one axis of a list or a dictionary that has values")
    if names := whole.axes[0].names if whole.axes else ():
        return stacked(over(named_rows(names, name, "cases"), crosses=True), list(whole))
    return stacked(replace(stations_of(labels_of(whole, name)), crosses=True), list(whole))


def where(test: Any, if_true: Any, if_false: Any) -> Any:
    """One of two values at each station, as the test falls there."""
    import numpy as np

    from calcdoc.axes.labelled import Labelled, aligned, chosen_governs, labelled

    outcomes = test if isinstance(test, Labelled) else np.asarray(test)
    if outcomes.dtype != bool:
        raise CalcError("the first argument of where() must be a comparison")
    yes, no = numeric(if_true), numeric(if_false)
    model = alike(yes, no, "choose between")
    arrays, axes = aligned([outcomes, yes.value, no.value])
    if len(counts := {len(array) for array in arrays if np.ndim(array)}) > 1:
        raise CalcError("cannot combine series of {} and {} values".format(*sorted(counts)))
    stated = yes.stated and no.stated and yes.unit == no.unit
    is_true = np.broadcast_to(arrays[0], tuple(counts))
    chosen = labelled(np.where(*arrays), axes, chosen_governs(is_true, yes.value, no.value, axes))
    return make(chosen, model.dimensions, model.unit, stated)


def interp(x: Any, xs: Any, ys: Any) -> Any:
    """Straight-line interpolation in the points (xs, ys). It never extrapolates."""
    import numpy as np

    from calcdoc.axes.labelled import like
    from calcdoc.axes.selection import SEVERAL_AXES
    from calcdoc.axes.series import require_same_stations

    at, known, values = numeric(x), series(xs), series(ys)
    if len(known.axes) > 1 or len(values.axes) > 1:
        raise CalcError(*SEVERAL_AXES)
    if len(known) != len(values) or len(known) < 2:
        raise CalcError(
            f"interp() needs two or more points, but got {len(known)} x and {len(values)} y values"
        )
    require_same_stations(known, values)
    if not (np.diff(np.asarray(known.value)) > 0).all():
        raise CalcError("the x values of interp() must rise from each to the next")
    if anywhere(at < known.at(0)) or anywhere(at > known.at(-1)):
        raise CalcError(f"{x} is outside the range of the points, {known.at(0)} to {known.at(-1)}")
    found = np.interp(at.value, known.value, values.value)
    return make(like(found, at.value), values.dimensions, values.unit)


def worked_along(values: Any, stations: Any, index: int) -> Any:
    """For the library: values that were found for these stations, and worked at only one."""
    from calcdoc.axes.labelled import Labelled

    values.value = values.value.view(Labelled)
    values.value.axes, values.value.worked_at = stations.axes, index
    return values
