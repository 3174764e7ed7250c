"""A mask, and the rows of a data file that a mask leaves."""

from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.rows.lookups import sources_of
from calcdoc.chapters.rows.places import stations_listed
from calcdoc.chapters.rows.remarks import remarks_on
from calcdoc.chapters.rows.results import add_result
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.breaking import width
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import labels_at
from calcdoc.maths.working.worked import Worked
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Items, Value, is_mask, members_of

_MOST_NAMED = 12
_WIDEST_TEST = 14.0  # ems; a mask that is wider goes by its name


def is_selection(expression: e.Expression, value: Value, picks: bool) -> bool:
    """Rows of a file, or a mask that `picks` from a series or is too unwieldy to be worked."""
    if not isinstance(value, Items):
        return False
    if isinstance(expression, e.Variable):
        return bool(expression.origin and not expression.origin.column)
    if not is_mask(value) or not isinstance(expression, e.Comparison | e.Logic | e.Prefixed):
        return False
    variables = [part for part in e.walk(expression) if isinstance(part, e.Variable)]
    is_unwieldy = len(value.members) > _MOST_NAMED and any(part.origin for part in variables)
    return picks or is_unwieldy or any(isinstance(part.value, Items) for part in variables)


def _rows_named(rows: Definition, names: Names) -> list[str]:
    """The first few. A mark that other rows share has the labels that tell them apart."""
    marks = [*map(str, (members_of(rows.value) or ())[:_MOST_NAMED])]
    for axis in (axis for axis in rows.axes if len(axis.rows.labels) > 1):
        for position, mark in enumerate(marks):
            _, *others = labels_at(axis, position, names)
            texts = (n.plain_text(label).strip("“”") for _, label in others)
            marks[position] = f"{mark} ({', '.join(texts)})"
    return marks


def add_selection(
    builder: ChapterBuilder,
    owner: ChapterBuilder,
    at: s.Context,
    name: str,
    made: Definition,
    expression: e.Expression,
) -> Definition:
    members, source = members_of(made.value) or (), sources_of(builder, expression)
    if isinstance(expression, e.Variable):
        shown: n.Node = n.Word(say("rows_count", count=len(members)))
        remarks = remarks_on(builder, expression, None)
        more = [say("more_items", count=len(members) - _MOST_NAMED)] * (len(members) > _MOST_NAMED)
        source += (b.Span(", ".join([*_rows_named(made, builder.names), *more])),)
    else:
        test = Layout(builder.names).node(expression)
        is_simple = isinstance(expression, e.Comparison) and width(test) < _WIDEST_TEST
        made, shown = replace(made, test=test if is_simple else None), n.brackets(test)
        holding = [index for index, holds in enumerate(members) if holds]
        is_of_stations = len(made.axes) == 1 and made.axes[0].rows.kind == "stations"
        key = "holds_at_stations" if is_of_stations else "holds_for_rows"
        remarks = (n.Word(say(key, count=len(holding), total=len(members))),)
        if len(made.axes) == 1 and 0 < len(holding) < len(members):
            listed = stations_listed(made.axes[0], holding, builder.names)
            source += (b.Span(say("true_at") + " "), *listed, b.Span("."))
    worked = Worked((shown,), made, None, "none", is_summary=True)
    return add_result(builder, owner, at, name, worked, None, remarks, source=source)
