"""The row for a value that was read from a table, through each interpolation that leads to it."""

from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.rows.lookups import cited
from calcdoc.chapters.rows.results import add_result
from calcdoc.maths.layout.calls import straight_line
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import symbol
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.working.lines import work
from calcdoc.maths.working.worked import Worked, distinct
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s


def add_reading(
    builder: ChapterBuilder,
    owner: ChapterBuilder,
    at: s.Context,
    name: str,
    made: Definition,
    derivation: s.Derivation,
    call: e.Call | None,
) -> Definition:
    reading = derivation.reading
    assert reading
    room = page.room(at.ref, builder.depth + at.depth)
    worked = Worked((made.printed(),), made, None, "none")
    before = _asked(builder, derivation, call, room) if reading.origin else []
    for index, (*points, result) in enumerate(reading.lines):
        is_last = index == len(reading.lines) - 1
        own = made if is_last else builder.names.fresh("", result)
        worked = work(straight_line(*map(e.Given, points)), own, builder.names)
        # Its formula is its numbers, with as many figures as they need.
        worked = replace(worked, steps=worked.steps[-2:])
        if not is_last:
            lead, *rest = worked.steps
            if reading.origin:
                value = builder.names.fresh("", reading.at_rows[index]).printed()
                row = n.row(n.Word(say("at")), n.SPACE, _side(reading, 0), n.EQUALS, value, n.COLON)
                lead = n.row(n.Styled("aside", row), n.SPACE, lead)
            before += breaking.chain(lead, rest, room)
    made = add_result(builder, owner, at, name, worked, None, (), source=_source(builder, reading))
    last = builder.blocks.pop()
    assert isinstance(last, b.Calculation)
    builder.blocks.append(replace(last, lines=(*before, *last.lines)))
    return made


def _side(reading: s.Reading, index: int) -> n.Node:
    title = reading.sides[index].partition("[")[0].strip() or say(("row", "column")[index])
    return symbol(title) if title.isidentifier() else n.Word(title)


def _asked(
    builder: ChapterBuilder, derivation: s.Derivation, call: e.Call | None, room: float
) -> list[n.Node]:
    """The row and the column that the sheet asked for, with their working."""
    assert derivation.reading
    stated = []
    for index, (_, value) in enumerate(derivation.parameters):
        own = builder.names.fresh("", value)
        steps = work(call.arguments[index], own, builder.names).steps if call else (own.printed(),)
        side = _side(derivation.reading, index)
        is_same = n.plain_text(side) == n.plain_text(steps[0])
        stated.append(n.joined(list(distinct([*[side] * (not is_same), *steps])), n.EQUALS))
    return breaking.packed(stated, room, n.COMMA, n.WIDE)


def _source(builder: ChapterBuilder, reading: s.Reading) -> b.Spans:
    if not reading.origin:
        spans = [b.Span(say("from_table", table=reading.table, row="; ".join(reading.rows)))]
        return (*spans, *[b.Span(" " + say("unconfirmed_entry"), bold=True)] * reading.unconfirmed)
    rows = [n.plain_text(builder.names.fresh("", one).printed()) for one in reading.at_rows]
    both = f" {say('and')} "
    places = (
        say(key, count=len(names), names=both.join(names))
        for key, names in (("rows_named", rows), ("columns_named", reading.rows))
    )
    return (*cited(builder, reading.origin), b.Span(f", {', '.join(places)}."))
