"""Results compared with independent figures, and the table that gathers them."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.columns import number_text, text_column
from calcdoc.chapters.exhibits.earlier_names import earlier_names, with_keys_as_typed
from calcdoc.chapters.exhibits.numbered import numbered_table, shown_as
from calcdoc.chapters.record_entries import as_typed
from calcdoc.diagnostics import CalcError, Place
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks import numbers
from calcdoc.maths.marks.symbols import as_first_released, with_angles_as_released
from calcdoc.maths.marks.symbols import symbol as symbol_of
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.literals import typed_values
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import label_columns, place_at, stated
from calcdoc.report import blocks as b
from calcdoc.resources import house, say, with_decimal_mark
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Value, length_of, member
from calcdoc.units import labels

_ROUGH = 0.2
Outcome = Literal["agrees", "explained", "differs"]


@dataclass(frozen=True, slots=True)
class Comparison:
    chapter: int
    quantity: b.Spans
    derived: b.Spans
    unit: str
    ours: str
    published: str
    difference: str
    source: str
    note: b.Spans
    outcome: Outcome
    is_pinned: bool
    place: Place
    symbol: n.Node
    is_listed: bool = True


def compare_figures(
    builder: ChapterBuilder, step: s.Request, asked: r.Crosscheck, symbol: n.Node | None = None
) -> list[Comparison]:
    """`symbol` is for a member that is not worked, whose values have none of their own."""
    ours, theirs = (
        shown_as(builder, *pair) for pair in zip(step.values, step.expressions, strict=True)
    )
    ours = replace(ours, symbol=symbol) if symbol else ours
    count, expected = length_of(ours.value), asked.expected
    if count != length_of(theirs.value) or (expected and count != length_of(expected)):
        error = CalcError("the two series of crosscheck() differ in length")
        builder.registry.diagnostics.append(error.at(step.at.place))
        return []
    typed = typed_values(step.expressions[1]) if step.expressions[1] else None
    digits = asked.citation.published_digits
    stations = range(count) if count else (None,)
    return [
        _compare(
            builder, step, asked, ours, typed[i or 0] if typed else _figure(theirs, digits, i), i
        )
        for i in stations
    ]


def _figure(published: Definition, digits: tuple[str, ...], index: int | None) -> e.Number:
    if digits and digits[index or 0]:
        return e.Number(digits[index or 0], getattr(published.value, "unit", None) or ())
    return e.Number(published.number(index, 14), published.unit)


def _judged(value: Amount, figure: e.Number, given: Value | None) -> tuple[float, float, bool]:
    """The figure in SI units, the tolerance, and whether the value lies within it."""
    size, number = labels.size_of(figure.unit), float(figure.text)
    last_digit = int(Decimal(figure.text).as_tuple().exponent)
    tolerance = 0.5 * 10.0**last_digit * size * bool(number)  # a zero has no last digit to go by
    if isinstance(given, Amount):
        tolerance = given.si * (abs(number * size) if given.unit == labels.PERCENT else 1)
    si = labels.in_si(number, figure.unit)
    return si, tolerance, abs(value.si - si) <= tolerance * (1 + 1e-9) + 1e-12 * abs(si)


def _compare(
    builder: ChapterBuilder,
    step: s.Request,
    asked: r.Crosscheck,
    ours: Definition,
    figure: e.Number,
    index: int | None,
) -> Comparison:
    value, citation = member(ours.shown, index), asked.citation
    assert isinstance(value, Amount)
    unit = figure.unit or ours.unit * (float(figure.text) == 0)
    given, note = asked.tolerance, builder.spans(citation.note, step.at)
    published, tolerance, agrees = _judged(value, figure, given)
    last_digit, gap = int(Decimal(figure.text).as_tuple().exponent), value.si - published
    expected, note_holds, pin = None, bool(citation.note.strip()), ""
    if asked.expected:
        own = _figure(builder.names.fresh("", asked.expected), citation.expected_digits, index)
        expected, _, note_holds = _judged(value, own, given)
        pin = n.plain_text(numbers.measure(own.text, own.unit))
        note = note if note_holds else (b.Span(say("note_void", value=pin) + " ", bold=True), *note)
    if agrees and given is None and abs(gap) > _ROUGH * abs(published) > 0:
        message = f"{figure.text} has so few digits that a gap of {abs(gap / published):.0%} agrees"
        builder.warn(step.at, message, "type more of its digits, or give a tolerance")
    outcome: Outcome = "agrees" if agrees else "explained" if note_holds else "differs"
    # Ours is printed to the published figure's last digit, or to the usual figures if more.
    leading = Decimal(labels.in_unit(value.si, unit)).adjusted()
    figures = min(max(house().figures, leading - last_digit + 1), 14)
    is_rated = published and not labels.zero_of(unit)
    share = f"{100 * gap / abs(published):+.2f}".replace("-", "−") if is_rated else "–"
    symbol = ours.symbol
    # The record's name must not change when another value comes to share its symbol.
    written = step.expressions[0]
    parts = [one for one in e.walk(written) if isinstance(one, e.Variable)] if written else []
    first = {
        (one.sheet, one.name, one.keys): symbol_of(as_first_released(one.name), one.keys)
        for one in parts
        if as_first_released(one.name) != one.name
    }
    usual = replace(builder, names=replace(builder.names, symbols=first))
    name = (
        shown_as(usual, step.values[0], written).symbol
        if builder.names.symbols or first
        else symbol
    )
    where = ""
    if index is not None:
        recorded = _place_of(with_keys_as_typed(ours), index, builder.names)
        where = n.plain_text(with_angles_as_released(recorded))
        name = n.row(name, n.brackets(recorded))
        symbol = n.row(symbol, n.brackets(_place_of(ours, index, builder.names)))
    origin = ours
    if isinstance(written, e.Variable):
        origin = builder.names.owner(written) or ours
    described = builder.spans(step.at.description, step.at)
    member_mark = builder.registry.member
    quantity = (
        b.Span(math=symbol, target=origin.anchor),
        *[b.Span(f" ({member_mark})")] * bool(member_mark),
        *((b.Span(" "), *described) if described else ()),
        *[b.Span(f" [{step.at.ref}]")] * bool(step.at.ref),
    )
    entry: dict[str, object] = {
        "sheet": builder.module,
        **step.at.place.as_stored(),
        "name": n.plain_text(with_angles_as_released(name)).replace("\u200b", ""),
        "where": where,
        "si": value.si,
        "published": published,
        "figure": f"{figure.text} {labels.as_text(unit)}".strip(),
        "tolerance": tolerance,
        "source": citation.source,
        "note": citation.note,
        "outcome": outcome,
        "expected": expected,
        "wording": " ".join(filter(None, (as_typed(step.at.description), step.at.ref))),
    }
    if earlier := earlier_names(usual, step, index):
        entry["earlier_names"] = earlier
    builder.enter("crosschecks", entry)
    return Comparison(
        builder.chapter,
        quantity,
        (b.Span(target=origin.anchor),) if origin.anchor.startswith("equation") else (),
        labels.as_text(unit),
        _beside(numbers.number_in(value, unit, figures), figure.text),
        figure.text,
        with_decimal_mark("0.00" if share[1:] == "0.00" else share),
        citation.source,
        _with_tolerance(note, given, builder),
        outcome,
        bool(pin),
        step.at.place,
        ours.symbol,
    )


def _place_of(series: Definition, index: int, names: Names) -> n.Node:
    axis = series.axes[-1]
    if len(series.axes) > 1:
        parts = [stated(*pair, names) for pair in place_at(series.axes, index)]
        return n.joined(parts, n.COMMA, n.SPACE)
    if series.is_own_axis or not axis.rows.labels:
        return n.Digits(str(axis.places[index] + 1))
    if len(axis.rows.labels) > 1 or not axis.rows.are_distinct:
        return stated(axis, index, names)
    return label_columns(axis, names)[0].stated(index)


def _beside(ours: str, published: str) -> str:
    """Our figure with the same power of ten as the published one."""
    exponent = int(published.partition("e")[2] or 0)
    return f"{Decimal(ours).scaleb(-exponent):f}" + (f"e{exponent}" if exponent else "")


def _with_tolerance(note: b.Spans, tolerance: object, builder: ChapterBuilder) -> b.Spans:
    if not isinstance(tolerance, Amount):
        return note
    allowed = n.plain_text(builder.names.fresh("", tolerance).printed())
    return (*note, b.Span(" " * bool(note) + say("tolerance", value=allowed)))


def verification_table(builder: ChapterBuilder, rows: list[Comparison]) -> list[b.Block]:
    def column(key: str, cells: list[b.Spans], right: bool = False) -> b.Column:
        return text_column((b.Span(say(key)),), cells, "right" if right else "left")

    def texts(values: list[str]) -> list[b.Spans]:
        return [(b.Span(value),) for value in values]

    rows = [row for row in rows if row.is_listed]
    results = tuple(
        b.Cell(
            (
                b.Span(
                    say("unpinned" if _is_unpinned(row) else row.outcome),
                    bold=row.outcome != "agrees",
                ),
            ),
            row.outcome == "differs",
        )
        for row in rows
    )
    columns = [
        column("quantity", [row.quantity for row in rows]),
        column("derived", [row.derived for row in rows]),
        column("unit", texts([row.unit for row in rows])),
        column("this_report", [(number_text(row.ours),) for row in rows], True),
        column("published", [(number_text(row.published),) for row in rows], True),
        column("difference", texts([row.difference for row in rows]), True),
        b.Column((b.Span(say("result")),), (), "left", results),
    ]
    sources = list(dict.fromkeys(row.source for row in rows))
    # One source is named in the caption; several are named row by row.
    notes = [
        (b.Span(f"{row.source}. ", italic=True), *row.note)
        if sources[1:] and row.source
        else row.note
        for row in rows
    ]
    columns += [column("note", notes)] if any(notes) else []
    named = len(sources) == 1 and sources[0]
    caption = say("verification_against", source=sources[0]) if named else say("verification")
    note = (b.Span(say("marked_differs")),)
    tables = numbered_table(builder, (b.Span(caption),), columns, "verification", note)
    meaning = b.Paragraph((b.Span(say("unpinned_meaning")),), remark=True)
    return [*tables, *[meaning] * any(map(_is_unpinned, rows))]


def _is_unpinned(row: Comparison) -> bool:
    return row.outcome == "explained" and not row.is_pinned
