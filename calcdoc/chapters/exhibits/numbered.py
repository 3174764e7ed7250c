"""Numbered tables, plots and figures."""

import re
from dataclasses import replace
from itertools import groupby

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.columns import math_span, series_column, split_table, text_column
from calcdoc.chapters.registry import Registry
from calcdoc.diagnostics import CalcError
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.definitions import Definition, define, same_value
from calcdoc.maths.naming.series_facts import Fact
from calcdoc.maths.naming.stations import has_own_names
from calcdoc.project.data_files import DataFile
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Column, Items, Value, cases_of, length_of, rows_of
from calcdoc.units.parsing import parse_unit
from calcdoc.units.quantity import Quantity, Unit
from calcdoc.units.slips import UnitError


def numbered_table(
    builder: ChapterBuilder,
    caption: b.Spans,
    columns: list[b.Column],
    name: str = "",
    note: b.Spans = (),
    is_folded: bool = False,
) -> list[b.Table]:
    if is_folded:
        return split_table(b.Table("", "", caption, tuple(columns), note, is_folded=True))
    number, anchor = builder.registry.number(builder.chapter, "table")
    label = builder.registry.name(name, builder.chapter, "table", number, anchor).label
    return split_table(b.Table(label, anchor, caption, tuple(columns), note))


def numbered_figure(
    builder: ChapterBuilder, caption: b.Spans, image: bytes | b.Plot | b.Drawing, name: str = ""
) -> b.Figure:
    number, anchor = builder.registry.number(builder.chapter, "figure")
    label = builder.registry.name(name, builder.chapter, "figure", number, anchor).label
    return b.Figure(label, anchor, caption, image)


def with_marks(values: tuple[Value, ...], source: DataFile) -> tuple[Value, ...]:
    """A data file's marks stay as typed, though they may be read as numbers too."""
    return (Items(source.marks), *values[1:]) if source.marks else values


def note_table(registry: Registry, step: s.Request, asked: r.Table | r.Data) -> None:
    """A table's first column names the stations of the others, if nothing else does."""
    if not step.values:
        return
    if isinstance(asked, r.Data):
        (first, *others), labels = with_marks(step.values, asked.source), asked.source.labels
    else:
        (first, *others), labels = step.values, asked.labels
    written = step.expressions[0]
    name = written.name if isinstance(written, e.Variable) else labels[0]
    axis = define(name, first, registry.system)
    if isinstance(asked, r.Data):
        registry.series.note_axis(asked.source.key, axis)
    for value in step.values:
        if isinstance(value, Column) and not step.at.hidden:
            registry.series.note_tabled(value.si)
    for value in others:
        if isinstance(value, Column) and value != first and name and not cases_of(first):
            registry.series.note_axis(value.si, axis)


def shown_as(builder: ChapterBuilder, value: Value, written: e.Expression | None) -> Definition:
    """The definition of an argument, with the symbol or the formula that the sheet wrote."""
    if isinstance(written, e.Variable) and same_value(written.value, value):
        return replace(builder.names.of(written), symbol=Layout(builder.names).node(written))
    made = builder.names.fresh("", value)
    if written is None or isinstance(written, e.Listing):
        known = (one for one in reversed(builder.names.own.values()) if one.value == value)
        return next(known, made) if length_of(value) and written is None else made
    try:
        return replace(made, symbol=_on_one_line(Layout(builder.names).node(written)))
    except UndrawableError:
        return made


def _on_one_line(node: n.Node) -> n.Node:
    if not isinstance(node, n.Fraction):
        return node
    parts = (node.above, node.below)
    above, below = (n.brackets(p) if isinstance(p, n.Row | n.Fraction) else p for p in parts)
    return n.row(above, n.SLASH, below)


def title_of(builder: ChapterBuilder, step: s.Request, shown: Definition, label: str) -> b.Spans:
    if label:
        return builder.spans(label, step.at)
    return () if shown.symbol == n.Word("") else math_span(shown.symbol)


def arguments_of(builder: ChapterBuilder, step: s.Request) -> list[Definition]:
    return [shown_as(builder, *pair) for pair in zip(step.values, step.expressions, strict=True)]


