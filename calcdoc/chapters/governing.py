"""Finds the station or case at which each series is to be worked: the one that decides a check."""

from collections.abc import Iterable, Iterator

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.maths.layout.calls import EXTREMES, reduces
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.series_facts import SeriesFacts
from calcdoc.maths.working.lines import series_leaves
from calcdoc.maths.working.utilisation import governing_station, ratio_of
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import (
    Amount,
    Column,
    Spot,
    Value,
    cases_of,
    length_of,
    place_in,
    spot_in,
)

Formulas = dict[tuple[float, ...], e.Expression]


def note_governing(facts: SeriesFacts, steps: Iterable[s.Step]) -> None:
    """The worst check comes first. Then comes each value that a line takes from a series."""
    formulas: Formulas = {}
    checks: list[s.Check] = []
    extremes: list[tuple[e.Expression, int]] = []
    for step in steps:
        root = getattr(step, "expression", None) or getattr(step, "condition", None)
        if isinstance(step, s.Assignment) and isinstance(step.value, Column):
            formulas.setdefault(step.value.si, step.expression)
        elif isinstance(step, s.Check) and length_of(step.outcome):
            checks.append(step)
        if root and (formulas or checks):
            extremes += _extremes(root)
    for check in sorted(checks, key=_severity, reverse=True):
        station = governing_station(check.condition, check.outcome)
        if check.condition and station is not None:
            _trace(facts, formulas, check.condition, station, length_of(check.outcome))
    for expression, station in extremes:
        _trace(facts, formulas, expression, station, None)


def _severity(check: s.Check) -> tuple[bool, bool, float]:
    ratio = ratio_of(check.condition, check.outcome, check.passed)
    return not check.advisory, not check.passed, ratio or 0


def _extremes(root: e.Expression) -> Iterator[tuple[e.Expression, int]]:
    for part in e.walk(root):
        if isinstance(part, e.Call) and part.known in EXTREMES and reduces(part):
            whole, best = part.values[0], part.value
            if isinstance(whole, Column) and isinstance(best, Amount) and best.si in whole.si:
                yield part.arguments[0], spot_in(whole, whole.si.index(best.si))
        elif isinstance(part, e.Call) and part.known == "interp" and len(part.values) == 3:
            at, known, _ = part.values
            if isinstance(at, Amount) and isinstance(known, Column):
                yield (
                    part.arguments[2],
                    min(range(len(known.si)), key=lambda i: abs(known.si[i] - at.si)),
                )


def _trace(
    facts: SeriesFacts, formulas: Formulas, root: e.Expression, station: int, count: int | None
) -> None:
    waiting = [(root, station, count)]
    for expression, station, count in waiting:
        for leaf in series_leaves(expression):
            value = leaf.value
            if not isinstance(value, Column) or (own := _place(value, station, count)) is None:
                continue
            if not value.si[own] and any(value.si):
                continue  # a row of zeros would show nothing of its formula
            if facts.note_governing(value.si, own) and value.si in formulas:
                waiting.append((formulas[value.si], spot_in(value, own), len(value.si)))


def _place(value: Column, station: int, count: int | None) -> int | None:
    cases = cases_of(value)
    if isinstance(station, Spot):
        return int(place_in(value, station))
    if cases and cases.stations and cases.stations == count:  # behind an envelope
        column = value.si[station :: cases.stations]
        return column.index(max(column, key=abs)) * cases.stations + station
    return station if count in (None, len(value.si)) and station < len(value.si) else None


def work_where_it_governs(builder: ChapterBuilder, condition: e.Expression, outcome: Value) -> None:
    """Each side of a check that was worked at another station is worked again, at the check's."""
    station = governing_station(condition, outcome)
    for leaf in dict.fromkeys(series_leaves(condition)) if station is not None else ():
        known = builder.names.of(leaf)
        if known.working and (
            isinstance(station, Spot) or length_of(leaf.value) == length_of(outcome)
        ):
            (worked_at, rework), own = (
                known.working,
                spot_in(leaf.value, place_in(leaf.value, station or 0)),
            )
            if (
                own != worked_at
                and (key := n.Word(f"{known.anchor} {int(own)}")) not in builder.sheet.indices
            ):
                builder.sheet.indices.add(key)
                rework(builder, own)
