"""Plots, as numbered figures."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.numbered import (
    arguments_of,
    by_case,
    in_labelled_unit,
    numbered_figure,
    open_exhibit,
    title_of,
)
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks import numbers
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.report import blocks as b
from calcdoc.report.widths import spans_width
from calcdoc.resources import say
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Column, length_of
from calcdoc.units import dimensions as d
from calcdoc.units import labels
from calcdoc.units.strips import is_per_run


@dataclass(frozen=True, slots=True)
class _Axes:
    """The plot's own x values, and the units of its axes."""

    x: tuple[float, ...]
    x_unit: labels.Label
    y_unit: labels.Label


def add_plot(builder: ChapterBuilder, step: s.Request, asked: r.Plot) -> None:
    caption = open_exhibit(builder, step.at, asked)
    arguments, count = arguments_of(builder, step), asked.curves
    x = arguments[0]
    across, lines = zip(*_with_their_x(arguments, asked.pairs), strict=True)
    given = zip(lines, asked.labels, strict=True)
    labelled = [in_labelled_unit(builder, step, line, label) for line, label in given]
    with_unit = [
        line for (line, label), typed in zip(labelled, asked.labels, strict=True) if label != typed
    ]
    sized = with_unit or [line for line in lines[:count] if line.unit] or lines
    y_unit = max(sized, key=lambda line: max(map(abs, _numbers(line, 1, ())))).unit
    x_unit = next((xs.unit for xs in (x, *across) if xs.unit), ())
    first_x, _ = by_case(x, (), False, builder.names)[0]
    axes = _Axes(_numbers(first_x, 1, x_unit), x_unit, y_unit)

    titles = [title_of(builder, step, line, label) for line, label in labelled]
    curves: list[b.Curve] = []
    y_titles = []
    for xs, (line, label), title in zip(across[:count], labelled, titles, strict=False):
        if length_of(xs.value) or length_of(line.value):
            y_titles.append(title)
        elif not label:
            title = _title_of_point(xs, line)
        curves += _curves(xs, line, title, axes, asked, builder.names, is_pair=xs is not x)
    all_x = [value for curve in curves for value in curve.x or axes.x]
    is_spread = any(curve.x or (curve.is_points and curve.point_labels) for curve in curves)
    for (line, _), title in zip(labelled[count:], titles[count:], strict=True):
        for limit, heading in by_case(line, title, count > 1, builder.names):
            curves.append(_limit(limit, heading, axes, [*axes.x, *all_x] if is_spread else []))

    x_titles = [title_of(builder, step, xs, "") for xs in (x, *across) if length_of(xs.value)]
    x_title = _axis_title([*dict.fromkeys(filter(None, x_titles))] or [()], x_unit)
    y_title = _axis_title(y_titles or [()], y_unit)
    plot = b.Plot(_axis_label(x_title, x_unit), _axis_label(y_title, y_unit), axes.x, tuple(curves))
    builder.blocks.append(numbered_figure(builder, caption, plot, asked.name))


def _with_their_x(
    arguments: Sequence[Definition], pairs: Sequence[int]
) -> Iterator[tuple[Definition, Definition]]:
    """Each curve and limit, after the x values that it is drawn against."""
    start = 0 if 0 in pairs else 1
    rest = iter(arguments[start:])
    for position, argument in enumerate(rest, start):
        yield (argument, next(rest)) if position in pairs else (arguments[0], argument)


def _title_of_point(x: Definition, y: Definition) -> b.Spans:
    across, up = (half.printed() if half.symbol == n.Word("") else half.symbol for half in (x, y))
    return b.Span("("), b.Span(math=across), b.Span(", "), b.Span(math=up), b.Span(")")


def _point_names(series: Definition, is_pair: bool) -> tuple[str, ...]:
    """If it has one value for each load case; or, in a pair, for each member or named row."""
    if len(series.axes) != 1:
        return ()
    (axis,) = series.axes
    return axis.printed_names if axis.is_of_cases or is_pair else ()


def _curves(
    xs: Definition,
    ys: Definition,
    title: b.Spans,
    axes: _Axes,
    asked: r.Plot,
    names: Names,
    is_pair: bool,
) -> Iterator[b.Curve]:
    """One, or one for each case where they have stations too."""
    across, up = (
        by_case(xs, title, asked.curves > 1, names),
        by_case(ys, title, asked.curves > 1, names),
    )
    for index, (_, heading) in enumerate(up if len(up) >= len(across) else across):
        (x, _), (y, _) = across[index % len(across)], up[index % len(up)]
        count = length_of(x.value) or length_of(y.value) or 1
        own_x, values = _numbers(x, count, axes.x_unit), _numbers(y, count, axes.y_unit)
        namings = {*filter(None, (_point_names(half, is_pair) for half in (x, y)))}
        texts = dict(enumerate(next(iter(namings)))) if len(namings) == 1 else {}
        for peak in _peaks(values) if asked.peaks else ():
            number = n.plain_text(numbers.digits(y.number(peak, numbers.AS_DEFINED, axes.y_unit)))
            texts[peak] = f"{texts[peak]}: {number}" if peak in texts else number
        yield b.Curve(
            heading,
            values,
            is_limit=False,
            x=() if own_x == axes.x else own_x,
            is_points=asked.points or bool(namings) or not (length_of(x.value) or count > 1),
            point_labels=tuple(b.PointLabel(at, (b.Span(text),)) for at, text in texts.items()),
        )


def _peaks(values: Sequence[float]) -> list[int]:
    """The places of the greatest and the least value. An infinite one is not on the plot."""
    extremes = dict.fromkeys((max(values), min(values)))
    return [values.index(extreme) for extreme in extremes if math.isfinite(extreme)]


def _limit(limit: Definition, title: b.Spans, axes: _Axes, span: Sequence[float]) -> b.Curve:
    """A single value is drawn right across the `span`, where the curves do not share one x."""
    finite = [*filter(math.isfinite, span)]
    if finite and isinstance(limit.shown, Amount):
        return b.Curve(title, _numbers(limit, 2, axes.y_unit), True, (min(finite), max(finite)))
    return b.Curve(title, _numbers(limit, len(axes.x), axes.y_unit), True)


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


def _axis_title(titles: list[b.Spans], unit: labels.Label) -> b.Spans:
    """Where an axis has several curves, their symbols if few, or else their kind."""
    if len(titles) == 1:
        return titles[0]
    if len(titles) <= 3 and all(len(title) == 1 and title[0].math for title in titles):
        spans = [span for title in titles for span in (b.Span(", "), *title)][1:]
        if spans_width(tuple(spans)) < 12:
            return tuple(spans)
    kinds = {d.FORCE: "force", d.MOMENT: "moment", d.STRESS: "stress", d.LINE_LOAD: "line_load"}
    kinds |= {d.LENGTH: "length", d.AREA: "area"}
    dims = labels.dims_of(unit)
    dims = d.product(dims, d.LENGTH) if is_per_run(unit) else dims
    return (b.Span(say(f"kind_{kinds.get(dims, 'other')}")),)