def open_exhibit(builder: ChapterBuilder, at: s.Context, exhibit: r.Exhibit) -> b.Spans:
    """Gives its caption. The line's comment serves as one, or else stands above it."""
    spans = builder.spans(at.description, at) if exhibit.caption else ()
    if at.ref:
        spans += (b.Span(f" [{at.ref}]" if spans else f"[{at.ref}]"),)
    if spans:
        builder.blocks.append(b.Paragraph(spans, remark=True))
    return builder.spans(exhibit.caption or at.description, at)


def in_labelled_unit(
    builder: ChapterBuilder, step: s.Request, shown: Definition, label: str
) -> tuple[Definition, str]:
    """A label such as "x [mm]" sets the unit, which is printed beneath it."""
    found = re.fullmatch(r"(.+?)\s*(?:\[([^\[\]]+)\]|\(([^()]+)\))", label)
    if not found or not isinstance(shown.value, Amount | Column) or not shown.unit:
        return shown, label
    try:
        unit = parse_unit(found[2] or found[3])
        Quantity(1.0, shown.value.dims, shown.value.unit).to(Unit(unit))
    except UnitError as error:
        if found[2] or len(found[3]) > 1:
            builder.warn(step.at, f'the label "{label}" has the wrong unit: {error.message}')
        return shown, label
    except CalcError:
        return shown, label
    return replace(shown, unit=unit, typed=shown.typed * (unit == shown.unit)), found[1]


def by_case(whole: Definition, title: b.Spans, is_titled: bool) -> list[tuple[Definition, b.Spans]]:
    """A series with cases at each station is one column or curve for each case."""
    cases = cases_of(whole.shown)
    if not cases or not cases.stations or not isinstance(whole.shown, Column):
        return [(whole, title)]
    parts = []
    for index, name in enumerate(cases.names):
        own = whole.shown.si[index * cases.stations : (index + 1) * cases.stations]
        value = replace(whole.shown, si=own, cases=cases.along)
        heading = (*title, b.Span(", "), b.Span(name)) if is_titled and title else (b.Span(name),)
        parts.append((replace(whole, value=value, shown=value, typed=()), heading))
    return parts


def series_table(
    builder: ChapterBuilder,
    caption: b.Spans,
    titled: list[tuple[Definition, b.Spans]],
    name: str = "",
    is_folded: bool = False,
) -> list[b.Block]:
    columns, marks = [], []
    for whole, heading in titled:
        is_series = isinstance(whole.value, Column)
        fact = (
            builder.registry.series.about(getattr(whole.value, "si", ())) if is_series else Fact()
        )
        failing = fact.failing
        marks.append(failing)
        for index, (one, title) in enumerate(by_case(whole, heading, len(titled) > 2)):
            start = index * (length_of(one.value) or 0)
            own = {place - start: mark for place, mark in failing.items()}
            column = series_column(one, title, own, builder.registry.system)
            governing = () if fact.governing is None else (fact.governing - start,)
            columns.append(replace(column, telling=frozenset((*governing, *_extremes(one)))))
        if whole.governing[1:]:
            cells: list[b.Spans] = [(b.Span(case),) for case in whole.governing]
            columns.append(text_column((b.Span(say("governing_case")),), cells, "left"))
    advisory = all(is_advisory for failing in marks for is_advisory in failing.values())
    note = (b.Span(say("marked_advisory" if advisory else "marked_failing")),)
    rows = next(filter(None, (rows_of(one.value) for one, _ in titled)), None)
    tables = numbered_table(builder, caption, columns, name, note, is_folded)
    return [replace(one, places=rows.places, total=rows.total) if rows else one for one in tables]


def _extremes(series: Definition) -> tuple[int, ...]:
    numbers = series.shown.si if isinstance(series.shown, Column) else ()
    return tuple(numbers.index(pick(numbers)) for pick in (min, max) if numbers)


