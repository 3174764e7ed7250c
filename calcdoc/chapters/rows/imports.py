"""The row for values that a sheet imports from another."""

from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.rows.code import (
    statements,
)
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import symbol
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import case_names, length_of


def add_taken(builder: ChapterBuilder, step: s.Taken) -> None:
    """Say what was imported, and from where. Each value links to its own derivation."""
    registry, at = builder.registry, step.at
    source, chapter = registry.sheets.get(step.module), registry.chapter_of.get(step.module)
    spans: list[b.Span] = []
    for there, here, value in step.values:
        origin = source.find(e.Variable(there, value)) if source else None
        made = builder.names.fresh(here, value)
        taken = builder.names.own[here, ()] = (
            replace(origin, symbol=made.symbol) if origin else made
        )
        renamed = [n.row(made.symbol, n.EQUALS)] if here != there else []
        shown = origin or builder.names.fresh(there, value)
        count = length_of(value) or 0
        if origin and (count > 3 or case_names(value)):
            nodes = [shown.symbol]  # its values stand in a table there
        else:
            nodes = statements(builder, there, shown) if not at.hidden else []
        for node in nodes:
            lines = breaking.fit(n.row(*renamed, node), page.room(at.ref, builder.depth))
            spans += [b.Span(math=line, target=taken.anchor) for line in lines]
    for there, here, value in step.overwritten:
        origin = source.find(e.Variable(there, value)) if source else None
        if origin and origin.input_at:  # so that its new value draws a warning
            builder.names.own[here, ()] = replace(origin, symbol=symbol(here))
    is_idle = step.is_starred and not (spans or at.description.template or at.ref)
    if at.hidden or is_idle or not (spans or chapter):
        return
    origin_span = b.Span(target=f"chapter-{chapter}") if chapter else b.Span(step.module, code=True)
    opening = b.Span(say("taken_from" if spans else "uses_values_of") + " ")
    note = builder.spans(at.description, at)
    description = (opening, origin_span, *((b.Span(" ("), *note, b.Span(")")) if note else ()))
    builder.blocks.append(b.Taken(description, tuple(spans), at.ref, chapter or 0))
