"""What each name of a sheet stands for so far."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Literal

from calcdoc.axes.axis import Rows, stations_among
from calcdoc.maths.marks.notation import Node
from calcdoc.maths.marks.numbers import size_of_value
from calcdoc.maths.marks.symbols import symbol
from calcdoc.maths.naming.definitions import Definition, define, same_value
from calcdoc.maths.naming.lookalikes import Name
from calcdoc.maths.naming.ties import Ties, first_axes
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import (
    Amount,
    Column,
    Value,
    carried_axes,
    is_crossed,
    length_of,
    member,
)
from calcdoc.units.labels import Label
from calcdoc.units.origins import Origin
from calcdoc.units.rivals import is_readable


@dataclass(slots=True)
class Names:
    """The definitions of one sheet, or with `outer` of one call of a formula.

    `tags` are subscripts that tell a formula's own names from the same names of its caller.
    `symbols` take the place of those that two values would share, and `units` that of their rivals.
    `tables` are the anchors of data files, and `functions` those of one line. `stations` are the
    definitions of the series that name an axis, by its key.
    """

    system: str
    sheets: dict[str, Names] = field(default_factory=dict)
    ties: Ties = field(default_factory=Ties)
    outer: Names | None = None
    tags: dict[str, str] = field(default_factory=dict)
    symbols: dict[Name, Node] = field(default_factory=dict)
    units: dict[Label, Label] = field(default_factory=dict)
    tables: dict[str, str] = field(default_factory=dict)
    members: dict[str, Names] = field(default_factory=dict)
    functions: dict[str, tuple[tuple[str, ...], e.Expression]] = field(default_factory=dict)
    stations: dict[str, Definition] = field(default_factory=dict)
    # Earlier releases gave an item of a series a distinct label, or else a subscript.
    item_labels: Literal["all", "distinct", "none"] = "all"
    is_in_pass: bool = False  # then the loop's values say which stations are meant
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
        return self.table_with_key(origin.table)

    def table_with_key(self, key: str) -> str:
        homes = (self, *self.sheets.values())
        return next(filter(None, (home.tables.get(key) for home in homes)), "")

    def of(self, variable: e.Variable) -> Definition:
        """Its definition, or one that is made up from its value."""
        found = self.find(variable) or self._made_up(variable)
        other = (
            self.symbols.get((variable.sheet, variable.name, variable.keys))
            if self.symbols and not variable.member
            else None
        )
        found = replace(found, symbol=other) if other else found
        if not found.axes:
            return found
        # Equal values do not make it the same series: code may have bound the name to another.
        is_other = variable.value is not None and carried_axes(variable.value) != carried_axes(
            found.value
        )
        axes = self.fresh(variable.name, variable.value or "").axes if is_other else found.axes
        return replace(found, axes=self.ties.resolved(axes, variable.name, found.value))

    def _made_up(self, variable: e.Variable) -> Definition:
        value = "" if variable.value is None else variable.value
        made = self.fresh(variable.name, value, variable.keys)
        whole = self.owner(variable)
        if variable.keys and isinstance(value, Column):
            # One case of a series keeps its stations.
            crossed = self.find(e.Variable(variable.name, None, sheet=variable.sheet))
            if crossed and is_crossed(crossed.value) and _is_part_of(value, crossed.value):
                last = crossed.axes[-1:] if stations_among(made.axes) else made.axes[-1:]
                return replace(made, axes=(*made.axes[:-1], *last), unit=crossed.unit)
        if whole and variable.position is not None and isinstance(whole.value, Column):
            index = variable.position % len(whole.value.si)
            typed = whole.typed[index : index + 1]
            return replace(made, unit=whole.unit, typed=typed, shown=member(whole.shown, index))
        return made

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
        if not length_of(value):
            return made
        axes = self.ties.resolved(first_axes("" if keys else name, value), name, value)
        return replace(made, axes=axes, name=name)

    def fresh_labels(self, key: str, name: str, value: Value) -> Definition:
        """For labels that have no row of their own, as a file's have none."""
        if self.outer:  # where a formula's own name may have a tag
            return self.outer.fresh_labels(key, name, value)
        known = self.stations.get(f"{key} {name}")
        return known or self.stations.setdefault(f"{key} {name}", self.fresh(name, value))

    def home_if_hidden(self, rows: Rows) -> str:
        """Where these stations come from, if their name now stands for other stations."""
        if self.outer:
            return self.outer.home_if_hidden(rows)
        now = self.get(rows.name)
        if not now or not now.is_own_axis or rows.kind != "stations":
            return ""
        if now.axes[0].rows.labels[0].numbers == rows.labels[0].numbers:
            return ""
        homes = (module for module, names in self.sheets.items() if rows.key in names.stations)
        return next(homes, "" if self.is_in_pass else say("earlier"))

    def labels_of(self, rows: Rows) -> Definition | None:
        """The series that names these stations, as its own row printed it."""
        homes = (self, *self.sheets.values())
        return next(filter(None, (home.stations.get(rows.key) for home in homes)), None)

    def within(self) -> Names:
        inner = Names(self.system, self.sheets, self.ties, self, units=self.units)
        inner.tables, inner.members, inner.stations = self.tables, self.members, self.stations
        return inner


def _is_part_of(part: Column, whole: Value) -> bool:
    lineage = whole.lineage if isinstance(whole, Column) else None
    return bool(part.lineage and lineage and part.lineage.key == lineage.key)