def add_table(builder: ChapterBuilder, step: s.Request, table: r.Table) -> None:
    caption = open_exhibit(builder, step.at, table)
    given = zip(arguments_of(builder, step), table.labels, strict=True)
    pairs = [in_labelled_unit(builder, step, *pair) for pair in given]
    titled = [(one, title_of(builder, step, one, label)) for one, label in pairs]
    axis = titled[0][0].axis
    is_shared = axis and all(one.axis == axis for one, _ in titled)
    if axis and is_shared and not isinstance(axis.value, Column):
        # Rows that have names, as a data file's do, keep them.
        titled.insert(0, (axis, (b.Span(n.plain_text(axis.symbol)),)))
    elif len(titled) > 1 and any(
        one.axis and one.axis.value == titled[0][0].value for one, _ in titled
    ):
        titled[:0] = numbers_of(titled[0][0])
    builder.blocks.extend(series_table(builder, caption, titled, table.name, table.is_folded))


def add_untabled(builder: ChapterBuilder) -> None:
    """A table of the series so far that none of the project's own tables shows."""
    waiting = [
        one
        for one in builder.page.untabled
        if not (
            isinstance(one.value, Column) and builder.registry.series.about(one.value.si).is_tabled
        )
    ]
    builder.page.untabled.clear()
    start = len(builder.blocks)
    order = list(dict.fromkeys(one.stations.value for one in waiting))
    waiting.sort(key=lambda one: order.index(one.stations.value))
    for _, group in groupby(waiting, key=lambda one: one.stations.value):
        series = list(group)
        axis = series[0].stations
        crossed = [one for one in series if getattr(cases_of(one.value), "stations", 0)]
        first = _naming_columns(axis) if any(one.axis for one in series) or not crossed else []
        for one in crossed:
            caption = (b.Span(math=one.symbol), b.Span(" " + say("crossed_values")))
            builder.blocks.extend(series_table(builder, caption, [*first[-1:], (one, ())]))
        plain = [(one, math_span(one.symbol)) for one in series if one.axis and one not in crossed]
        if plain or not crossed:
            words = say("case_values" if cases_of(axis.value) else "station_values")
            builder.blocks.extend(series_table(builder, (b.Span(words),), [*first, *plain]))
    builder.page.attribute(start, None)  # they are no part of the step that they stand before


def add_member_values(builder: ChapterBuilder, expression: e.Expression) -> None:
    """A table of the results that a line takes from a group of members, few of which are worked."""
    start = len(builder.blocks)
    parts = (one for one in e.walk(expression) if isinstance(one, e.Variable) and one.member)
    series = [builder.names.of(one) for one in dict.fromkeys(parts) if length_of(one.value)]
    series = [
        one
        for one in series
        if one.axis and not one.anchor and one.stated() not in builder.sheet.indices
    ]
    for _, group in groupby(series, key=lambda one: one.stations.value):
        own = list(group)
        builder.sheet.indices.update(one.stated() for one in own)
        titled = [
            (own[0].stations, (b.Span(say("member_column")),)),
            *((one, math_span(one.symbol)) for one in own),
        ]
        builder.blocks.extend(series_table(builder, (b.Span(say("member_values")),), titled))
    builder.page.attribute(start, None)  # the line in hand may be a member's, which only uses them


def _naming_columns(axis: Definition) -> list[tuple[Definition, b.Spans]]:
    """With the stations' numbers, if they have no names of their own."""
    title = (b.Span(say("case_heading")),) if cases_of(axis.value) else math_span(axis.symbol)
    return [*numbers_of(axis), (axis, title)]


def numbers_of(axis: Definition) -> list[tuple[Definition, b.Spans]]:
    if has_own_names(axis):
        return []
    numbers = Items(tuple(str(index + 1) for index in range(length_of(axis.value) or 0)))
    return [(Definition(n.Word(""), numbers, numbers), (b.Span(say("number")),))]


def choose_station(builder: ChapterBuilder, step: s.Request, station: r.Station) -> None:
    (stations,) = arguments_of(builder, step)
    if station.is_case and (cases := cases_of(stations.value)):
        builder.sheet.stations.chosen[Items(cases.names)] = station.index
        return
    for axis in (stations, stations.stations):
        builder.sheet.stations.chosen[axis.value] = station.index
