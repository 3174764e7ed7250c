"""Values as a sheet left them, frozen."""

from __future__ import annotations

from dataclasses import dataclass, field

from calcdoc.axes.axis import Cases, FileRows
from calcdoc.units.dimensions import NONE, Dims
from calcdoc.units.labels import Label


@dataclass(frozen=True, slots=True)
class Amount:
    """A number in SI base units. `stated` says that the sheet asked for `unit`."""

    si: float
    dims: Dims = NONE
    unit: Label | None = None
    stated: bool = False


@dataclass(frozen=True, slots=True)
class Column:
    """A series: amounts of one kind, one for each station or for each of its `cases`."""

    si: tuple[float, ...]
    dims: Dims = NONE
    unit: Label | None = None
    stated: bool = False
    cases: Cases | None = field(default=None, compare=False)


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
    cases: Cases | None = field(default=None, compare=False)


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
    """A place in a series that has each of its `cases` at each station."""

    cases: Cases

    @property
    def case(self) -> int:
        return self // self.cases.stations

    @property
    def station(self) -> int:
        return self % self.cases.stations


def cases_of(value: Value | None) -> Cases | None:
    """Its load cases. The rows of a data file are stations."""
    cases = value.cases if isinstance(value, Column | Items) else None
    return cases if cases and cases.crosses else None


def rows_of(value: Value | None) -> FileRows | None:
    """The rows of a data file that it runs over."""
    cases = value.cases if isinstance(value, Column | Items) else None
    cases = cases.along if cases and cases.crosses else cases
    return cases.rows if cases else None


def spot_in(value: Value | None, index: int) -> int:
    """This place in it, in a form that finds the matching place in its factors too."""
    cases = cases_of(value)
    if not cases or not cases.stations:
        return index
    spot = Spot(index)
    spot.cases = cases
    return spot


def place_in(value: Value | None, index: int) -> int:
    if not isinstance(index, Spot):
        return index
    own = value.cases if isinstance(value, Column | Items) else None
    if length_of(value) == len(index.cases.names) * index.cases.stations:
        return int(index)
    return index.case if own and own.names == index.cases.names else index.station


def stations_in(value: Value | None) -> int | None:
    """How many it has, whatever its cases."""
    cases = cases_of(value)
    return cases.stations or None if cases else length_of(value)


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
