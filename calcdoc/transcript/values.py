"""Values as a sheet left them, frozen."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import product

from calcdoc.axes.agreement import match_of
from calcdoc.axes.axis import Axes, Governing, Lineage, Position, coordinates, counted, index_at
from calcdoc.units.dimensions import NONE, Dims
from calcdoc.units.labels import Label


@dataclass(frozen=True, slots=True)
class Amount:
    """A number in SI base units. `stated` says that the sheet asked for `unit`.

    One that a series gave to a loop has its `place` there.
    """

    si: float
    dims: Dims = NONE
    unit: Label | None = None
    stated: bool = False
    place: Position | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Column:
    """A series: amounts of one kind, one for each place on its `axes`.

    A plain list or array has no axes. `worked_at` is the only index whose working can be shown.
    """

    si: tuple[float, ...]
    dims: Dims = NONE
    unit: Label | None = None
    stated: bool = False
    axes: Axes = field(default=(), compare=False, repr=False)
    governing: tuple[Governing, ...] = field(default=(), compare=False, repr=False)
    lineage: Lineage | None = field(default=None, compare=False, repr=False)
    worked_at: int | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Matrix:
    rows: tuple[tuple[Amount, ...], ...]

    @property
    def cells(self) -> tuple[Amount, ...]:
        return tuple(cell for row in self.rows for cell in row)


@dataclass(frozen=True, slots=True)
class Items:
    """Any other list, or with `keys` a dictionary or record."""

    members: tuple[Value, ...]
    keys: tuple[str, ...] | None = None
    axes: Axes = field(default=(), compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class BareUnit:
    label: Label


@dataclass(frozen=True, slots=True)
class Function:
    """`known` is the usual name of a mathematical or calcdoc function, or "formula"."""

    known: str = ""


@dataclass(frozen=True, slots=True)
class Module:
    name: str


@dataclass(frozen=True, slots=True)
class Marked:
    """The results of a member, or with no `mark` those of a group."""

    mark: str


@dataclass(frozen=True, slots=True)
class Thing:
    """An object that has no value to print."""

    kind: str


Value = (
    Amount | Column | Matrix | Items | BareUnit | Function | Module | Marked | Thing | bool | str
)


class Spot(int):
    """An index into a series with several `axes`. It finds its place in any series on them."""

    axes: Axes


def carried_axes(value: Value | None) -> Axes:
    return value.axes if isinstance(value, Column | Items) else ()


def axes_of(value: Value | None) -> Axes:
    """Those that it carries, or else one that only counts its values."""
    count = length_of(value)
    return carried_axes(value) or (() if count is None else (counted(count),))


def case_names(value: Value | None) -> tuple[str, ...]:
    """Its load cases; where it has several axes of them, each of their combinations."""
    each = [axis.names for axis in carried_axes(value) if axis.is_of_cases]
    return tuple(map(", ".join, product(*each))) if each else ()


def is_mask(value: Value | None) -> bool:
    members = value.members if isinstance(value, Items) and value.keys is None else ()
    return bool(members) and all(isinstance(member, bool) for member in members)


def is_crossed(value: Value | None) -> bool:
    return len(carried_axes(value)) > 1


def spot_in(value: Value | None, index: int) -> int:
    """This place in it, in a form that finds the matching place in its factors too."""
    if not is_crossed(value):
        return int(index)
    spot = Spot(index)
    spot.axes = carried_axes(value)
    return spot


def place_in(value: Value | None, index: int) -> int:
    if not isinstance(index, Spot):
        return index
    axes = axes_of(value)
    if axes is index.axes:
        return int(index)
    positions = coordinates(index.axes, index)
    matches = (match_of(axis, index.axes) for axis in axes)
    return index_at(axes, (0 if place is None else positions[place] for place in matches))


def members_of(value: Value | None) -> tuple[Value, ...] | None:
    """The value at each station, or None for a single value."""
    if isinstance(value, Column):
        return tuple(Amount(si, value.dims, value.unit, value.stated) for si in value.si)
    return value.members if isinstance(value, Items) and value.keys is None else None


def length_of(value: Value | None) -> int | None:
    if isinstance(value, Column):
        return len(value.si)
    return len(value.members) if isinstance(value, Items) and value.keys is None else None


def member(value: Value, index: int | None) -> Value:
    """The value at one station. A single value is the same at all of them."""
    if index is None or (index := place_in(value, index)) >= (length_of(value) or 0):
        return value
    if isinstance(value, Column):
        return Amount(value.si[index], value.dims, value.unit, value.stated)
    return value.members[index] if isinstance(value, Items) else value


def is_data(value: Value | None) -> bool:
    """Whether there is anything in it to print."""
    return isinstance(value, Amount | Column | Matrix | Items | bool | str)


def gathered(values: list[Value | None]) -> Column | None:
    """Single values of one kind, as a series."""
    amounts = [value for value in values if isinstance(value, Amount)]
    sized = [one for one in amounts if one.si or one.unit] or amounts
    if not amounts or len(amounts) != len(values) or len({one.dims for one in sized}) > 1:
        return None
    model = max(sized, key=lambda one: abs(one.si))
    return Column(tuple(one.si for one in amounts), model.dims, model.unit, model.stated)
