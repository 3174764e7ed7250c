"""A check's block: its sides, its utilisation and its verdict."""

import re
from dataclasses import replace
from typing import Any

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.governing import failing_stations
from calcdoc.chapters.record_entries import as_typed, quoted_in_pass, quoted_series
from calcdoc.chapters.registry import CONTENT, KNOWN_BY, STATEMENT
from calcdoc.chapters.rows.conditions import evidence_lines, gather_evidence
from calcdoc.chapters.rows.lookups import sources_of
from calcdoc.chapters.rows.places import place_of_check, where_it_fails
from calcdoc.chapters.telling_rows import note_rows
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.layout.selections import test_node
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.along import axes_along
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import labels_by_axis, said
from calcdoc.maths.proof.selfcheck import MismatchError
from calcdoc.maths.working.relations import OPPOSITE, Evidence, evidence
from calcdoc.maths.working.utilisation import (
    Link,
    deciding,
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
    length_of,
)


def add_check(builder: ChapterBuilder, step: s.Check) -> None:
    at, condition, registry = step.at, step.condition, builder.registry
    station = governing_station(condition, step.outcome)
    axes = axes_along(condition, step.outcome, builder.names)
    found = gather_evidence(builder, at, condition, step.passed, station, forgiving=True)
    link = deciding(condition, step.outcome, step.passed)
    printed = found.printed.get(id(link.comparison)) if found and link else None
    ratio = link.ratio if link else None
    names = replace(builder.names, is_in_pass=True) if step.during else builder.names
    decided_at, by_number = place_of_check(step, axes, names)
    place = said(decided_at, names, by_number) if found or not step.passed else None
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
            _in_pass(during),
            where_it_fails(step, axes, names, by_number, is_shown=bool(found)),
            _masks(builder, condition if found else None),
            sources_of(builder, condition) if condition and found else (),
        ),
    )
    note_rows(builder, axes, (station, *failing_stations(step)))
    block = replace(block, comparison=_comparison(link, printed), **_brevity(block))
    builder.blocks.append(block)
    registry.checks.setdefault(builder.chapter, []).append(block)
    registry.name(step.title, builder.chapter, "check", number, anchor)
    _enter(builder, step, block, station, labels_by_axis(decided_at, builder.names, by_number))


def _comparison(link: Link | None, printed: list[n.Node] | None) -> tuple[n.Node, ...]:
    """Its true relation, so that a failure reads as one. A minimum is marked as required."""
    if not link or not printed:
        return ()
    sides = printed[link.position : link.position + 2]
    relation = link.comparison.relations[link.position]
    least = _minimum(link, relation)
    if least is not None and (link.holds or sides[0] != sides[1]):
        sides[least] = n.row(sides[least], n.SPACE, n.Styled("aside", n.Word(say("required"))))
    return sides[0], _true_relation(link), sides[1]


def _true_relation(link: Link) -> n.Node:
    relation = link.comparison.relations[link.position]
    return n.RELATIONS[relation if link.holds else OPPOSITE[relation]]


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


def _without_rows(builder: ChapterBuilder) -> Names:
    """For a member's check, whose values are not those that this chapter has printed."""
    return Names(builder.registry.system, ties=builder.names.ties, stations=builder.names.stations)


def _sides(step: s.Check, link: Link | None, names: Names) -> list[n.Node] | None:
    """The printed values of the comparison that decides it."""
    if not link or not step.condition:
        return None
    station = governing_station(step.condition, step.outcome)
    try:
        found = evidence(step.condition, step.passed, names, station, True)
    except (UndrawableError, MismatchError):
        return None
    return found.printed.get(id(link.comparison))


def cell_of_check(builder: ChapterBuilder, step: s.Check | None) -> b.Cell:
    """Its utilisation in a table, or else the values that it compared, or else its verdict."""
    if step is None:
        return b.Cell((b.Span("–"),))
    link = deciding(step.condition, step.outcome, step.passed)
    if link and link.ratio is not None:
        text = spell_ratio(link.ratio, step.passed)
    elif link and (sides := _sides(step, link, _without_rows(builder))):
        left, right = sides[link.position : link.position + 2]
        text = n.plain_text(n.row(left, _true_relation(link), right))
    else:
        text = say("pass" if step.passed else "fail")
    return b.Cell((b.Span(text),), not step.passed)


def add_unworked_check(builder: ChapterBuilder, step: s.Check, anchor: str) -> None:
    """A check of a member whose working is not shown. It counts, and is listed if it fails."""
    link = deciding(step.condition, step.outcome, step.passed)
    station = governing_station(step.condition, step.outcome)
    ratio = link.ratio if link else None
    names = _without_rows(builder)
    axes = axes_along(step.condition, step.outcome, names)
    # Its single values have no rows that could tell what governs them.
    decided_at, by_number = place_of_check(step, axes, names) if axes else ([], False)
    place = said(decided_at, names, by_number)
    where = [b.Span(math=n.Word(builder.registry.member))]
    where += [b.Span(", "), b.Span(math=place)] if place else []
    sides = None if step.passed else _sides(step, link, names)
    demand, limit = (sides[link.demand], sides[link.limit]) if sides and link else (None, None)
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
        where=tuple(where),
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
    _enter(builder, step, block, station, labels_by_axis(decided_at, names, by_number))


def _enter(
    builder: ChapterBuilder,
    step: s.Check,
    block: b.Check,
    station: int | None,
    place: dict[str, str],
) -> None:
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
        "place": place,
        "where": b.text_of(block.where),
        "quoted": quoted_series(builder, condition, station, length_of(step.outcome))
        | quoted_in_pass(builder, condition),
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


def _in_pass(during: list[Definition]) -> b.Spans:
    if not during:
        return ()
    stated = n.joined([variable.stated() for variable in during], n.COMMA, n.SPACE)
    return b.Span(say("in_pass") + " "), b.Span(math=stated), b.Span(".")


def _masks(builder: ChapterBuilder, condition: e.Expression | None) -> b.Spans:
    """Those that picked the rows of a data file."""
    parts = e.walk(condition) if condition else ()
    masks = dict.fromkeys(mask for part in parts for mask in getattr(part, "masks", ()))
    nodes = [test_node(Layout(builder.names), mask) for mask in masks]
    if not nodes:
        return ()
    tests = b.Span(math=n.joined(nodes, n.COMMA, n.SPACE))
    return b.Span(say("rows_where") + " "), tests, b.Span(".")


def _sentences(*parts: b.Spans) -> b.Spans:
    return tuple(span for part in parts if part for span in (b.Span(" "), *part))[1:]
