"""A matrix too large for a row goes to a table below it."""

from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.columns import math_span, split_table, text_column
from calcdoc.maths.marks import notation as n
from calcdoc.maths.working.matrices import is_large
from calcdoc.report import blocks as b
from calcdoc.resources import say


def with_tables(builder: ChapterBuilder, node: n.Node, symbol: n.Node, kind: str) -> n.Node:
    """`kind` is "values" or "formulas"."""
    match node:
        case n.Fence(_, _, n.Grid(rows)) if is_large(node):
            return n.Word(f"[{_add_table(builder, rows, symbol, kind, None)}]")
        case n.Row([n.Fence(_, _, n.Grid(rows)) as fence, n.Gap(), unit], True) if is_large(fence):
            return n.Word(f"[{_add_table(builder, rows, symbol, kind, unit)}]")
        case n.Row(items):
            return replace(
                node, items=tuple(with_tables(builder, one, symbol, kind) for one in items)
            )
        case n.Fence(body=body):
            return replace(node, body=with_tables(builder, body, symbol, kind))
        case n.Script(base):
            return replace(node, base=with_tables(builder, base, symbol, kind))
        case n.Fraction(above):
            return replace(node, above=with_tables(builder, above, symbol, kind))
    return node


def _add_table(
    builder: ChapterBuilder,
    rows: tuple[tuple[n.Node, ...], ...],
    symbol: n.Node,
    kind: str,
    unit: n.Node | None,
) -> str:
    """Rows and columns count from 0, as the subscripts of its entries do."""
    number, anchor = builder.registry.number(builder.chapter, "table")
    label = builder.registry.name("", builder.chapter, "table", number, anchor).label

    def cell(node: n.Node) -> b.Spans:
        return (b.Span(n.plain_text(node)),) if kind == "values" else math_span(n.Stack((node,)))

    columns = [text_column((), [(b.Span(str(index)),) for index in range(len(rows))], "left")]
    for index, own in enumerate(zip(*rows, strict=True)):
        column = text_column((b.Span(str(index)),), [*map(cell, own)], "right")
        columns.append(replace(column, wraps=False))
    caption = [b.Span(say(f"matrix_{kind}") + " "), b.Span(math=symbol)]
    caption += [b.Span(f", {say('in')} {n.plain_text(unit)}")] if unit else []
    builder.page.following.extend(
        split_table(b.Table(label, anchor, tuple(caption), tuple(columns)))
    )
    return say("matrix_in_table", rows=len(rows), columns=len(rows[0]), label=label)
