"""An axis says which station, case or row each value of a series belongs to.

A series with several axes is one long array, in which the last axis runs fastest.
"""

from __future__ import annotations

import math
import zlib
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal

from calcdoc.axes.lookup import key_in_words
from calcdoc.units.dimensions import LENGTH, NONE, Dims
from calcdoc.units.labels import Label

CASE = "case"  # the name of an axis of cases that the sheet has not named
# NumPy's functions that leave each value at its station, though they are not arithmetic.
KEEP_PLACES = frozenset(
    ["cumsum", "cumprod", "copy", "zeros_like", "ones_like", "round", "around", "gradient"]
)


@dataclass(frozen=True, slots=True)
class Labels:
    """One label for each row: `texts`, or `numbers` in SI units. Those of cases need no `name`."""

    name: str
    texts: tuple[str, ...] = ()
    numbers: tuple[float, ...] = ()
    dims: Dims = NONE
    unit: Label | None = None
    stated: bool = False
    are_cases: bool = False

    @property
    def is_rising_length(self) -> bool:
        """An inner station may come twice, as it does on both sides of a support."""
        numbers = self.numbers
        if self.dims != LENGTH or len(numbers) < 2:
            return False
        noise = 1e-9 * (numbers[-1] - numbers[0])
        steps = [after - before for before, after in pairwise(numbers)]
        rises = [False, *(step > noise for step in steps), False]
        return noise > 0 and min(steps) >= -noise and all(map(any, pairwise(rises)))


def labels_at_rows(labels: Labels, rows: Iterable[int]) -> Labels:
    if labels.texts:
        return replace(labels, texts=tuple(labels.texts[row] for row in rows))
    return replace(labels, numbers=tuple(labels.numbers[row] for row in rows))


@dataclass(frozen=True, slots=True)
class Rows:
    """All the rows that an axis may run over. Two with one `key` are the same.

    `names` are those that a sheet can ask for, and `marks` a file's first column. `other_keys` are
    more of its columns that tell all rows apart. Rows with no key are only counted.
    """

    key: str
    count: int
    kind: Literal["stations", "cases", "members", "file"] = field(default="stations", compare=False)
    name: str = field(default="", compare=False)
    labels: tuple[Labels, ...] = field(default=(), compare=False)
    names: tuple[str, ...] = field(default=(), compare=False)
    marks: tuple[str, ...] = field(default=(), compare=False)
    other_keys: tuple[Labels, ...] = field(default=(), compare=False)
    are_distinct: bool = field(default=False, compare=False)  # whether labels tell all apart
    is_rising_length: bool = field(default=False, compare=False)


def rows_with(key: str, labels: Sequence[Labels]) -> Rows:
    count = len(labels[0].texts or labels[0].numbers)
    columns = (column.texts or [f"{si:.9e}" for si in column.numbers] for column in labels)
    return Rows(
        key,
        count,
        name=labels[0].name,
        labels=tuple(labels),
        are_distinct=len(set(zip(*columns, strict=True))) == count,
        is_rising_length=len(labels) == 1 and labels[0].is_rising_length,
    )


@dataclass(frozen=True, slots=True)
class Axis:
    """It runs over these `places` of its rows. Values worked from several rows each have `also`.

    One that `crosses` is known by its name, and any other by its position: a series has at most
    one of those, which comes last. `taken` tells how the sheet last chose rows from it, and
    `order` how their table was sorted.
    """

    rows: Rows
    places: range | tuple[int, ...]
    crosses: bool = False
    also: tuple[tuple[int, ...], ...] = ()
    taken: Literal["", "slice", "pick"] = field(default="", compare=False)
    order: tuple[tuple[str, bool], ...] = field(default=(), compare=False)

    @property
    def count(self) -> int:
        return len(self.places)

    @property
    def is_whole(self) -> bool:
        return isinstance(self.places, range) and not self.also

    @property
    def is_in_order(self) -> bool:
        each = (self.places, *self.also)
        return all(before < after for places in each for before, after in pairwise(places))

    @property
    def is_of_cases(self) -> bool:
        return self.crosses and self.rows.kind == "cases"

    @property
    def names(self) -> tuple[str, ...]:
        names = self.rows.names
        if self.is_whole or not names:
            return names
        return () if self.also else tuple(names[place] for place in self.places)

    @property
    def printed_names(self) -> tuple[str, ...]:
        return tuple(map(key_in_words, self.names))

    def part(self, positions: Iterable[int], taken: Literal["", "slice", "pick"] = "slice") -> Axis:
        positions = list(positions)
        places = tuple(self.places[position] for position in positions)
        also = tuple(tuple(other[position] for position in positions) for other in self.also)
        every = range(self.rows.count)
        is_all = len(places) == len(every) and places == tuple(every)
        return replace(self, places=every if is_all else places, also=also, taken=taken)

    def sorted(self, positions: Iterable[int], by: str, is_rising: bool) -> Axis:
        return replace(self.part(positions, self.taken), order=(*self.order, (by, is_rising)))


