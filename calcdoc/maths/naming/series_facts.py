"""What the whole report says of a series. Series are matched by their values."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from calcdoc.maths.naming.definitions import Definition
from calcdoc.units.origins import Use

Values = tuple[float, ...] | str


@dataclass(frozen=True, slots=True)
class Fact:
    """`axis` is what a table or a data file gives it as stations. `failing` tells, for each
    station that fails, whether only advisory checks do."""

    axis: Definition | None = None
    is_tabled: bool = False
    failing: dict[int, bool] = field(default_factory=dict)
    governing: int | None = None  # the place in it that decides a check
    uses: frozenset[Use] = frozenset()  # of a data file, which is known by its key


@dataclass(slots=True)
class SeriesFacts:
    """`told` holds the answers given so far: a chapter stands for as long as those do."""

    known: dict[Values, Fact] = field(default_factory=dict)
    told: dict[Values, Fact] = field(default_factory=dict)

    def _of(self, values: Values) -> Fact:
        return self.known.get(values) or Fact()

    def about(self, values: Values) -> Fact:
        self.told[values] = self._of(values)
        return self.told[values]

    def bears_out(self, earlier: SeriesFacts) -> bool:
        return all(self._of(values) == fact for values, fact in earlier.told.items())

    def note_uses(self, uses: frozenset[Use]) -> None:
        for table in {use.table for use in uses}:
            fact = self._of(table)
            own = {use for use in uses if use.table == table}
            self.known[table] = replace(fact, uses=fact.uses | own)

    def note_governing(self, values: Values, place: int) -> bool:
        """The first to be noted stays. Tells whether this is it."""
        fact = self._of(values)
        if fact.governing is None:
            self.known[values] = replace(fact, governing=place)
        return fact.governing is None

    def note_tabled(self, values: Values) -> None:
        self.known[values] = replace(self._of(values), is_tabled=True)

    def note_axis(self, values: Values, axis: Definition) -> None:
        """The first to be noted stays."""
        fact = self._of(values)
        self.known[values] = replace(fact, axis=fact.axis or axis)

    def note_failures(self, values: Values, stations: list[int], advisory: bool) -> None:
        fact = self._of(values)
        marks = {station: fact.failing.get(station, True) and advisory for station in stations}
        self.known[values] = replace(fact, failing=fact.failing | marks)
