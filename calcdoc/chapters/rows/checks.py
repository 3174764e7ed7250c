"""A check's block: its sides, its utilisation and its verdict."""

import math
import re
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import Any

from calcdoc.axes.axis import Cases
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.inline import in_words
from calcdoc.chapters.record_entries import as_typed, quoted_in_pass, quoted_series
from calcdoc.chapters.registry import CONTENT, KNOWN_BY, STATEMENT, Registry
from calcdoc.chapters.rows.code import reorders
from calcdoc.chapters.rows.conditions import evidence_lines, gather_evidence
from calcdoc.chapters.rows.lookups import sources_of
from calcdoc.chapters.rows.remarks import governing_cases, what_governs
from calcdoc.chapters.telling_rows import note_rows
from calcdoc.maths.layout.calls import WRITTEN_OUT, reduces
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import at_station, has_own_names
from calcdoc.maths.proof.selfcheck import MismatchError
from calcdoc.maths.working.lines import series_leaves
from calcdoc.maths.working.relations import OPPOSITE, Evidence, evidence
from calcdoc.maths.working.utilisation import (
    Link,
    deciding,
    governing,
    governing_station,
    margin_of,
    spell_ratio,
)
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import (
    Amount,
    Column,
    cases_of,
    length_of,
    members_of,
    place_in,
    spot_in,
)

_MOST_NAMED, _SHORTEST_RUN = 30, 6


def failing_stations(step: s.Check) -> list[int]:
    outcomes = enumerate(members_of(step.outcome) or ())
    return [spot_in(step.outcome, index) for index, holds in outcomes if holds is not True]


def note_failures(registry: Registry, step: s.Check) -> None:
    """Remember which values of which series fail, for any table that shows them."""
    # By identity: a long series is slow to hash, and each of its stations may fail.
    failing: dict[int, tuple[tuple[float, ...], list[int]]] = {}
    for station in failing_stations(step):
        link = governing(step.condition, station)
        if not link or link.holds:
            continue
        comparison = link.comparison
        sides = (link.demand, link.limit)
        side = next((i for i in sides if isinstance(comparison.values[i], Column)), link.demand)
        operand = _unsigned(comparison.operands[side])
        for value in (comparison.values[side], getattr(operand, "value", None)):
            if isinstance(value, Column):
                failing.setdefault(id(value.si), (value.si, []))[1].append(
                    int(place_in(value, station))
                )
    for values, stations in failing.values():
        registry.series.note_failures(values, stations, step.advisory)


def _unsigned(side: e.Expression) -> e.Expression:
    is_signed = isinstance(side, e.Prefixed) or getattr(side, "known", "") == "abs"
    return e.children(side)[0] if is_signed else side


def add_check(builder: ChapterBuilder, step: s.Check) -> None:
    at, condition, registry = step.at, step.condition, builder.registry
    station = governing_station(condition, step.outcome)
    axis = (
        builder.names.axis_of(list(series_leaves(condition)), step.outcome) if condition else None
    )
    compared = (
        [part.operands for part in e.walk(condition) if isinstance(part, e.Comparison)]
        if condition
        else []
    )
    if axis and any(
        getattr(_unsigned(side), "value", None) == axis.value
        for sides in compared
        for side in sides
    ):
        axis = None  # a value cannot name its own station
    axis = None if reorders(at.source) else axis
    found = gather_evidence(builder, at, condition, step.passed, station, forgiving=True)
    link = deciding(condition, step.outcome, step.passed)
    printed = found.printed.get(id(link.comparison)) if found and link else None
    ratio = link.ratio if link else None
    case = _governing_case(builder, link, station)
    place = at_station(axis, station, case) if found or not step.passed else None
    aside: list[n.Node] = [n.Styled("aside", place)] if place else []
    during = [
        builder.names.fresh(name, value) for name, value in step.during if not length_of(value)
    ]
    member: list[n.Node] = [n.Word(registry.member)] if registry.member else []
    is_named = step.is_call_named or (
        step.title in builder.sheet.repeated_titles and "(" not in step.call
    )
    member += [n.Word(step.call)] * (
        is_named and bool(step.call) and step.call not in dict(step.during).values()
    )
    where = member + [one.stated() for one in during] + ([place] if place else [])
    number, anchor = registry.number(builder.chapter, "check")
    block = b.Check(
        number=number,
        anchor=anchor,
        title=step.title or at.source or say("check_label", number=number),
        passed=step.passed,
        advisory=step.advisory,
        hidden=at.hidden,
        utilisation=ratio,
        ratio="" if ratio is None else spell_ratio(ratio, step.passed),
        demand=printed[link.demand] if printed and link else None,
        limit=printed[link.limit] if printed and link else None,
        where=tuple(span for node in where for span in (b.Span(", "), b.Span(math=node)))[1:],
        ref=at.ref,
        description=builder.spans(at.description, at),
        code="" if found and not step.is_code else at.source,
        lines=tuple(_lines(found, step.is_code, aside)),
        member=registry.member,
        margin=margin_of(step),
        remark=_sentences(
            _remark(step, axis, during, is_shown=bool(found)),
            _where_extreme(builder, link),
            sources_of(builder, condition) if condition and found else (),
        ),
    )
    note_rows(builder, step.outcome, (station, *failing_stations(step)))
    block = replace(block, comparison=_comparison(link, printed), **_brevity(block))
    builder.blocks.append(block)
    registry.checks.setdefault(builder.chapter, []).append(block)
    registry.name(step.title, builder.chapter, "check", number, anchor)
    _enter(builder, step, block, station)


