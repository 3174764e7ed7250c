"""Whether the rows of two files, or two sets of stations, are paired label with label."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

from calcdoc.axes.axis import Axis, Labels
from calcdoc.axes.lookup import loosely
from calcdoc.units.dimensions import LENGTH
from calcdoc.units.labels import as_text, in_unit

# An export rounds its stations: two that differ by this share of the longest are the same.
_ROUNDING = 2e-3


class _Column(NamedTuple):
    """One label of an axis, with the row that gives it at each position."""

    labels: Labels
    rows: Sequence[int]
    is_first: bool

    @property
    def values(self) -> list[Any]:
        if self.labels.texts:
            return [loosely(self.labels.texts[row]) for row in self.rows]
        return [self.labels.numbers[row] for row in self.rows]


def first_mismatch(first: Axis, second: Axis) -> str:
    """Names a pair whose labels differ, unless the labels that agree tell all the rows apart.

    Labels with nothing in common, as those of beams and of columns, are paired on purpose.
    """
    # Any other list of a sheet may be a dimension at each station.
    if not any(axis.rows.kind == "file" or axis.rows.is_rising_length for axis in (first, second)):
        return ""
    agreeing, mismatches = [], []
    for ours, theirs in product(_columns(first), _columns(second)):
        if not _are_alike(ours, theirs):
            continue
        left, right = _values_of(ours, theirs)
        if left == right:
            agreeing.append(left)
        elif not set(left).isdisjoint(right):
            mismatches.append(_mismatch(ours, theirs))
    is_proved = len(set(zip(*agreeing, strict=True))) == first.count
    if is_proved:
        return ""
    return mismatches[0] if mismatches else _shuffled_key(first, second)


def _shuffled_key(first: Axis, second: Axis) -> str:
    """A column that names no row may be a size, so it counts only if just its order differs."""
    if not (first.rows.other_keys or second.rows.other_keys) or first.also or second.also:
        return ""
    keys = (
        [_Column(labels, axis.places, False) for labels in axis.rows.labels + axis.rows.other_keys]
        for axis in (first, second)
    )
    for ours, theirs in product(*keys):
        if loosely(ours.labels.name) == loosely(theirs.labels.name) and _are_alike(ours, theirs):
            left, right = _values_of(ours, theirs)
            if left != right and sorted(left) == sorted(right):
                return _mismatch(ours, theirs)
    return ""


def _values_of(ours: _Column, theirs: _Column) -> tuple[list[Any], list[Any]]:
    left = ours.values
    return left, theirs.values if theirs.labels.texts else _levelled(left, theirs.values)


def _mismatch(ours: _Column, theirs: _Column) -> str:
    left, right = _values_of(ours, theirs)
    at = next(place for place, label in enumerate(left) if label != right[place])
    one, other = (label_in_words(column.labels, column.rows[at]) for column in (ours, theirs))
    return f"{one} of one series is paired with {other} of the other"


def _columns(axis: Axis) -> list[_Column]:
    """Without a label that all its rows were picked by, or that the rows of a sum differ in."""
    columns = []
    for index, labels in enumerate(axis.rows.labels):
        column = _Column(labels, axis.places, is_first=index == 0)
        values = column.values
        is_one_label = all(column._replace(rows=rows).values == values for rows in axis.also)
        if is_one_label and len(set(values)) > 1:
            columns.append(column)
    return columns


def _are_alike(ours: _Column, theirs: _Column) -> bool:
    """Marks may have any heading. Numbers meet by chance, so they need more in common."""
    has_same_heading = loosely(ours.labels.name) == loosely(theirs.labels.name)
    if ours.labels.texts and theirs.labels.texts:
        are_words = not all(map(str.isdecimal, ours.labels.texts))
        return has_same_heading or are_words or (ours.is_first and theirs.is_first)
    return has_same_heading and ours.labels.dims == theirs.labels.dims == LENGTH


def _levelled(first: list[float], second: list[float]) -> list[float]:
    """The second stations, each with the value of one of the first if only rounding parts them."""
    gap = _ROUNDING * max(map(abs, first + second), default=0)
    rising = sorted(first)

    def nearest(station: float) -> float:
        place = min(bisect_left(rising, station - gap), len(rising) - 1)
        return rising[place] if abs(rising[place] - station) <= gap else station

    pairs = zip(first, second, strict=True)
    return [one if abs(one - other) <= gap else nearest(other) for one, other in pairs]


def label_in_words(labels: Labels, row: int) -> str:
    if labels.texts:
        return f'"{labels.texts[row]}"'
    unit = labels.unit or (("m", 1),)
    return f"{labels.name} = {in_unit(labels.numbers[row], unit):.6g} {as_text(unit)}"
