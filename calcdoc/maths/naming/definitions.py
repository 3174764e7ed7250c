"""A named value, and how it is printed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import repeat

from calcdoc.axes.axis import Axes, Governing
from calcdoc.diagnostics import Place
from calcdoc.maths.marks import numbers
from calcdoc.maths.marks.notation import COMMA, EQUALS, Fence, Node, Row, Word, joined, matrix, row
from calcdoc.maths.marks.symbols import name_of_column, symbol
from calcdoc.maths.naming.ties import is_labelled_by
from calcdoc.resources import house, say
from calcdoc.transcript.values import (
    Amount,
    Column,
    Items,
    Matrix,
    Value,
    member,
    members_of,
    place_in,
)
from calcdoc.units.dimensions import FREQUENCY
from calcdoc.units.labels import Label, in_unit
from calcdoc.units.rates import CYCLES, RADIANS, counts_radians, rate_of
from calcdoc.units.systems import system_of


@dataclass(frozen=True, slots=True)
class Definition:
    """`shown` is `value` without float noise; `typed` are an input's own digits, and `format`
    is the line's `# hc: -f`.

    A series has its `axes`. An envelope, or the greatest value of a series, has what is
    `governing` it. A series that `is_vector` prints as a column.
    """

    symbol: Node
    value: Value
    shown: Value
    unit: Label = ()
    typed: tuple[str, ...] = ()
    axes: Axes = ()
    anchor: str = ""
    input_at: Place | None = None
    format: str = ""
    governing: tuple[Governing, ...] = ()
    single_cases: frozenset[Governing] = frozenset()  # those of single envelope values in it
    is_vector: bool = False
    # For a series: where it was worked, and how to work it at another station.
    working: tuple[int, Callable[..., None]] | None = field(default=None, compare=False)
    entry_units: tuple[Label, ...] = ()  # where they differ
    name: str = ""
    test: Node | None = field(default=None, compare=False)  # what a mask stands for

    def number(self, index: int | None, figures: int, label: Label | None = None) -> str:
        if self.typed and label in (None, self.unit) and figures < numbers.ALL_FIGURES:
            is_series = isinstance(self.value, Column)
            return self.typed[place_in(self.value, index or 0) if is_series else 0]
        amount = member(self.value if figures >= numbers.ALL_FIGURES else self.shown, index)
        assert isinstance(amount, Amount)
        label = self.unit if label is None else label
        own = house().figures
        if self.format:
            own = numbers.figures_for(self.format, in_unit(amount.si, self.unit))
        return numbers.number_in(amount, label, max(figures, own), self.format.endswith("f"))

    def printed(self, index: int | None = None, figures: int = numbers.AS_DEFINED) -> Node:
        """Its value: at one station, or else all of it."""
        if isinstance(self.value, Matrix):
            return self._matrix(self.value.rows, figures)
        entries = members_of(self.shown) if self.is_vector and index is None else None
        if entries and all(isinstance(one, Amount) for one in entries):
            return self._matrix([(one,) for one in entries if isinstance(one, Amount)], figures)
        if isinstance(self.value, Column) and index is None:
            texts = (self.number(i, figures) for i in range(len(self.value.si)))
            listed = Fence("[", "]", joined([*map(numbers.digits, texts)], COMMA))
            unit = (numbers.before_unit(self.unit), numbers.unit(self.unit)) if self.unit else ()
            return Row((listed, *unit), whole=True) if unit else listed
        if isinstance(self.value, Amount | Column):
            return numbers.measure(self.number(index, figures), self.unit)
        return _other(member(self.value, index), figures)

    def _matrix(self, rows: Sequence[Sequence[Amount]], figures: int) -> Node:
        """A unit that its entries share stands after it."""
        typed = iter(self.typed if figures < numbers.ALL_FIGURES else ())
        figures = max(figures, house().figures)
        labels = iter(self.entry_units or repeat(self.unit))

        def entry(cell: Amount) -> Node:
            label = next(labels)
            text = next(typed, "") or numbers.number_in(cell, label, figures)
            return numbers.measure(text, label if self.entry_units and cell.si else ())

        grid = matrix([[entry(cell) for cell in cells] for cells in rows])
        unit = (numbers.before_unit(self.unit), numbers.unit(self.unit)) if self.unit else ()
        return Row((grid, *unit), whole=True) if unit else grid

    def stated(self, index: int | None = None) -> Node:
        return row(self.symbol, EQUALS, self.printed(index))

    @property
    def is_own_axis(self) -> bool:
        """Whether it is what names its stations."""
        if len(self.axes) != 1 or not is_labelled_by(self.axes[0], self.value):
            return False
        rows = self.axes[0].rows
        return self.name in (rows.labels[0].name, name_of_column(rows.labels[0].name))


def _other(value: Value, figures: int) -> Node:
    match value:
        case bool():
            return Word(say("true" if value else "false"), str(value))
        case str():
            return Word(f"“{value}”", ascii(value))
        case Items(members, keys) if keys:
            pairs = zip(keys, members, strict=True)
            named = [row(Word(f"{key}: "), _other(one, figures)) for key, one in pairs]
            return Fence("[", "]", joined(named, COMMA))
        case Items(members):
            return Fence("[", "]", joined([_other(one, figures) for one in members], COMMA))
        case Amount() | Column() | Matrix():
            system = system_of([getattr(value, "unit", None) or ()])
            return define("", value, system).printed(None, figures)
    return Word("…")


def define(
    name: str, value: Value, system: str, keys: tuple[str, ...] = (), is_second: bool = False
) -> Definition:
    if cells := _entries(value):
        units = _entry_units(cells, system)
        shared = {unit for unit, cell in zip(units, cells, strict=True) if cell.si or cell.unit}
        if len(shared) > 1 or (isinstance(value, Items) and any(shared)):
            return Definition(symbol(name, keys), value, value, entry_units=units)
        if isinstance(value, Matrix):
            return Definition(symbol(name, keys), value, value, shared.pop() if shared else ())
    shown = numbers.without_noise(value) if isinstance(value, Column) else value
    unit = numbers.unit_for(shown, system, is_second) if isinstance(shown, Amount | Column) else ()
    if (
        unit == CYCLES
        and counts_radians(name)
        and not rate_of(getattr(value, "unit", None), FREQUENCY)
    ):
        unit = RADIANS  # as it will be once it is bound to that name
    return Definition(symbol(name, keys), value, shown, unit)


def _entries(value: Value) -> tuple[Amount, ...]:
    if isinstance(value, Matrix):
        return value.cells
    members = members_of(value) if isinstance(value, Items) else None
    amounts = tuple(one for one in members or () if isinstance(one, Amount))
    return amounts if len(amounts) == len(members or ()) else ()


def _entry_units(cells: tuple[Amount, ...], system: str) -> tuple[Label, ...]:
    """Entries of one kind share a unit: that of the largest."""
    ranked = sorted(cells, key=lambda cell: abs(cell.si))
    units = {one.dims: numbers.unit_for(one, system) for one in ranked}
    if len({one.dims for one in cells if one.si}) == 1:
        return (units[ranked[-1].dims],) * len(cells)
    return tuple(units[one.dims] for one in cells)


def same_value(first: Value | None, second: Value | None) -> bool:
    if isinstance(first, Amount | Column) and isinstance(second, Amount | Column):
        return first.si == second.si and first.dims == second.dims
    return first == second
