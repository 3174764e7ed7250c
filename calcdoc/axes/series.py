"""A quantity with one value for each place on its axes."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from types import FrameType
from typing import Any

import numpy as np

from calcdoc.axes.agreement import crossed, match_of, require_agreement
from calcdoc.axes.axis import NO_ONE_CASE, Axes, Axis, Labels, axis_through, size_of, stations_among
from calcdoc.axes.labelled import Labelled, axes_of, bare, governs_of, labelled, like, spread
from calcdoc.axes.selection import Way, as_one_name, select, taken_from, warn_if_also_a_name
from calcdoc.diagnostics import CalcError
from calcdoc.units import dimensions as d
from calcdoc.units.quantity import (
    Figure,
    Quantity,
    alike,
    compare,
    lift,
    make,
    numeric,
    with_digits,
)
from calcdoc.units.slips import UnitError


class Indexer:
    """The `loc` or the `iloc` of a series, or of a column of words."""

    def __init__(self, owner: Any, way: Way) -> None:
        self.owner, self.way = owner, way

    def __getitem__(self, index: Any) -> Any:
        return self.owner._pick(index, self.way, sys._getframe(1))


class Series(Quantity):
    """Values of one kind, as strict about units as a single one."""

    __slots__ = ()
    __hash__ = None  # type: ignore[assignment]
    ndim = 1

    @property
    def axes(self) -> Axes:
        return getattr(self.value, "axes", ())

    def __len__(self) -> int:
        return len(self.value)

    def __iter__(self) -> Iterator[Any]:
        # Python's max and min would pass over a station that has no value.
        for station in np.flatnonzero(np.isnan(self.value))[:1]:
            raise CalcError(
                f"the series is not a number (NaN) at station {station + 1}",
                "look for a division by zero, or a root or logarithm of a negative value",
            )
        return self._items()

    def _items(self) -> Iterator[Any]:
        """Each knows its place, so that a list which is sorted or filtered keeps the labels."""
        # A copy, which tells these items from those of any other series on that axis.
        axis = replace(self.axes[0]) if len(self.axes) == 1 else None
        for position, number in enumerate(self.value.tolist()):
            item = make(number, self.dimensions, self.unit, self.stated)
            item = with_digits(item, self.digits[position : position + 1])
            if axis:
                item = item if isinstance(item, Quantity | Figure) else Figure(item)
                item.place = axis, position
            yield item

    def __getitem__(self, index: Any) -> Any:
        return self._pick(index, "either", sys._getframe(1))

    @property
    def loc(self) -> Indexer:
        return Indexer(self, "loc")

    @property
    def iloc(self) -> Indexer:
        return Indexer(self, "iloc")

    def _pick(self, index: Any, way: Way, frame: FrameType) -> Any:
        if column := getattr(self, "origin", None):
            return column.pick(self, index, way, frame)
        index = as_one_name(self.axes, index)
        if way == "either" and self.axes:
            last = index[-1] if isinstance(index, tuple) and index else index
            warn_if_also_a_name(self.axes[-1].names, last, frame)
        return self.at(index, way)

    def at(self, index: Any, way: Way = "either") -> Any:
        if isinstance(index, tuple) and len(index) > 1 and len(self.axes) < 2:
            return make(np.asarray(self.value)[index], self.dimensions, self.unit, self.stated)
        selection = select(axes_of(self.value), index, way)
        item = make(taken_from(self.value, selection), self.dimensions, self.unit, self.stated)
        if not self.digits:
            return item
        indices = np.ravel(selection.indices).tolist()
        return with_digits(item, tuple(self.digits[index] for index in indices))

    def __setitem__(self, index: Any, value: Any) -> None:
        raise CalcError(
            "a series cannot be changed in place", "make a new one with where(test, a, b)"
        )

    def __contains__(self, item: Any) -> bool:
        return bool((self == item).any())

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __array__(self, dtype: Any = None, copy: Any = None) -> Any:
        if self.dimensions != d.NONE:
            raise UnitError(
                f"this would drop the unit from {self.kind}",
                f"to take out the numbers, divide by the unit: x / {self.typed_unit()}; "
                "for an envelope of series, write maximum(a, b)",
            )
        return np.array(self.value, dtype=dtype)

    def __float__(self) -> float:
        raise CalcError(
            "a series cannot be used as a single number",
            "import sqrt, sin and the like from calcdoc, not from math",
        )

    def __format__(self, spec: str) -> str:
        return "[" + ", ".join(format(item, spec) for item in self) + "]"

    def _size(self) -> float:
        return float(np.abs(self.value).max(initial=0))

    def _compared(self, relation: str, other: Any) -> Any:
        if column := getattr(self, "origin", None):
            column.note_compared()
        return compare(self, relation, other)

    def __lt__(self, other: Any) -> Any:
        return self._compared("<", other)

    def __le__(self, other: Any) -> Any:
        return self._compared("<=", other)

    def __gt__(self, other: Any) -> Any:
        return self._compared(">", other)

    def __ge__(self, other: Any) -> Any:
        return self._compared(">=", other)

    def __eq__(self, other: Any) -> Any:
        return NotImplemented if lift(other) is None else self._compared("==", other)

    def __matmul__(self, other: Any) -> Any:
        return np.matmul(self, other)

    def __rmatmul__(self, other: Any) -> Any:
        return np.matmul(other, self)

    # As NumPy's vectors and pandas' columns have them.
    @property
    def T(self) -> Series:  # noqa: N802
        return self

    values = T

    def item(self) -> Any:
        if len(self) != 1:
            raise CalcError(f"item() needs one value, but there are {len(self)}")
        column = getattr(self, "origin", None)
        return column.pick(self, 0, "iloc", sys._getframe(1)) if column else next(iter(self))

    def abs(self) -> Any:
        return abs(self)

    def max(self) -> Any:
        return np.max(self)

    def min(self) -> Any:
        return np.min(self)

    def sum(self) -> Any:
        return np.sum(self)

    def mean(self) -> Any:
        return np.mean(self)


def gather(items: Any) -> Quantity | None:
    """A list or array as a series; None if it holds something that is not numeric."""
    if isinstance(items, Series):
        return items
    items = getattr(items, "cells", items)  # of a matrix
    if hasattr(items, "__array__"):
        if str(getattr(items, "dtype", "")).startswith("pint"):
            raise CalcError("this column holds pint's quantities", "take .values.quantity of it")
        given, items = items, np.asarray(items)
        if items.ndim == 0:
            return lift(items.item())
        if items.ndim > 1:
            hint = "take one row or column of it, as in K[0] or K[:, 0]"
            raise CalcError("a series has one dimension, but this array has more", hint)
        if items.dtype.kind in "biuf":
            numbers = items.astype(float)
            return Series(like(numbers, given) if isinstance(given, Labelled) else numbers, d.NONE)
    members = [member for member in map(lift, items) if member is not None]
    if len(members) != len(items) or any(isinstance(member, Series) for member in members):
        return None
    model = members[0] if members else Quantity(0.0, d.NONE)
    for member in members:
        shared = alike(model, member, "put in one series")
        model = shared if shared.dimensions != d.NONE or shared.unit else member
    stated = all(one.stated and one.unit == model.unit for one in members if one.value)
    values = np.array([member.value for member in members], dtype=float)
    gathered = Series(
        labelled(values, _axes_of_items(items)),
        model.dimensions,
        model.unit,
        stated and model.stated,
    )
    if any(one.digits for one in members) and all(one.unit == model.unit for one in members):
        gathered.digits = tuple(one.digits[0] if one.digits else "" for one in members)
    return gathered


def as_series(thing: Any) -> Series:
    lifted = numeric(thing)
    if not isinstance(lifted, Series):
        raise CalcError("expected a series, but got a single value")
    return lifted


def require_same_stations(xs: Series, ys: Series) -> None:
    """Of two series that give the points of one curve."""
    first, second = stations_among(xs.axes), stations_among(ys.axes)
    if first and second:
        require_agreement(first, second)


def _axes_of_items(items: Any) -> Axes:
    """Where they all come from one series."""
    if not len(items) or not hasattr(items[0], "place"):
        return ()
    source = items[0].place[0]
    places = (getattr(item, "place", None) for item in items)
    axis = axis_through([place if place and place[0] is source else None for place in places])
    return (axis,) if axis else ()


def labels_of(series: Series, name: str) -> Labels:
    numbers = tuple(series.value.tolist())
    return Labels(name, (), numbers, series.dimensions, series.unit, series.stated)


def stacked(axis: Axis, parts: Sequence[Any]) -> Series:
    """From a value, or a series, for each place on a new axis."""
    members = [*map(numeric, parts)]
    inner = crossed(axes_of(member.value) for member in members)
    if not inner:
        whole = as_series(members)
        whole.value = labelled(bare(whole.value), (axis,))
        return whole
    axis = replace(axis, crosses=True)
    if match_of(axis, tuple(other for other in inner if other.crosses)) is not None:
        hint = 'pick one by name, as in w["Dead"], or name another axis: series({...}, axis="...")'
        raise CalcError("a case cannot have cases of its own", hint)
    count = size_of(inner)
    items: list[Any] = []
    for member in members:
        if isinstance(member, Series):
            indices = spread(np.arange(len(member)), axes_of(member.value), inner)
            items += map(list(member).__getitem__, indices)
        else:
            items += [member] * count
    whole, each = as_series(items), [governs_of(member.value, inner) for member in members]
    governs = {
        other: np.concatenate([found.get(other, np.full(count, NO_ONE_CASE)) for found in each])
        for other in {other: None for found in each for other in found}
        if match_of(other, (axis,)) is None
    }
    whole.value = labelled(bare(whole.value), (axis, *inner), governs)
    return whole
