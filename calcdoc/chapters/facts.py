"""What a chapter must know of its series before it is written."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from calcdoc.transcript.values import Column, Value
from calcdoc.units.origins import Use


def key_of(name: str, series: Value) -> object:
    """Tells one series from another. A part has the key of its whole."""
    if isinstance(series, Column) and series.lineage:
        return series.lineage.key
    return name, series, getattr(series, "axes", ())


def in_whole(series: Value, index: int) -> int:
    """This index of a part, as an index of its whole."""
    lineage = series.lineage if isinstance(series, Column) else None
    return lineage.indices[index] if lineage and lineage.indices else int(index)


def _indices(series: Value) -> tuple[int, ...] | None:
    return series.lineage.indices if isinstance(series, Column) and series.lineage else None


@dataclass(frozen=True, slots=True)
class Fact:
    """`failing` tells, for each index that fails, whether only advisory checks do."""

    failing: dict[int, bool] = field(default_factory=dict)
    uses: frozenset[Use] = frozenset()  # of a data file, which is known by its key


@dataclass(slots=True)
class ReportFacts:
    """The little that a later chapter can change in an earlier one.

    `told` holds the answers given so far: a chapter stands for as long as those do.
    `imported` are the series that another sheet takes.
    """

    known: dict[object, Fact] = field(default_factory=dict)
    imported: set[object] = field(default_factory=set)
    told: dict[object, Fact] = field(default_factory=dict)
    told_unused: set[object] = field(default_factory=set)

    def _of(self, key: object) -> Fact:
        return self.known.get(key) or Fact()

    def about(self, key: object) -> Fact:
        self.told[key] = self._of(key)
        return self.told[key]

    def is_imported(self, key: object) -> bool:
        if key not in self.imported:
            self.told_unused.add(key)
        return key in self.imported

    def are_as_told(self, earlier: ReportFacts) -> bool:
        is_same = all(self._of(key) == fact for key, fact in earlier.told.items())
        return is_same and self.imported.isdisjoint(earlier.told_unused)

    def note_uses(self, uses: frozenset[Use]) -> None:
        for table in {use.table for use in uses}:
            fact = self._of(table)
            of_table = {use for use in uses if use.table == table}
            self.known[table] = replace(fact, uses=fact.uses | of_table)

    def note_failures(self, key: object, indices: Iterable[int], advisory: bool) -> None:
        fact = self._of(key)
        marks = {index: fact.failing.get(index, True) and advisory for index in indices}
        self.known[key] = replace(fact, failing=fact.failing | marks)

    def failing(self, name: str, series: Value, count: int) -> dict[int, bool]:
        """By its own indices."""
        failing = self.about(key_of(name, series)).failing
        wholes = ((index, in_whole(series, index)) for index in range(count if failing else 0))
        return {index: failing[whole] for index, whole in wholes if whole in failing}


@dataclass(slots=True)
class ChapterFacts:
    """By their keys: the index at which each series decides a check, and the indices that are on
    paper, or None for all. `only_drawn` are those that only feed a plot or an envelope.

    `masks` are the names of those that choose among the values of others.
    """

    governing: dict[object, int] = field(default_factory=dict)
    printed: dict[object, set[int] | None] = field(default_factory=dict)
    only_drawn: set[object] = field(default_factory=set)
    listed: set[object] = field(default_factory=set)  # those printed in a row, and not a table
    masks: set[str] = field(default_factory=set)

    def note_governing(self, name: str, series: Value, index: int) -> bool:
        """The first to be noted stays. Tells whether this is it."""
        key = key_of(name, series)
        is_first = key not in self.governing
        self.governing.setdefault(key, in_whole(series, index))
        return is_first

    def governing_index(self, name: str, series: Value) -> int | None:
        index, indices = self.governing.get(key_of(name, series)), _indices(series)
        if index is None or indices is None:
            return index
        return indices.index(index) if index in indices else None

    def note_printed(self, name: str, series: Value) -> None:
        key, indices = key_of(name, series), _indices(series)
        earlier = self.printed.get(key, set())
        self.printed[key] = None if indices is None or earlier is None else earlier | set(indices)

    def note_other_name(self, name: str, series: Value, other_name: str, other: Value) -> None:
        self.note_printed(other_name, other)
        if key_of(name, series) in self.listed:
            self.listed.add(key_of(other_name, other))

    def is_printed(self, name: str, series: Value) -> bool:
        shown, indices = self.printed.get(key_of(name, series), set()), _indices(series)
        return shown is None or (indices is not None and shown.issuperset(indices))