def _comparison(link: Link | None, printed: list[n.Node] | None) -> tuple[n.Node, ...]:
    """Its true relation, so that a failure reads as one. A minimum is marked as required."""
    if not link or not printed:
        return ()
    sides = printed[link.position : link.position + 2]
    relation = link.comparison.relations[link.position]
    least = _minimum(link, relation)
    if least is not None and (link.holds or sides[0] != sides[1]):
        sides[least] = n.row(sides[least], n.SPACE, n.Styled("aside", n.Word(say("required"))))
    return sides[0], n.RELATIONS[relation if link.holds else OPPOSITE[relation]], sides[1]


def _minimum(link: Link, relation: str) -> int | None:
    """Which side is a least value that is asked for, if either is."""
    if relation[0] not in "<>":
        return None
    low = int(relation[0] == ">")
    operands = link.comparison.operands[link.position : link.position + 2]
    value = link.comparison.values[link.position + low]
    numbers = value.si if isinstance(value, Column) else (getattr(value, "si", 0),)
    if min(numbers) < 0 or isinstance(operands[1 - low], e.Number):
        return None  # a limit on a size, or a greatest value that was written first
    if re.search(
        r"(?i)max|lim|allow|perm", getattr(operands[1 - low], "name", "")
    ) and not isinstance(operands[low], e.Number):
        return None
    is_named = re.search(r"(?i)min|req", getattr(operands[low], "name", ""))
    return low if low or is_named or isinstance(operands[low], e.Number) else None


def _brevity(check: b.Check) -> dict[str, Any]:
    heading = f"{say('check')} {check.number}  {check.title}"
    aside = f"({say('advisory')})" * check.advisory + check.ref
    title = 1.04 * breaking.text_width(heading) + 0.85 * breaking.text_width(aside) + 1.2
    is_plain = len(check.lines) == 1 and not (check.code or check.description or check.remark)
    fits = is_plain and max(title, page.DESCRIPTION) + breaking.width(check.lines[0]) <= page.CHECK
    return {"is_brief": fits, "title_width": round(title, 1)}


def _governing_case(builder: ChapterBuilder, link: Link | None, station: int | None) -> str:
    """The case behind its demand, if that is the greatest or least of several."""
    if not link:
        return ""
    cases = governing_cases(link.comparison.operands[link.demand], builder.names)
    if governing_cases(link.comparison.operands[link.limit], builder.names) not in ((), cases):
        return ""  # each side has a case of its own
    if cases[1:] and station is not None:
        return cases[place_in(link.comparison.values[link.demand], station)]
    return cases[0] if len(cases) == 1 else ""


def add_unworked_check(builder: ChapterBuilder, step: s.Check, anchor: str) -> None:
    """A check of a member whose working is not shown. It counts, and is listed if it fails."""
    link = deciding(step.condition, step.outcome, step.passed)
    station = governing_station(step.condition, step.outcome)
    ratio = link.ratio if link else None
    demand = limit = sides = None
    if link and step.condition and not step.passed:
        with suppress(UndrawableError, MismatchError):
            found = evidence(step.condition, False, Names(builder.registry.system), station, True)
            sides = found.printed.get(id(link.comparison))
            demand, limit = (sides[link.demand], sides[link.limit]) if sides else (None, None)
    block = b.Check(
        number="–",
        anchor=anchor,
        title=step.title or step.at.source,
        passed=step.passed,
        advisory=step.advisory,
        hidden=False,
        utilisation=ratio,
        ratio="" if ratio is None else spell_ratio(ratio, step.passed),
        demand=demand,
        limit=limit,
        where=(b.Span(math=n.Word(builder.registry.member)),),
        ref=step.at.ref,
        member=builder.registry.member,
        margin=margin_of(step),
        comparison=_comparison(link, sides),
    )
    checks = (
        builder.registry.unworked
        if step.passed
        else builder.registry.checks.setdefault(builder.chapter, [])
    )
    checks.append(block)
    _enter(builder, step, block, station)


