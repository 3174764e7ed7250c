"""A mask, and the rows of a data file that a mask leaves."""

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.rows.lookups import sources_of
from calcdoc.chapters.rows.remarks import remarks_on
from calcdoc.chapters.rows.results import add_result
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.working.worked import Worked
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Items, Value, members_of

_MOST_NAMED = 12


def is_selection(expression: e.Expression, value: Value) -> bool:
    if not isinstance(value, Items):
        return False
    if isinstance(expression, e.Variable):
        return bool(expression.origin and not expression.origin.column)
    read = [one.value for one in e.walk(expression) if isinstance(one, e.Variable) and one.origin]
    is_unwieldy = len(value.members) > _MOST_NAMED or any(isinstance(one, Items) for one in read)
    return bool(read) and is_unwieldy and all(isinstance(one, bool) for one in value.members)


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
        source += (b.Span(", ".join([*map(str, members[:_MOST_NAMED]), *more])),)
    else:
        shown = n.brackets(Layout(builder.names).node(expression))
        remarks = (
            n.Word(say("holds_for_rows", count=sum(map(bool, members)), total=len(members))),
        )
    worked = Worked((shown,), made, None, "none", is_summary=True)
    return add_result(builder, owner, at, name, worked, None, remarks, source=source)
