"""Plots, sketches and images, as numbered figures."""

import re
from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.numbered import (
    arguments_of,
    by_case,
    in_labelled_unit,
    numbered_figure,
    open_exhibit,
    title_of,
)
from calcdoc.chapters.exhibits.sketches import set_out
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import GREEK, is_letter, symbol
from calcdoc.maths.naming.definitions import Definition
from calcdoc.report import blocks as b
from calcdoc.report.widths import spans_width
from calcdoc.resources import say
from calcdoc.sheet.requests import Mark
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Column, Value, length_of
from calcdoc.units import dimensions as d
from calcdoc.units import labels
from calcdoc.units.strips import is_per_run

_LEADS_ON = re.compile(r"(\b(of|at|by|to)|[@=:Øø⌀φ])$")


def add_plot(builder: ChapterBuilder, step: s.Request, asked: r.Plot) -> None:
    caption = open_exhibit(builder, step.at, asked)
    x, *lines = arguments_of(builder, step)
    count, total = asked.curves, length_of(x.value) or 0
    given = zip(lines, asked.labels, strict=True)
    pairs = [in_labelled_unit(builder, step, *pair) for pair in given]
    labelled = [one for (one, label), own in zip(pairs, asked.labels, strict=True) if label != own]
    sized = labelled or [one for one in lines[:count] if one.unit] or lines
    unit = max(sized, key=lambda one: max(map(abs, _numbers(one, 1, ())))).unit
    titles = [title_of(builder, step, one, label) for one, label in pairs]
    curves = tuple(
        b.Curve(title, _numbers(one, total, unit), index >= count)
        for index, (whole, _) in enumerate(pairs)
        for one, title in by_case(whole, titles[index], count > 1, builder.names)
    )
    only = titles[0] if count == 1 else _kind_of(titles[:count], replace(lines[0], unit=unit))
    x_label = _axis_label(title_of(builder, step, x, ""), x.unit)
    plot = b.Plot(
        x_label,
        _axis_label(only, unit),
        _numbers(x, total, x.unit),
        curves,
        not asked.points,
    )
    builder.blocks.append(numbered_figure(builder, caption, plot, asked.name))


def _numbers(definition: Definition, count: int, unit: labels.Label) -> tuple[float, ...]:
    value = definition.shown
    assert isinstance(value, Amount | Column)
    values = value.si if isinstance(value, Column) else (value.si,) * count
    return tuple(labels.in_unit(si, unit) for si in values)


def _axis_label(title: b.Spans, unit: labels.Label) -> b.Spans:
    if not unit:
        return title
    text = labels.as_text(unit)
    return (*title, b.Span(f" ({text})")) if title else (b.Span(text),)


def _drawing(builder: ChapterBuilder, step: s.Request, asked: r.Sketch) -> b.Drawing:
    def printed(value: Value) -> n.Node:
        """As the sheet's own value of that size is, if it has one."""
        named = (one for one in reversed(builder.names.own.values()) if _is_close(one.value, value))
        return (next(named, None) or builder.names.fresh("", value)).printed()

    def words(mark: Mark, index: int | None) -> b.Spans:
        spans = builder.spans(mark.text, step.at)
        if index is None:
            return spans
        head = mark.text.partition("_")[0]
        is_symbol = mark.text.isidentifier() and (is_letter(head) or head in GREEK)
        spans = (b.Span(math=symbol(mark.text)),) if is_symbol else spans
        named, value = builder.names.get(mark.text), step.values[index]
        if named and len(set(mark.values)) == 1 and _contradicts(named.value, value):
            message = f"the sketch gives {mark.text} a value that is not the sheet's {mark.text}"
            builder.warn(step.at, message, "check its points, or give it another label")
        sign = " " if _LEADS_ON.search(mark.text) else ": "
        joint = (b.Span(" = " if is_symbol or mark.text.endswith("$") else sign),) * bool(spans)
        return (*spans, *joint, b.Span(n.plain_text(printed(step.values[index]))))

    sizes = [getattr(value, "si", 0.0) for value in step.values]
    return set_out(asked.marks, asked.stretch, words, sizes)


def _is_close(first: Value, second: Value) -> bool:
    if not isinstance(first, Amount) or not isinstance(second, Amount):
        return False
    return first.dims == second.dims and abs(first.si - second.si) <= 1e-9 * abs(first.si)


def _contradicts(named: Value, drawn: Value) -> bool:
    if not isinstance(named, Amount) or not isinstance(drawn, Amount) or named.dims != drawn.dims:
        return False
    return abs(abs(named.si) - abs(drawn.si)) > 1e-6 * abs(named.si)


def _kind_of(titles: list[b.Spans], curve: Definition) -> b.Spans:
    """The title of an axis that has several curves: their symbols if few, or else their kind."""
    if len(titles) <= 3 and all(len(title) == 1 and title[0].math for title in titles):
        spans = [span for title in titles for span in (b.Span(", "), *title)][1:]
        if spans_width(tuple(spans)) < 12:
            return tuple(spans)
    kinds = {d.FORCE: "force", d.MOMENT: "moment", d.STRESS: "stress", d.LINE_LOAD: "line_load"}
    kinds |= {d.LENGTH: "length", d.AREA: "area"}
    dims = labels.dims_of(curve.unit)
    dims = d.product(dims, d.LENGTH) if is_per_run(curve.unit) else dims
    return (b.Span(say(f"kind_{kinds.get(dims, 'other')}")),)


def add_figure(builder: ChapterBuilder, step: s.Request, asked: r.Image | r.Sketch) -> None:
    caption = open_exhibit(builder, step.at, asked)
    image = asked.image if isinstance(asked, r.Image) else _drawing(builder, step, asked)
    builder.blocks.append(numbered_figure(builder, caption, image, asked.name))