def _enter(builder: ChapterBuilder, step: s.Check, block: b.Check, station: int | None) -> None:
    at, condition = step.at, step.condition if block.lines else None
    entry = {
        "sheet": builder.module,
        **at.place.as_stored(),
        "file": at.place.file,
        "number": block.number if block.number != "–" else None,
        "title": block.title,
        "ref": at.ref,
        "wording": as_typed(at.description),
        "anchor": block.anchor if block.number != "–" and not at.hidden else "",
        "formula": " ".join(at.source.split()),
        "text": " ".join(map(n.plain_text, block.lines)),
        "passed": step.passed,
        "advisory": step.advisory,
        "hidden": at.hidden,
        "utilisation": block.utilisation,
        "station": station,
        "failing": failing_stations(step),
        "where": b.text_of(block.where),
        "quoted": quoted_series(builder, condition, station) | quoted_in_pass(builder, condition),
        KNOWN_BY: _known_by(builder, step),
        STATEMENT: at.statement,
        CONTENT: step.substance,
    }
    builder.enter("checks", entry)


def _known_by(builder: ChapterBuilder, step: s.Check) -> str:
    """The names of its pass and of its call, or else the values of its pass."""
    names = [value for _, value in step.during if isinstance(value, str)]
    values = (builder.names.fresh(*pair) for pair in step.during if isinstance(pair[1], Amount))
    parts = names or [n.plain_text(one.stated()) for one in values]
    return ", ".join(dict.fromkeys(filter(None, (*parts, step.call))))


def _lines(found: Evidence | None, is_code: bool, aside: list[n.Node]) -> list[n.Node]:
    if found and is_code:
        return breaking.packed([*found.facts, *aside], page.room("", 0), n.WIDE)
    return evidence_lines(found, page.room("", 0), [], aside) if found else aside


def _remark(
    step: s.Check, axis: Definition | None, during: list[Definition], is_shown: bool
) -> b.Spans:
    spans: list[b.Span] = []
    if during:
        stated = n.joined([one.stated() for one in during], n.COMMA, n.SPACE)
        spans += [b.Span(say("in_pass") + " "), b.Span(math=stated), b.Span(". ")]
    count, failing = length_of(step.outcome), failing_stations(step)
    if cases := cases_of(step.outcome):
        return (*spans, *_of_cases(cases, failing, axis))
    if count and not failing:
        spans.append(b.Span(say("holds_everywhere" if is_shown else "holds_at_all", count=count)))
    elif count:
        spans.append(b.Span(say("fails_at", failing=len(failing), count=count) + " ", bold=True))
        spans += [*_stations(axis, failing), b.Span(".")]
    return tuple(spans)


def _sentences(*parts: b.Spans) -> b.Spans:
    return tuple(span for part in parts if part for span in (b.Span(" "), *part))[1:]


def _where_extreme(builder: ChapterBuilder, link: Link | None) -> b.Spans:
    """Of `max(M) <= M_r`, where the series is too long to be written out."""
    side = e.unconverted(link.comparison.operands[link.demand]) if link else None
    if not isinstance(side, e.Call) or not reduces(side) or cases_of(side.values[0]):
        return ()
    is_long = (length_of(side.values[0]) or 0) > WRITTEN_OUT
    place = what_governs(side, builder.names, None) if is_long else None
    return (b.Span(say("extreme_is") + " "), b.Span(math=place), b.Span(".")) if place else ()


def _has_ranges(axis: Definition | None) -> bool:
    """Between two names, or two numbers of picked rows, there is no telling which others lie."""
    if not axis:
        return True
    numbers = list(getattr(axis.value, "si", ()))
    return bool(numbers) and numbers == sorted(numbers) and axis.symbol != n.Word(say("number"))


def _stations(axis: Definition | None, stations: list[int]) -> list[b.Span]:
    axis = axis if axis and has_own_names(axis) else None
    shortest = _SHORTEST_RUN if _has_ranges(axis) else math.inf
    spans: list[tuple[int, ...]] = []  # one station, or the ends of a run
    for _, pairs in groupby(enumerate(stations), key=lambda pair: pair[1] - pair[0]):
        run = [station for _, station in pairs]
        spans += [(run[0], run[-1])] if len(run) >= shortest else zip(run)
    named = [
        f" {say('to')} ".join(in_words(axis, i) if axis else str(i + 1) for i in ends)
        for ends in spans[:_MOST_NAMED]
    ]
    listed = b.Span(", ".join(named + ["…"] * (len(spans) > _MOST_NAMED)))
    return (
        [b.Span(math=axis.symbol), b.Span(" = "), listed]
        if axis
        else [b.Span(say("station_word", count=len(stations)) + " "), listed]
    )


def _of_cases(cases: Cases, failing: list[int], axis: Definition | None) -> list[b.Span]:
    count, each = len(cases.names), cases.stations
    if not failing:
        key = "holds_in_cases_everywhere" if each else "holds_in_cases"
        return [b.Span(say(key, count=count, stations=each))]
    failed = list(dict.fromkeys(index // (each or 1) for index in failing))
    spans = [b.Span(say("fails_in_cases", failing=len(failed), count=count) + " ", bold=True)]
    for case in failed:
        stations = [int(index) % each for index in failing if each and index // each == case]
        spans.append(b.Span(f"“{cases.names[case]}”" + f" {say('at')} " * bool(each)))
        spans += [*(_stations(axis, stations) if each else ()), b.Span("; ")]
    return [*spans[:-1], b.Span(".")]
