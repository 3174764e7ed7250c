"""Numbered tables, plots and figures."""

import re
from dataclasses import replace

from calcdoc.axes.agreement import rank
from calcdoc.axes.axis import Axis, key_of_rows, size_of
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.columns import math_span, series_column, split_table, text_column
from calcdoc.chapters.facts import key_of
from calcdoc.diagnostics import CalcError
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.layout.selections import as_in_whole
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.along import axes_along
from calcdoc.maths.naming.definitions import Definition, same_value
from calcdoc.maths.naming.governs import governing_of
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import (
    governed_at,
    in_a_cell,
    is_named_by_labels,
    label_columns,
    number_at,
    place_at,
)
from calcdoc.project.data_files import DataFile
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Column, Items, Value, length_of
from calcdoc.units.parsing import parse_unit
from calcdoc.units.quantity import Quantity, Unit
from calcdoc.units.slips import UnitError

Titled = list[tuple[Definition, b.Spans]]


def numbered_table(
    builder: ChapterBuilder,
    caption: b.Spans,
    columns: list[b.Column],
    name: str = "",
    note: b.Spans = (),
    is_folded: bool = False,
    repeated: int = 1,
) -> list[b.Table]:
    if is_folded:
        return split_table(b.Table("", "", caption, tuple(columns), note, is_folded=True), repeated)
    number, anchor = builder.registry.number(builder.chapter, "table")
    label = builder.registry.name(name, builder.chapter, "table", number, anchor).label
    return split_table(b.Table(label, anchor, caption, tuple(columns), note), repeated)


def numbered_figure(
    builder: ChapterBuilder, caption: b.Spans, image: bytes | b.Plot | b.Drawing, name: str = ""
) -> b.Figure:
    number, anchor = builder.registry.number(builder.chapter, "figure")
    label = builder.registry.name(name, builder.chapter, "figure", number, anchor).label
    return b.Figure(label, anchor, caption, image)


def with_marks(values: tuple[Value, ...], source: DataFile) -> tuple[Value, ...]:
    """A data file's marks stay as typed, though they may be read as numbers too."""
    return (Items(source.marks), *values[1:]) if source.marks else values


def shown_as(builder: ChapterBuilder, value: Value, written: e.Expression | None) -> Definition:
    """The definition of an argument, with the symbol or the formula that the sheet wrote."""
    if isinstance(written, e.Variable) and same_value(written.value, value):
        return replace(builder.names.of(written), symbol=Layout(builder.names).node(written))
    made = builder.names.fresh("", value)
    if written is not None and made.axes:
        axes = builder.names.ties.resolved(axes_along(written, value, builder.names), "", value)
        made = replace(made, axes=axes, governing=governing_of(written, builder.names))
    if isinstance(written, e.Selected):
        made = as_in_whole(made, written, builder.names)
    if written is None or isinstance(written, e.Listing):
        known = (
            one for one in reversed(builder.names.own.values()) if _is_same_series(one.value, value)
        )
        return next(known, made) if length_of(value) and written is None else made
    try:
        return replace(made, symbol=_on_one_line(Layout(builder.names).node(written)))
    except UndrawableError:
        return made


def _is_same_series(first: Value, second: Value) -> bool:
    return first == second and key_of("", first) == key_of("", second)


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


def by_case(
    whole: Definition, title: b.Spans, is_titled: bool, names: Names
) -> list[tuple[Definition, b.Spans]]:
    """A series with several axes is one column or curve along the last, for each of the rest."""
    if len(whole.axes) < 2 or not isinstance(whole.shown, Column):
        return [(whole, title)]
    outer, count = whole.axes[:-1], whole.axes[-1].count
    parts = []
    for case in range(size_of(outer)):
        numbers = whole.shown.si[case * count : (case + 1) * count]
        value = Column(numbers, whole.shown.dims, whole.shown.unit, whole.shown.stated)
        name = b.Span(in_a_cell(place_at(outer, case), names))
        heading = (*title, b.Span(", "), name) if is_titled and title else (name,)
        part = replace(whole, value=value, shown=value, typed=(), axes=whole.axes[-1:])
        parts.append((part, heading))
    return parts


def naming_columns(axis: Axis, names: Names) -> Titled:
    """Its labels, after the stations' numbers if those are needed to tell them apart."""
    labels = [(column, _label_title(column)) for column in label_columns(axis, names)]
    return labels if axis.rows.are_distinct else [number_column(axis), *labels]


def _label_title(column: Definition) -> b.Spans:
    is_word = isinstance(column.symbol, n.Word) and not isinstance(column.value, Column)
    return (b.Span(n.plain_text(column.symbol)),) if is_word else math_span(column.symbol)