Axes = tuple[Axis, ...]
Position = tuple[Axis, int]


def axis_through(places: Sequence[Position | None]) -> Axis | None:
    """That of a list of items, where they all come from one axis, and none comes twice."""
    if not places or not places[0]:
        return None
    axis = places[0][0]
    positions = [place[1] for place in places if place and (place[0] is axis or place[0] == axis)]
    if len(set(positions)) != len(places):
        return None
    # A list of them all is no slice: it was sorted, or else its names still hold.
    is_all = len(positions) == axis.count and (positions != sorted(positions) or axis.names)
    return in_list(axis.part(positions, "pick" if is_all else "slice"))


def in_list(axis: Axis) -> Axis:
    """Cases that were sorted or listed keep their names, but are paired by position."""
    return replace(axis, crosses=False) if axis.crosses else axis


def over(rows: Rows, crosses: bool = False) -> Axis:
    return Axis(rows, range(rows.count), crosses)


def key_of_rows(axis: Axis) -> str:
    """Stations that have only their numbers are known by how many they are."""
    return axis.rows.key or f"{axis.rows.count} stations"


def counted(count: int, key: str = "") -> Axis:
    """Stations that have only their numbers."""
    return over(Rows(key, count))


def named_rows(names: Sequence[str], name: str, kind: Literal["cases", "members"]) -> Rows:
    labels = Labels(name, tuple(map(key_in_words, names)), are_cases=True)
    rows = rows_with(repr((kind, name.casefold(), tuple(names))), [labels])
    return replace(rows, kind=kind, names=tuple(names))


def checksum(numbers: Iterable[float]) -> str:
    return f"{zlib.crc32(array('d', numbers)):08x}"


def stations_of(labels: Labels, place: str = "") -> Axis:
    """The axis that a series is for what is worked from it. `place` is where it was named."""
    content = repr(labels.texts) if labels.texts else checksum(labels.numbers)
    # Stations are the same ones however often an analysis returns them.
    place = "" if labels.is_rising_length else place
    return over(rows_with(f"{place} {labels.name} {content}", [labels]))


def shared_axis(first: Labels) -> Axis:
    """That of the series which one call returns together."""
    if first.is_rising_length:
        return stations_of(first)
    return counted(len(first.numbers), f"with {first.name} {checksum(first.numbers)}")


def stations_among(axes: Axes) -> Axis | None:
    """The one that does not cross."""
    return axes[-1] if axes and not axes[-1].crosses else None


def size_of(axes: Axes) -> int:
    return math.prod(axis.count for axis in axes)


def coordinates(axes: Axes, index: int) -> tuple[int, ...]:
    """The position on each axis of the value with this index."""
    positions = []
    for axis in reversed(axes):
        index, position = divmod(index, axis.count or 1)
        positions.append(position)
    return tuple(reversed(positions))


def index_at(axes: Axes, positions: Iterable[int]) -> int:
    index = 0
    for axis, position in zip(axes, positions, strict=True):
        index = index * axis.count + position
    return index


# In place of a case's position: all give the same, or the value comes from no one of them.
ALL_EQUAL, NO_ONE_CASE = -1, -2


@dataclass(frozen=True, slots=True)
class Governing:
    """For each value of an envelope, the position on this axis that gave it."""

    axis: Axis
    positions: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Lineage:
    """Which series its values are: all of the one with this `key`, or those at its `indices`."""

    key: str
    indices: tuple[int, ...] | None = None
