"""The greatest or least of a series over some of its axes, with what governs at each place."""

from typing import Any

import numpy as np

from calcdoc.axes.agreement import match_of
from calcdoc.axes.axis import ALL_EQUAL, Axes, Axis, size_of
from calcdoc.axes.labelled import Governs, axes_of, labelled
from calcdoc.axes.lookup import listed
from calcdoc.axes.series import Series
from calcdoc.diagnostics import CalcError
from calcdoc.units.floats import EQUALITY
from calcdoc.units.quantity import Quantity, make

_STATIONS = ("station", "stations")


def envelope(whole: Series, is_greatest: bool, over: Any) -> Any:
    return _envelope(whole, is_greatest, _reduced(axes_of(whole.value), over))


def envelope_along(whole: Series, is_greatest: bool, axis: Any) -> Any:
    """As NumPy's `axis=` asks for it: by the axis's place."""
    count = len(whole.axes)
    if type(axis) is not int or not -count <= axis < count:
        hint = 'name it, as in maximum(M, over="pattern")'
        raise CalcError(f"there is no axis {axis!r}: the {count} axes count from 0", hint)
    return _envelope(whole, is_greatest, [axis % count])


def _envelope(whole: Series, is_greatest: bool, gone: list[int]) -> Any:
    axes = axes_of(whole.value)
    kept = [place for place in range(len(axes)) if place not in gone]
    left = tuple(axes[place] for place in kept)
    indices = np.arange(len(whole)).reshape([axis.count for axis in axes])
    rivals = indices.transpose([*gone, *kept]).reshape(-1, size_of(left))
    values = np.asarray(whole.value)
    if not values.size:
        raise CalcError("there is no greatest or least value: the series is empty")
    best = (np.max if is_greatest else np.min)(values[rivals], axis=0)
    if not left:
        return make(best[0], whole.dimensions, whole.unit)
    noise = EQUALITY * np.abs(np.nan_to_num(values[rivals], posinf=0, neginf=0)).max(axis=0)
    noise += 1e-13 * np.abs(values[np.isfinite(values)]).max(initial=0)
    is_best = (values[rivals] == best) | (abs(np.nan_to_num(values[rivals]) - best) <= noise)
    winners = is_best.argmax(axis=0)
    earlier: Governs = getattr(whole.value, "governs", None) or {}
    won = rivals[winners, np.arange(len(best))]
    governs = _governs(tuple(axes[place] for place in gone), is_best, winners)
    governs |= {axis: positions[won] for axis, positions in earlier.items() if axis not in governs}
    return make(labelled(best, left, governs), whole.dimensions, whole.unit)


def _governs(axes: Axes, is_best: Any, winners: Any) -> Governs:
    """An axis along which nothing changes has no part in what governs."""
    shape = [axis.count for axis in axes]
    positions, grid = np.unravel_index(winners, shape), is_best.reshape([*shape, -1])
    governs = {}
    for place, axis in enumerate(axes):
        others = (*positions[:place], *positions[place + 1 :], np.arange(len(winners)))
        is_level = grid.all(axis=place)[others] & (axis.count > 1)
        governs[axis] = np.where(is_level, ALL_EQUAL, positions[place])
    return governs


def _reduced(axes: Axes, over: Any) -> list[int]:
    """Unless the sheet says otherwise: all its cases, or else all of it."""
    if over is None:
        cases = [place for place, axis in enumerate(axes) if axis.is_of_cases]
        return cases or list(range(len(axes)))
    wanted = over if isinstance(over, list | tuple) else [over]
    if not wanted:
        raise CalcError("over= names no axis")
    return sorted({_place_of(axes, name) for name in wanted})


def _name_of(axis: Axis) -> str:
    """Rows that several columns name go by none of them."""
    return axis.rows.name if axis.rows.name and len(axis.rows.labels) == 1 else _STATIONS[0]


def _place_of(axes: Axes, wanted: Any) -> int:
    names = [_name_of(axis) for axis in axes]
    hint = f"it has {listed(names)}"
    if isinstance(wanted, Series):
        own = axes_of(wanted.value)
        place = match_of(own[0], axes) if len(own) == 1 else None
        if place is None or axes[place].count != len(wanted):
            raise CalcError("the series has no axis like that of over=", hint)
        return place
    if not isinstance(wanted, str):
        raise CalcError("over= takes the name of an axis, in quotes", hint)
    for place, name in enumerate(names):
        if name.casefold() == wanted.casefold():
            return place
    keys = [labels.name for labels in axes[-1].rows.labels]
    if wanted.casefold() in map(str.casefold, keys):
        raise CalcError(
            f'"{wanted}" is no axis: the columns {listed(keys)} name the rows together',
            'pick the rows with a mask, as in max(M[t["Member"] == "B1"]), or leave out over=',
        )
    # Only a build learns the names that a sheet gives its stations.
    is_unknown = not Quantity.is_guarded and not axes[-1].rows.name
    if not axes[-1].crosses and (wanted.casefold() in _STATIONS or is_unknown):
        return len(axes) - 1
    raise CalcError(f'the series has no axis "{wanted}"', hint)
