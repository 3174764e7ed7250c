"""Series as the columns of a table, and tables split to fit the page."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Literal

from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks import numbers, page
from calcdoc.maths.marks.breaking import text_width
from calcdoc.maths.naming.definitions import Definition, define
from calcdoc.report import blocks as b
from calcdoc.report.widths import spans_width
from calcdoc.resources import say
from calcdoc.transcript.values import Column, Value, members_of
from calcdoc.units import labels

# The width in ems that a column of phrases may be squeezed to.
_WRAPPED = 8.0


def math_span(node: n.Node) -> b.Spans:
    return (b.Span(math=node),)


def number_text(text: str) -> b.Span:
    number = text.rstrip()
    return b.Span(n.plain_text(numbers.digits(number)) + text[len(number) :])


def series_column(
    definition: Definition, title: b.Spans, failing: Mapping[int, bool], system: str
) -> b.Column:
    shown = definition.shown
    if not isinstance(shown, Column):
        return text_column(title, [value_spans(one, system) for one in members_of(shown) or ()])
    texts, exponent = numbers.spell_column(
        [labels.in_unit(si, definition.unit) for si in shown.si],
        not definition.axes or definition.is_own_axis or bool(definition.typed) or shown.stated,
    )
    scale = n.plain_text(numbers.power_of_ten(exponent)) if exponent else ""
    unit = f"{scale} {labels.as_text(definition.unit)}".strip()
    cells = (b.Cell((number_text(text),), index in failing) for index, text in enumerate(texts))
    return b.Column(title, (b.Span(unit),) if unit else (), "right", tuple(cells))


def value_spans(value: Value | None, system: str) -> b.Spans:
    if value is None or isinstance(value, str):
        return (b.Span("–" if value is None else value),)
    return (b.Span(n.plain_text(define("", value, system).printed())),)


def text_column(
    title: b.Spans, cells: list[b.Spans], align: Literal["left", "right", "center"] | None = None
) -> b.Column:
    texts = [b.text_of(cell) for cell in cells]
    numeric = any(texts) and all(re.fullmatch(r"[-−–+]?[\d.,]*", text) for text in texts)
    wraps = max(map(spans_width, cells), default=0) > _WRAPPED
    align = align or ("right" if numeric else "left")
    return b.Column(title, (), align, tuple(map(b.Cell, cells)), wraps)


def _least_width(column: b.Column) -> float:
    cells = max((spans_width(cell.spans) + cell.failing for cell in column.cells), default=0)
    title = max(spans_width(column.title), spans_width(column.unit))
    return max(min(cells, _WRAPPED) if column.wraps else cells, title) + page.CELL_PADDING


def _wrapped_title(column: b.Column) -> b.Column:
    """Break a long heading over two lines, where it is much wider than its values."""
    cells = max((spans_width(cell.spans) for cell in column.cells), default=0)
    if len(column.title) != 1 or spans_width(column.title) <= max(cells, 6):
        return column
    span = column.title[0]
    room = max(cells, 6, text_width(span.text) / 2 + 1)
    lines = [""]
    for word in span.text.split():
        if lines[-1] and text_width(f"{lines[-1]} {word}") > room:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".strip()
    parts = [part for line in lines for part in (b.LINE_BREAK, replace(span, text=line))]
    return column if span.math or span.target else replace(column, title=tuple(parts[1:]))


def split_table(table: b.Table, repeated: int = 1) -> list[b.Table]:
    """One table, or several that each have the first columns, so many of which are `repeated`."""
    columns = list(table.columns)
    if sum(map(_least_width, columns)) > page.TABLE:
        columns = [*map(_wrapped_title, columns)]
    widths = [_narrowest(column) for column in columns]
    first, room = columns[:repeated], page.TABLE - sum(widths[:repeated])
    columns, widths = columns[repeated:], widths[repeated:]
    # Parts of about the same width look better than a full one and a stub.
    even = sum(widths) / max(math.ceil(sum(widths) / max(0.93 * room, 1)), 1)
    even = room if sum(widths) <= room else even
    parts: list[list[b.Column]] = [[]]
    used = 0.0
    for group, size in _kept_together(columns, widths):
        if parts[-1] and (used + size > room or used + size / 2 > even):
            parts.append([])
            used = 0
        parts[-1] += group
        used += size
    tables = []
    for index, part in enumerate(parts):
        own = (*first, *part)
        marked = any(cell.failing for column in own for cell in column.cells)
        piece = replace(table, columns=own, note=table.note if marked else ())
        if index:
            label = say("continued", label=table.label) if table.label else ""
            piece = replace(piece, label=label, anchor="")
        tables.append(piece)
    return tables


def _kept_together(
    columns: list[b.Column], widths: list[float]
) -> list[tuple[list[b.Column], float]]:
    groups: list[tuple[list[b.Column], float]] = []
    for column, width in zip(columns, widths, strict=True):
        before, taken = groups.pop() if column.is_attached and groups else ([], 0.0)
        groups.append(([*before, column], taken + width))
    return groups


def _narrowest(column: b.Column) -> float:
    lines = [span for span in column.title if span != b.LINE_BREAK]
    if b.LINE_BREAK not in column.title:
        return _least_width(column)
    return max(_least_width(replace(column, title=(line,))) for line in lines)
