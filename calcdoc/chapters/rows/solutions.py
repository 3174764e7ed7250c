"""The row for a root that `solve` found."""

from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.record_entries import enter_value
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.resources import say
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s


def add_solution(builder: ChapterBuilder, step: s.Request, solution: r.Solution) -> None:
    """The equation that `solve` was given, its root, and what is left over there."""
    at, name = step.at, solution.target
    root, residual, *given = (builder.names.fresh(name, value) for value in step.values)
    if at.hidden:
        builder.names.own[name, ()] = root
        return
    equation, _, *written_as = step.expressions
    inner = builder.names.within()
    inner.own[solution.unknown, ()] = root
    layout = Layout(inner)
    low, high, target = (
        layout.node(expression) if expression else value.printed()
        for expression, value in zip(written_as, given, strict=True)
    )
    room = page.room(at.ref, builder.depth + at.depth)
    unknown = root.symbol if name else n.Word(say("root"))
    lines = []
    if equation:
        stated = n.row(layout.node(equation), n.EQUALS, target)
        lines = breaking.packed([n.Word(say("solve")), stated], room, n.SPACE)
    at_most = n.RELATIONS["<="]
    bounds = n.row(n.Word(say("for")), n.SPACE, low, at_most, unknown, at_most, high)
    lines += [n.Styled("aside", line) for line in breaking.fit(bounds, room)]
    left_over = n.row(n.Word(say("residual")), n.SPACE, residual.printed())
    found = [n.row(unknown, n.EQUALS, root.printed()), n.Styled("aside", left_over)]
    lines += breaking.packed(found, room, n.WIDE)
    number, anchor = (
        ("", "") if builder.formula else builder.registry.number(builder.chapter, "equation")
    )
    builder.add_row(at, lines, number=number, anchor=anchor)
    builder.registry.proofs["unevaluated"] += 1
    if name:
        builder.names.own[name, ()] = replace(root, anchor=anchor)
        builder.registry.name(name, builder.chapter, "equation", number, anchor)
        builder.list_symbol(at, root.symbol, number, anchor)
        enter_value(
            builder,
            at,
            name,
            replace(root, anchor=anchor),
            number=number or None,
            formula=at.source,
        )