def number_column(axis: Axis) -> tuple[Definition, b.Spans]:
    numbers = Items(tuple(number_at(axis, position) for position in range(axis.count)))
    return Definition(n.Word(""), numbers, numbers), (b.Span(say("number")),)


def series_table(
    builder: ChapterBuilder,
    caption: b.Spans,
    titled: Titled,
    axis: Axis | None,
    name: str = "",
    is_folded: bool = False,
) -> list[b.Block]:
    """`axis` is that of its rows."""
    registry, columns, marks = builder.registry, [], []
    series_count = sum(bool(whole.axes) and not whole.is_own_axis for whole, _ in titled)
    for whole, heading in titled:
        failing, governing = {}, None
        if isinstance(whole.value, Column) and whole.axes:
            failing = registry.facts.failing(whole.name, whole.value, len(whole.value.si))
            governing = registry.series.governing_index(whole.name, whole.value)
        marks.append(failing)
        parts = by_case(whole, heading, series_count > 1, builder.names)
        for case, (part, title) in enumerate(parts):
            count = length_of(part.value) or 0
            start = case * count
            failing_here = {index - start: mark for index, mark in failing.items()}
            column = series_column(part, title, failing_here, registry.system)
            telling = () if governing is None else (governing - start,)
            columns.append(replace(column, telling=frozenset((*telling, *_extremes(part)))))
            if cases := _governing_texts(whole, range(start, start + count), builder.names):
                are_cases = all(each.axis.rows.kind == "cases" for each in whole.governing)
                title = (b.Span(say("governing_case" if are_cases else "governing_place")),)
                column = text_column(title, cases, "left")
                columns.append(replace(column, wraps=False, is_attached=True))
    advisory = all(is_advisory for failing in marks for is_advisory in failing.values())
    note = (b.Span(say("marked_advisory" if advisory else "marked_failing")),)
    # Stations that go by number need their labels too, in each part of a wide table.
    is_numbered = b.text_of(columns[0].title) == say("number") and columns[2:]
    repeated = 2 if is_numbered and axis and axis.rows.is_rising_length else 1
    tables = numbered_table(builder, caption, columns, name, note, is_folded, repeated)
    if not axis:
        return [*tables]
    return [replace(table, places=tuple(axis.places), axis=key_of_rows(axis)) for table in tables]


def _governing_texts(envelope: Definition, indices: range, names: Names) -> list[b.Spans]:
    """A dash stands where all cases are equal, or none gives the value."""
    if not envelope.governing or not length_of(envelope.value):
        return []
    places = [tuple(governed_at(envelope.governing, index)) for index in indices]
    texts = {place: in_a_cell(place, names) for place in set(places)}
    return [(b.Span(texts[place] or "–"),) for place in places]


def _extremes(series: Definition) -> tuple[int, ...]:
    numbers = series.shown.si if isinstance(series.shown, Column) else ()
    return tuple(numbers.index(pick(numbers)) for pick in (min, max) if numbers)


def add_table(builder: ChapterBuilder, step: s.Request, table: r.Table) -> None:
    caption = open_exhibit(builder, step.at, table)
    given = zip(arguments_of(builder, step), table.labels, strict=True)
    pairs = [in_labelled_unit(builder, step, *pair) for pair in given]
    titled = [(one, title_of(builder, step, one, label)) for one, label in pairs]
    axis = _rows_of([column for column, _ in titled])
    if axis:
        titled[:0] = _missing_labels(axis, [column for column, _ in titled], builder.names)
    builder.blocks.extend(series_table(builder, caption, titled, axis, table.name, table.is_folded))


def _rows_of(columns: list[Definition]) -> Axis | None:
    """The axis of its first column, unless that is a bare list beside better ones."""
    axes = [column.axes[-1] for column in columns if column.axes]
    return max(axes, key=lambda axis: min(rank(axis)[0], 2), default=None)


def _missing_labels(axis: Axis, columns: list[Definition], names: Names) -> Titled:
    """What a check names these rows by, if the table does not have it."""
    if not axis.rows.key or (len(columns) == 1 and columns[0].is_own_axis):
        return []
    shown = [column.shown for column in columns]
    has_same = [column for column in columns if column.axes[-1:] == (axis,)]
    labels = naming_columns(axis, names)
    missing = [pair for pair in labels if not any(same_value(pair[0].shown, c) for c in shown)]
    if is_named_by_labels(axis) and (axis.also or len(has_same) < len(columns)):
        return [] if axis.rows.are_distinct else missing[:1]
    return missing


def choose_station(builder: ChapterBuilder, step: s.Request, station: r.Station) -> None:
    (stations,) = arguments_of(builder, step)
    builder.sheet.stations.choose(stations.axes[station.axis], station.position)
