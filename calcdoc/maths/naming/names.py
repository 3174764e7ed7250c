"""What each name of a sheet stands for so far."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from calcdoc.maths.marks.notation import Node, Word, plain_text
from calcdoc.maths.marks.numbers import size_of_value
from calcdoc.maths.marks.symbols import symbol
from calcdoc.maths.naming.definitions import Definition, define, same_value
from calcdoc.maths.naming.lookalikes import Name
from calcdoc.maths.naming.series_facts import SeriesFacts
from calcdoc.maths.naming.stations import has_own_names
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import (
    Amount,
    Column,
    Items,
    Value,
    cases_of,
    gathered,
    length_of,
    member,
    rows_of,
    stations_in,
)
from calcdoc.units.labels import Label
from calcdoc.units.origins import Origin
from calcdoc.units.rivals import is_readable


@dataclass(slots=True)
class Names:
    """The definitions of one sheet, or with `outer` of one call of a formula.

    `tags` are subscripts that tell a formula's own names from the same names of its caller.
    `symbols` take the place of those that two values would share, and `units` that of their rivals.
    `tables` are the anchors of data files, and `functions` those of one line.
    """

    system: str
    sheets: dict[str, Names] = field(default_factory=dict)
    series: SeriesFacts = field(default_factory=SeriesFacts)
    outer: Names | None = None
    tags: dict[str, str] = field(default_factory=dict)
    symbols: dict[Name, Node] = field(default_factory=dict)
    units: dict[Label, Label] = field(default_factory=dict)
    tables: dict[str, str] = field(default_factory=dict)
    members: dict[str, Names] = field(default_factory=dict)
    functions: dict[str, tuple[tuple[str, ...], e.Expression]] = field(default_factory=dict)
    own: dict[tuple[str, tuple[str, ...]], Definition] = field(default_factory=dict)

    def get(self, name: str) -> Definition | None:
        return self.own.get((name, ()))

    def find(self, variable: e.Variable) -> Definition | None:
        """The definition that this use refers to, if the value is still the one defined."""
        if variable.origin:
            return self._read(variable, variable.origin)
        if variable.is_bound:
            return None
        if variable.member:
            return self._of_member(variable)
        home = self.sheets.get(variable.sheet, self)
        found = home.own.get((variable.name, variable.keys))
        if found and (variable.value is None or same_value(found.value, variable.value)):
            return found
        if found or not self.outer:
            return None
        # A formula may read a value of the sheet that it was written in, or of one that sheet took.
        homes = (
            [self.outer] if self.outer.get(variable.name) else [self.outer, *self.sheets.values()]
        )
        return next(filter(None, (one.find(variable) for one in homes)), None)

    def _read(self, variable: e.Variable, origin: Origin) -> Definition:
        value = "" if variable.value is None else variable.value
        made = replace(
            self.fresh(variable.name, value, variable.keys), anchor=self.table_of(origin)
        )
        made = made if variable.name else replace(made, symbol=made.printed())  # a row
        if origin.digits and all(origin.digits) and isinstance(value, Amount):
            return replace(made, typed=origin.digits, unit=value.unit or ())
        return made

    def _of_member(self, variable: e.Variable) -> Definition:
        homes = (self, *self.sheets.values())
        home = next(filter(None, (one.members.get(variable.member) for one in homes)), None)
        own = replace(variable, member="")
        found = (home and home.find(own)) or self.fresh(own.name, own.value or "", own.keys)
        return replace(found, symbol=symbol(own.name, (*own.keys, variable.member)))

    def table_of(self, origin: Origin) -> str:
        homes = (self, *self.sheets.values())
        return next(filter(None, (one.tables.get(origin.table) for one in homes)), "")

    def of(self, variable: e.Variable) -> Definition:
        """Its definition, or one that is made up from its value."""
        found = self.find(variable) or self._made_up(variable)
        other = (
            self.symbols.get((variable.sheet, variable.name, variable.keys))
            if self.symbols and not variable.member
            else None
        )
        return replace(found, symbol=other) if other else found

    def _made_up(self, variable: e.Variable) -> Definition:
        value = "" if variable.value is None else variable.value
        made = self.fresh(variable.name, value, variable.keys)
        whole = self.owner(variable)
        if len(variable.keys) == 1 and "…" in variable.keys[0] and isinstance(value, Column):
            own = made.axis if rows_of(value) else None
            return replace(made, axis=own or self._part_of_axis(variable, len(value.si)))
        if variable.keys and isinstance(value, Column) and not made.axis:
            # One case of a series keeps its stations.
            crossed = self.find(e.Variable(variable.name, None, sheet=variable.sheet))
            if crossed and cases_of(crossed.value):
                return replace(made, axis=crossed.axis, unit=crossed.unit)
        if whole and variable.position is not None and isinstance(whole.value, Column):
            index = variable.position % len(whole.value.si)
            typed = whole.typed[index : index + 1]
            return replace(made, unit=whole.unit, typed=typed, shown=member(whole.shown, index))
        return made

    def _part_of_axis(self, variable: e.Variable, count: int) -> Definition | None:
        """A slice keeps the names, or else the numbers, that its stations have in the whole."""
        start = variable.keys[0].partition("…")[0]
        whole = self.find(e.Variable(variable.name, None, sheet=variable.sheet))
        if not whole or not start.isdigit() or not isinstance(whole.value, Column):
            return None
        return _at_places(whole.axis, range(int(start), int(start) + count))

    def owner(self, variable: e.Variable) -> Definition | None:
        """The series that `M[7]` is an item of."""
        whole = self.find(e.Variable(variable.name, None, sheet=variable.sheet))
        count = length_of(whole.value) if whole else None
        if not whole or not count or variable.position is None or abs(variable.position) > count:
            return None
        item = member(whole.value, variable.position % count)
        return whole if same_value(item, variable.value) else None

    def fresh(self, name: str, value: Value, keys: tuple[str, ...] = ()) -> Definition:
        made = define(name, value, self.system, keys)
        if (unit := self.units.get(made.unit)) and isinstance(value, Amount | Column):
            is_free = not value.stated and is_readable(size_of_value(value), unit)
            made = replace(made, unit=unit) if is_free else made
        if name in self.tags:
            made = replace(made, symbol=symbol(name, (*keys, self.tags[name])))
        if other := self.symbols.get(("", name, keys)):
            made = replace(made, symbol=other)
        axis = self.series.about(value.si).axis if isinstance(value, Column) else None
        axis = case_axis(value) or self._selected_axis(value) or axis or _member_axis(value)
        return replace(made, axis=axis) if axis else made

    def _selected_axis(self, value: Value) -> Definition | None:
        """Rows that were picked or sorted keep the names, or else the numbers, of their file."""
        rows = rows_of(value) if isinstance(value, Column) else None
        if not rows or rows.are_all_in_order:
            return None
        whole = self.series.about(rows.table).axis
        return _at_places(whole if whole and has_own_names(whole) else None, rows.places)

    def axis_of(self, variables: list[e.Variable], value: Value | None) -> Definition | None:
        """What names this value's stations: the axis of the first series that has as many.

        A derived one goes before a bare list.
        """
        count = stations_in(value)
        if not count:
            return case_axis(value)
        series = [self.of(one) for one in variables if stations_in(one.value) == count]
        series = [one for one in series if one.axis or not cases_of(one.value)]
        axes = [one.stations for one in series if one.axis] or series
        # In `y[1:] + y[:-1]`, neither slice's stations are those of the sum.
        rivals = [
            one for one in axes if one.symbol == axes[0].symbol and one.value != axes[0].value
        ]
        if rivals and any(one.axis for one in series):
            tabled = self.series.about(value.si).axis if isinstance(value, Column) else None
            return tabled or _between(axes[0], rivals[0], count)
        return axes[0] if axes else None

    def within(self) -> Names:
        inner = Names(self.system, self.sheets, self.series, self, units=self.units)
        inner.tables, inner.members = self.tables, self.members
        return inner


def _at_places(axis: Definition | None, places: Sequence[int]) -> Definition:
    if not axis:
        numbers = Column(tuple(place + 1.0 for place in places))
        return Definition(Word(say("number")), numbers, numbers)
    kept = [member(axis.value, place) for place in places]
    value = gathered(list(kept)) or Items(tuple(kept))
    return replace(axis, value=value, shown=value, typed=())


def _between(one: Definition, other: Definition, count: int) -> Definition:
    """Stations that each take two of another series are named by both."""
    if made := next((own for own in (one, other) if own.is_of_pairs), None):
        return made
    ends = [[plain_text(own.printed(i)).strip("“”") for i in range(count)] for own in (one, other)]
    ends = ends[::-1] if ends[0][:-1] == ends[1][1:] else ends
    names = Items(tuple(f"{first} {say('and')} {last}" for first, last in zip(*ends, strict=True)))
    return Definition(one.symbol, names, names, is_of_pairs=True)


def case_axis(value: Value | None) -> Definition | None:
    """The names of a series that has cases, and no stations."""
    cases = cases_of(value)
    if not cases or cases.stations:
        return None
    names = Items(cases.names, cases=cases)
    return Definition(Word(say("case_heading")), names, names)


def _member_axis(value: Value) -> Definition | None:
    cases = value.cases if isinstance(value, Column) else None
    if not cases or cases.title != "Member":
        return None
    marks = Items(cases.names)
    return Definition(Word(say("member_column")), marks, marks, is_of_names=True)
