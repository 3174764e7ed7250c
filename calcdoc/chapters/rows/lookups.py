"""Rows whose value was read from a table, and the words that cite it."""

from collections.abc import Iterator
from dataclasses import replace

from calcdoc.axes.lookup import key_in_words
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.naming.names import Names
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.units.origins import Origin

_MOST_CITED = 6


def cited(builder: ChapterBuilder, origin: Origin) -> b.Spans:
    """`From Table 1.1 (shapes.csv)`."""
    opening, anchor = b.Span(say("taken_from") + " "), builder.names.table_of(origin)
    if not anchor:
        return opening, b.Span(origin.file)
    return opening, b.Span(target=anchor), b.Span(f" ({origin.file})")


def sources_of(builder: ChapterBuilder, expression: e.Expression) -> b.Spans:
    """The files and rows that a line reads, and the options of each `{...}[key]` in it."""
    tables: dict[str, dict[Origin, None]] = {}
    spans: list[b.Span] = []
    for part in e.walk(expression):
        if isinstance(part, e.Variable) and part.origin:
            row = replace(part.origin, column="", digits=())
            tables.setdefault(row.table, {})[row] = None
        elif isinstance(part, e.Picked):
            spans += _options(builder, part.options)
    citation: list[b.Span] = []
    for origins in tables.values():
        rows = [_row(origin) for origin in origins if origin.row]
        rows = list(dict.fromkeys(rows))
        text = "; ".join(rows) if len(rows) <= _MOST_CITED else say("rows_count", count=len(rows))
        orders = dict.fromkeys(_order(origin) for origin in origins if origin.order)
        text = ", ".join(filter(None, (text, *orders)))
        citation += [*cited(builder, next(iter(origins))), b.Span(f", {text}. " if text else ". ")]
    # A run of lines on one row cites it once.
    if citation and builder.page.cited != tuple(citation):
        builder.page.cited = tuple(citation)
        spans += citation
    return tuple(spans)


def anchors_in(names: Names, expression: e.Expression) -> Iterator[str]:
    """Those of the rows and tables that state its values."""
    for part in e.walk(expression):
        variable = part.whole if isinstance(part, e.Listing) else part
        if isinstance(variable, e.Variable):
            whole = e.Variable(variable.name, None, sheet=variable.sheet)
            definition = names.find(variable) or names.find(whole)
            if definition and definition.anchor:
                yield definition.anchor
            for inner in (*(index for index, _ in variable.indices), *variable.masks):
                yield from anchors_in(names, inner)


def _row(origin: Origin) -> str:
    row = origin.row + f" ({say('number')} {origin.number})" * bool(origin.number)
    if origin.count > 1:
        return say("row_among", row=row, place=origin.place, count=origin.count)
    return say("row_named", row=row)


def _order(origin: Origin) -> str:
    """The last sort decides, and those before it break its ties."""
    ways = (
        f"{say('order_rising' if rises else 'order_falling')} {by}" for by, rises in origin.order
    )
    return f", {say('then')} ".join(reversed(list(ways)))


def _options(builder: ChapterBuilder, options: e.Listing) -> list[b.Span]:
    spans = [b.Span(say("options") + " ")]
    for key, option in zip(map(key_in_words, options.keys or ()), options.members, strict=True):
        spans += [b.Span(f"{key}: "), b.Span(math=Layout(builder.names).node(option)), b.Span("; ")]
    return [*spans[:-1], b.Span(". ")]
