"""Finds the station or case at which each series is to be worked: the one that decides a check."""

from collections.abc import Iterable, Iterator

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.facts import ChapterFacts, key_of
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.along import EXTREMES, index_in, reduces, series_at, series_parts
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.working.utilisation import governing_station, ratio_of
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import (
    Amount,
    Column,
    Items,
    Value,
    length_of,
    member,
    members_of,
    spot_in,
)

# For each series by its key, the formula that gave it and the value that it gave.
Formulas = dict[object, tuple[e.Expression, Column]]


def failing_stations(step: s.Check) -> list[int]:
    outcomes = enumerate(members_of(step.outcome) or ())
    return [spot_in(step.outcome, index) for index, holds in outcomes if holds is not True]


def note_governing(facts: ChapterFacts, steps: Iterable[s.Step]) -> None:
    """The worst check comes first. Then comes each value that a line takes from a series."""
    formulas: Formulas = {}
    checks: list[s.Check] = []
    extremes: list[tuple[e.Expression, Column, int]] = []
    for step in steps:
        root = getattr(step, "expression", None) or getattr(step, "condition", None)
        if isinstance(step, s.Assignment) and isinstance(step.value, Column) and step.target:
            formulas.setdefault(key_of(step.target.name, step.value), (step.expression, step.value))
        elif isinstance(step, s.Check) and length_of(step.outcome):
            checks.append(step)
        if root and (formulas or checks):
            extremes += values_taken(root)
    for check in sorted(checks, key=_severity, reverse=True):
        station = governing_station(check.condition, check.outcome)
        if check.condition and station is not None:
            _trace(facts, formulas, check.condition, station, length_of(check.outcome))
    for expression, series, index in extremes:
        _trace(facts, formulas, expression, spot_in(series, index), len(series.si))


def _severity(check: s.Check) -> tuple[bool, bool, float]:
    ratio = ratio_of(check.condition, check.outcome, check.passed)
    return not check.advisory, not check.passed, ratio or 0


def values_taken(root: e.Expression) -> Iterator[tuple[e.Expression, Column, int]]:
    """Each series whose greatest or least value it takes, or that it interpolates, and where."""
    for part in e.walk(root):
        if isinstance(part, e.Call) and part.known in EXTREMES and reduces(part):
            whole, best = part.values[0], part.value
            if isinstance(whole, Column) and isinstance(best, Amount) and best.si in whole.si:
                yield part.arguments[0], whole, whole.si.index(best.si)
        elif isinstance(part, e.Call) and part.known == "interp" and len(part.values) == 3:
            at, known, values = part.values
            if isinstance(at, Amount) and isinstance(known, Column) and isinstance(values, Column):
                gaps = [abs(si - at.si) for si in known.si]
                yield part.arguments[2], values, gaps.index(min(gaps))


def _trace(
    facts: ChapterFacts, formulas: Formulas, root: e.Expression, station: int, count: int | None
) -> None:
    waiting = [(root, station, count)]
    for expression, station, count in waiting:
        for variable, index in series_at(expression, station, count):
            value = variable.value
            if not isinstance(value, Column) or (not value.si[index] and any(value.si)):
                continue  # a row of zeros would show nothing of its formula
            key = key_of(variable.name, value)
            if facts.note_governing(variable.name, value, index) and key in formulas:
                formula, whole = formulas[key]
                if (place := facts.governing_index(variable.name, whole)) is not None:
                    waiting.append((formula, spot_in(whole, place), len(whole.si)))
                    if isinstance(formula, e.Variable) and isinstance(formula.value, Items):
                        facts.note_governing(formula.name, formula.value, place)  # a dictionary


def work_where_it_governs(builder: ChapterBuilder, condition: e.Expression, outcome: Value) -> None:
    """Each side of a check that was worked at another station is worked again, at the check's."""
    station = governing_station(condition, outcome)
    if station is not None:
        work_again(builder, condition, station, length_of(outcome))


def is_alike_at(line: e.Expression, made: Definition, first: int, second: int) -> bool:
    """Whether a line reads the same values, and gives the same, at two of its places."""
    if made.governing:
        return False  # another case may give that value
    values = [part.value or "" for part in series_parts(line)]
    count = length_of(made.value)
    return all(
        index_in(value, first, count) is not None and member(value, first) == member(value, second)
        for value in (made.value, *values)
    )


def work_again(
    builder: ChapterBuilder, line: e.Expression, station: int, count: int | None
) -> None:
    for variable, index in series_at(line, station, count):
        known = builder.names.of(variable)
        if not known.working or index == known.working[0]:
            continue
        if (key := n.Word(f"{known.anchor} {int(index)}")) not in builder.sheet.indices:
            builder.sheet.indices.add(key)
            known.working[1](builder, spot_in(variable.value, index))
