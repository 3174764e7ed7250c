"""A series with no axis gets one when a sheet names it, or when a call returns it with others."""

import dataclasses
from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np

from calcdoc.axes.axis import Axes, Lineage, checksum, counted, shared_axis, stations_of
from calcdoc.axes.labelled import Labelled, axes_of
from calcdoc.axes.series import Series, labels_of

_LEAST_SHARE = 0.05


def named(series: Series, name: str, place: str) -> Series:
    """As it is once the line at `place` has bound it to this name."""
    array = series.value
    if array.ndim != 1 or not len(array):
        return series
    axes, lineage = axes_of(array), getattr(array, "lineage", None)
    rows = axes[-1].rows
    # After `x = x + a`, the old values of x must not name the stations.
    is_stale = (
        len(axes) == 1
        and (rows.kind, rows.name) == ("stations", name)
        and [rows.labels[0].numbers[row] for row in axes[0].places] != array.tolist()
    )
    if lineage and lineage.indices and len(axes) == 1 and len(array) == rows.count:
        lineage = None  # all its values in another order are a series of their own
    if rows.key and lineage and not is_stale:
        return series
    key = _key(series, name, place)
    if len(axes) > 1 and not rows.key:
        axes = (*axes[:-1], counted(rows.count, key))
    elif not rows.key or is_stale:
        # Stations that were moved go with the old ones by position, as a slice does.
        axis = stations_of(labels_of(series, name), place)
        axes = (dataclasses.replace(axis, taken="slice") if is_stale else axis,)
    return _with_axes(series, axes, lineage or Lineage(key))


def _key(series: Series, name: str, place: str) -> str:
    return f"{place} {name} {checksum(series.value.tolist())}"


def named_in_function(series: Series, name: str, place: str) -> Series:
    """It gets no axis, but is known again if the function both checks and returns it."""
    if series.value.ndim != 1 or getattr(series.value, "lineage", None) or not series.axes:
        return series
    return _with_axes(series, series.axes, Lineage(_key(series, name, place)))


def _with_axes(series: Series, axes: Axes, lineage: Lineage | None) -> Series:
    array = np.asarray(series.value).view(Labelled)
    vars(array).update(getattr(series.value, "__dict__", {}), axes=axes, lineage=lineage)
    copy = Series(array, series.dimensions, series.unit, series.stated)
    copy.digits = series.digits
    if origin := getattr(series, "origin", None):
        copy.origin = origin
    return copy


def share_axes(returned: Any, names: Sequence[str]) -> None:
    """Those with no axis take that of the first with their length. `names` unpack the result."""
    fields = _fields(returned, names)
    firsts: dict[int, Axes] = {}
    every = [
        (name, part) for name, part in fields if isinstance(part, Series) and part.value.ndim == 1
    ]
    lengths = [len(series) for _, series in every]
    for name, series in every:
        if len(series.axes) > 1 or any(axis.crosses for axis in series.axes):
            continue
        is_first = len(series) not in firsts or _are_other_stations(series, firsts[len(series)])
        if lengths.count(len(series)) > 1 and is_first:
            firsts[len(series)] = series.axes or (shared_axis(labels_of(series, name)),)
        if not series.axes and len(series) in firsts:
            series.value = _with_axes(series, firsts[len(series)], None).value


def _are_other_stations(series: Series, first: Axes) -> bool:
    """A second rising length opens an axis, unless it is as small as a deflection."""
    labels, rows = labels_of(series, ""), first[0].rows
    if series.axes or not labels.is_rising_length or not rows.is_rising_length:
        return False
    ours, theirs = (each[-1] - each[0] for each in (labels.numbers, rows.labels[0].numbers))
    return ours > _LEAST_SHARE * theirs


def _fields(returned: Any, names: Sequence[str]) -> list[tuple[str, Any]]:
    if isinstance(returned, dict):
        return [(str(key), part) for key, part in returned.items()]
    if isinstance(returned, tuple | list):
        if len(names) != len(returned):
            names = getattr(returned, "_fields", [""] * len(returned))
        return list(zip(names, returned, strict=True))
    if isinstance(returned, SimpleNamespace) or dataclasses.is_dataclass(returned):
        return list(getattr(returned, "__dict__", {}).items())
    return []
