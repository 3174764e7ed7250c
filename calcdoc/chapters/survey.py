"""Goes through a sheet's steps ahead of its chapter, for what its later lines say of its series."""

from collections.abc import Iterator, Sequence

from calcdoc.chapters.facts import ChapterFacts, ReportFacts, in_whole, key_of
from calcdoc.chapters.governing import failing_stations, note_governing
from calcdoc.maths.naming.along import is_envelope, series_at
from calcdoc.maths.naming.ties import Ties, first_axes
from calcdoc.maths.working.utilisation import governing
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Column, Items, Value, is_crossed, length_of, place_in


def survey_chapter(steps: Sequence[s.Step], facts: ChapterFacts, ties: Ties) -> None:
    note_governing(facts, steps)
    for step in steps:
        if isinstance(step, s.Taken):
            for _, name, value in step.values:
                facts.note_printed(name, value)
        elif isinstance(step, s.Assignment) and isinstance(step.expression, e.Variable):
            if is_crossed(step.value) and isinstance(step.expression.value, Items):
                # The series that is made of this dictionary will have the table.
                facts.note_printed(step.expression.name, step.expression.value)
        elif isinstance(step, s.Request) and step.values:
            _note_request(step, facts, ties)
    drawn, read = set[object](), set[object]()
    for part, is_drawn in (pair for step in steps for pair in _parts_read(step)):
        if isinstance(part, e.Variable) and isinstance(part.value, Column):
            (drawn if is_drawn else read).add(key_of(part.name, part.value))
        elif isinstance(part, e.Selected):
            facts.masks.update(_name_of(inner) for test in part.tests for inner in e.walk(test))
        elif isinstance(part, e.Call) and part.known == "where":
            facts.masks.update(map(_name_of, e.walk(part.arguments[0])))
    facts.only_drawn = drawn - read


def _name_of(written: e.Expression | None) -> str:
    return written.name if isinstance(written, e.Variable) else ""


def _note_request(step: s.Request, facts: ChapterFacts, ties: Ties) -> None:
    """A table's first column names the stations of the others, if nothing better does."""
    asked = step.asked
    named = list(zip(map(_name_of, step.expressions), step.values, strict=True))
    if isinstance(asked, r.Table | r.Data) and not step.at.hidden:
        for name, value in named if not (isinstance(asked, r.Table) and asked.is_folded) else ():
            facts.note_printed(name, value)
    if not isinstance(asked, r.Table | r.Plot) or (isinstance(asked, r.Plot) and asked.pairs):
        return
    (name, first), *others = named
    label = asked.labels[0] if isinstance(asked, r.Table) else ""
    axes = first_axes(name or label, first)
    is_naming = isinstance(asked, r.Table) or any(axis.rows.is_rising_length for axis in axes)
    if len(axes) == 1 and axes[0].rows.key and is_naming:
        for name, value in others if isinstance(asked, r.Table) else others[: asked.curves]:
            ties.note_beside(axes[0], name, value)


def _parts_read(step: s.Step) -> Iterator[tuple[e.Expression, bool]]:
    """Each with whether it goes into a plot or an envelope."""
    is_plot = isinstance(step, s.Request) and isinstance(step.asked, r.Plot)
    roots = [getattr(step, "expression", None), getattr(step, "condition", None)]
    roots += getattr(step, "expressions", ())
    roots += (written for _, written in getattr(step, "written", ()))
    waiting = [(root, is_plot) for root in roots if root]
    for part, is_drawn in waiting:
        yield part, is_drawn
        is_drawn = is_drawn or (isinstance(part, e.Call) and is_envelope(part))
        waiting += ((child, is_drawn) for child in e.children(part))


def note_for_report(facts: ReportFacts, steps: Sequence[s.Step]) -> None:
    for step in steps:
        if isinstance(step, s.Check) and not step.passed:
            _note_failures(facts, step)
        elif isinstance(step, s.Taken):
            series = ((name, value) for name, _, value in step.values if isinstance(value, Column))
            facts.imported.update(key_of(name, value) for name, value in series)


def _note_failures(facts: ReportFacts, step: s.Check) -> None:
    """Which values of which series fail, for any table that shows them."""
    # By identity: a long series is slow to hash, and each of its stations may fail.
    failing: dict[tuple[int, str], tuple[Value, list[int]]] = {}
    for station in failing_stations(step):
        link = governing(step.condition, station)
        if not link or link.holds:
            continue
        values, sides = link.comparison.values, (link.demand, link.limit)
        side = next((place for place in sides if isinstance(values[place], Column)), link.demand)
        found = [("", values[side], place_in(values[side], station))]
        operand = unsigned(link.comparison.operands[side])
        if _is_named(operand):
            named = series_at(operand, station, length_of(step.outcome))
            found += ((part.name, part.value or "", index) for part, index in named)
        for name, value, index in found:
            if isinstance(value, Column):
                indices = failing.setdefault((id(value), name), (value, []))[1]
                indices.append(in_whole(value, index))
    for (_, name), (value, indices) in failing.items():
        facts.note_failures(key_of(name, value), indices, step.advisory)


def _is_named(operand: e.Expression) -> bool:
    is_part = isinstance(operand, e.Selected) and _is_named(unsigned(operand.whole))
    return is_part or isinstance(operand, e.Variable)


def unsigned(side: e.Expression) -> e.Expression:
    is_signed = isinstance(side, e.Prefixed) or getattr(side, "known", "") == "abs"
    return unsigned(e.children(side)[0]) if is_signed else side
