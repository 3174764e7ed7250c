"""A loop: one pass in full, a table of all, then its checks and the values that it left."""

from contextlib import suppress
from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder, undescribed
from calcdoc.chapters.exhibits.columns import (
    math_span,
    series_column,
    text_column,
    value_spans,
)
from calcdoc.chapters.exhibits.numbered import numbered_table
from calcdoc.chapters.rows.code import add_code, changed, statements
from calcdoc.chapters.rows.conditions import add_test
from calcdoc.chapters.rows.derivations import AddSteps
from calcdoc.maths.layout.clauses import in_words
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.along import axes_along
from calcdoc.maths.naming.definitions import same_value
from calcdoc.project.sources import is_notebook
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Items, gathered, length_of


def add_loop(builder: ChapterBuilder, loop: s.Loop, add_steps: AddSteps) -> None:
    at = loop.at
    inside = builder.indented(at.depth + 1, in_loop=True)
    for name, value in loop.variables:
        builder.names.own[name, ()] = builder.names.fresh(name, value)
    if not at.hidden:
        _add_header(builder, loop)
    if not loop.count:
        builder.registry.outcomes.add((at.statement, False))
    before = dict(builder.names.own) if loop.others else {}
    add_steps(inside, loop.steps)
    for other in () if at.hidden else loop.others:
        _add_other_pass(
            replace(builder, names=replace(builder.names, own=dict(before))), loop, other, add_steps
        )
    if not at.hidden and loop.count > 1:
        _add_passes(builder, loop)
    add_steps(replace(builder, in_loop=True), loop.kept)
    _note_lists(builder, loop)
    plain = replace(undescribed(at), source="")
    # The LaTeX half of what @handcalc gives is an empty text.
    left = tuple(pair for pair in loop.left if pair[1] != "" or not is_notebook(at.place.file))
    add_code(builder, s.Code(plain, changed(builder, left), loop.touched), say("after_loop"))
    if loop.ending and not at.hidden:
        add_test(builder, replace(loop.ending, at=undescribed(loop.ending.at)))


def _note_lists(builder: ChapterBuilder, loop: s.Loop) -> None:
    """A list that gains one value in each pass runs along what the loop goes through."""
    lists, first = dict(loop.touched), (loop.clauses or [None])[0]
    source = first.source if isinstance(first, e.Among) else None
    along = getattr(source, "value", None)
    axes = axes_along(source, along, builder.names) if along and length_of(along) else ()
    for step in loop.steps:
        if not isinstance(step, s.Code) or not step.appended or step.at.depth != loop.at.depth:
            continue
        name, item, _ = step.appended
        values, before = lists.get(name), builder.names.get(name)
        if (
            values is None
            or length_of(values) != loop.count
            or not before
            or length_of(before.value)
        ):
            continue
        if len(axes) == 1 and axes[0].count == loop.count:
            builder.names.ties.of_series[name, values] = replace(axes[0], crosses=False)
        column = [dict(row).get(getattr(item, "name", "")) for _, row in loop.passes]
        if not loop.at.hidden and loop.count > 1 and same_value(gathered(column), values):
            builder.registry.series.note_printed(name, values)


def _add_other_pass(
    builder: ChapterBuilder, loop: s.Loop, other: s.Pass, add_steps: AddSteps
) -> None:
    """Its rows have no numbers, as those inside a formula have none."""
    for name, value in other.variables:
        builder.names.own[name, ()] = builder.names.fresh(name, value)
    own = replace(loop, at=undescribed(loop.at), shown=other.number, variables=other.variables)
    _add_header(builder, own)
    name = builder.formula or f"pass {other.number}"
    add_steps(builder.indented(loop.at.depth + 1, in_loop=True, formula=name), other.steps)


def _add_header(builder: ChapterBuilder, loop: s.Loop) -> None:
    key = "no_passes" if not loop.count else "pass_shown" if loop.at.source else "call_shown"
    nodes: list[n.Node] = [n.Word(say(key, number=loop.shown, count=loop.count))]
    room, code = page.room(loop.at.ref, builder.depth + loop.at.depth), loop.at.source
    header: list[n.Node] = []
    if loop.clauses is not None:
        with suppress(UndrawableError):
            words = in_words(Layout(builder.names), loop.clauses, "keyword_for")
            header, code = breaking.fit(words, room) * bool(loop.clauses), ""
    for name, _ in loop.variables:
        nodes += statements(replace(builder, formula=name), name, builder.names.own[name, ()])
    lines = [n.Styled("aside", line) for line in breaking.packed(nodes, room, n.COMMA, n.SPACE)]
    builder.add_row(loop.at, [*header, *lines], code=code, style="lead")


def _add_passes(builder: ChapterBuilder, loop: s.Loop) -> None:
    rows = [dict(row) for _, row in loop.passes]
    system = builder.registry.system
    title = (b.Span(say("pass_number" if loop.at.source else "call_number")),)
    columns = [text_column(title, [(b.Span(str(number)),) for number, _ in loop.passes])]
    for name in dict.fromkeys(name for row in rows for name in row):
        values = [row.get(name) for row in rows]
        if any(isinstance(value, Items) or length_of(value) for value in values) or all(
            value == "" for value in values
        ):
            continue
        heading = math_span(builder.names.fresh(name, "").symbol)
        if series := gathered(values):
            columns.append(series_column(builder.names.fresh(name, series), heading, {}, system))
        else:
            columns.append(text_column(heading, [value_spans(v, system) for v in values], "right"))
    if len(columns) > 1:
        skipped = loop.count - len(rows)
        caption = say("all_passes" if loop.at.source else "all_calls")
        caption += " " + say("rows_left_out", count=skipped) if skipped else ""
        builder.blocks.extend(numbered_table(builder, (b.Span(caption),), columns))
