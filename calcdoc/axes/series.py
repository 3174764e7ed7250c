"""A quantity with one value for each station."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from calcdoc.axes.axis import BOTH_WAYS, Cases, position_of, shared_rows
from calcdoc.axes.labelled import named
from calcdoc.diagnostics import CalcError
from calcdoc.units import dimensions as d
from calcdoc.units.quantity import Quantity, alike, compare, lift, make, numeric, with_digits
from calcdoc.units.slips import UnitError


class Series(Quantity):
    """Values of one kind, as strict about units as a single one."""

    __slots__ = ()
    __hash__ = None  # type: ignore[assignment]
    ndim = 1

    @property
    def cases(self) -> Cases | None:
        return getattr(self.value, "cases", None)

    def __len__(self) -> int:
        return len(self.value)

    def __iter__(self) -> Iterator[Any]:
        # Python's max and min would pass over a station that has no value.
        for station in np.flatnonzero(np.isnan(self.value))[:1]:
            raise CalcError(
                f"the series is not a number (NaN) at station {station + 1}",
                "look for a division by zero, or a root or logarithm of a negative value",
            )
        items = (
            make(item, self.dimensions, self.unit, self.stated) for item in self.value.tolist()
        )
        return map(with_digits, items, zip(self.digits)) if self.digits else items

    def __getitem__(self, index: Any) -> Any:
        cases, column = self.cases, getattr(self, "origin", None)
        if cases and cases.stations:
            return self._of_case(cases, index)
        if column:
            return column.pick(self, index, sys._getframe(1))
        if isinstance(index, str):
            if not cases or cases.are_numbers:
                hint = 'give them names with series({"Dead": ..., "Live": ...})'
                raise CalcError("the values of this series have no names", hint)
            index = position_of(
                index, cases.names, "there is no case" if cases.crosses else "there is no row"
            )
        return self.at(index)

    def _of_case(self, cases: Cases, index: Any) -> Any:
        name, *station = index if isinstance(index, tuple) else (index,)
        if not isinstance(name, str):
            raise CalcError(*BOTH_WAYS)
        start = cases.stations * position_of(name, cases.names, "there is no case")
        own = self.at(slice(start, start + cases.stations))
        own.value = named(own.value, cases.along)
        return own[station[0]] if station else own

    def at(self, index: Any) -> Any:
        if self.cases and (theirs := getattr(index, "cases", None)):
            self.cases.agrees_with(theirs)
        values, cases = np.asarray(self.value)[index], self.cases
        if cases and np.ndim(values) == 1 and not cases.stations:
            values = named(values, cases.part(index))
        item = make(values, self.dimensions, self.unit, self.stated)
        if not self.digits:
            return item
        positions = np.atleast_1d(np.arange(len(self))[index]).tolist()
        return with_digits(item, tuple(self.digits[position] for position in positions))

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

    iloc = values = T

    def item(self) -> Any:
        if len(self) != 1:
            raise CalcError(f"item() needs one value, but there are {len(self)}")
        column = getattr(self, "origin", None)
        return column.pick(self, 0, sys._getframe(1)) if column else self.at(0)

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
        items = np.asarray(items)
        if items.ndim == 0:
            return lift(items.item())
        if items.ndim > 1:
            hint = "take one row or column of it, as in K[0] or K[:, 0]"
            raise CalcError("a series has one dimension, but this array has more", hint)
        if items.dtype.kind in "biuf":
            return Series(items.astype(float), d.NONE)
    members = [member for member in map(lift, items) if member is not None]
    if len(members) != len(items) or any(isinstance(member, Series) for member in members):
        return None
    model = members[0] if members else Quantity(0.0, d.NONE)
    for member in members:
        shared = alike(model, member, "put in one series")
        model = shared if shared.dimensions != d.NONE or shared.unit else member
    stated = all(one.stated and one.unit == model.unit for one in members if one.value)
    values = np.array([member.value for member in members], dtype=float)
    gathered = Series(values, model.dimensions, model.unit, stated and model.stated)
    if any(one.digits for one in members) and all(one.unit == model.unit for one in members):
        gathered.digits = tuple(one.digits[0] if one.digits else "" for one in members)
    return gathered


def as_series(thing: Any) -> Series:
    lifted = numeric(thing)
    if not isinstance(lifted, Series):
        raise CalcError("expected a series, but got a single value")
    return lifted


def of_cases(values: Mapping[Any, Any]) -> Series:
    """From a value, or a series of stations, for each name."""
    names, members = tuple(map(str, values)), [*map(numeric, values.values())]
    if not members:
        raise CalcError("series() needs at least one case")
    counts = {len(one) for one in members if isinstance(one, Series)}
    if any(isinstance(one, Series) and one.cases and one.cases.crosses for one in members):
        raise CalcError("a case cannot have cases of its own", 'pick one by name, as in w["Dead"]')
    if len(counts) > 1:
        raise CalcError("cannot combine series of {} and {} values".format(*sorted(counts)))
    count = max(counts, default=0)
    rows = (one if isinstance(one, Series) else [one] * (count or 1) for one in members)
    whole = as_series([item for row in rows for item in row])
    along = shared_rows([one.cases for one in members if isinstance(one, Series) and one.cases])
    whole.value = named(whole.value, Cases(names, stations=count, along=along))
    return whole


def envelope(function: Any, thing: Any) -> Any:
    """The greatest or least over the cases, at each station if they have stations."""
    whole = as_series(thing)
    count = whole.cases.stations if whole.cases else 0
    rows = np.asarray(whole.value).reshape(-1, count or 1)
    found = getattr(np, function.__name__)(rows, axis=0)
    found = named(found, whole.cases.along) if whole.cases and count else found[0]
    return make(found, whole.dimensions, whole.unit)
