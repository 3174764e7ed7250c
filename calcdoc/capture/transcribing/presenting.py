"""Steps for what is no calculation of ours: SymPy, data frames and a notebook's outputs."""

import ast
from collections.abc import Iterator
from dataclasses import replace

from calcdoc.capture.recording.events import Asked, Displayed, Event, Markdown
from calcdoc.capture.source.syntax import dotted, walk
from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder
from calcdoc.capture.transcribing.parsing import NotMathematicsError, parse
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Column, Items, Module, Thing, is_data

OUTPUTS = (r.Printed, r.Latex, r.Frame, Markdown, Displayed)
# These only spell out what the mathematics itself shows.
_SPELLING = (
    "Eq", "Matrix", "Rational", "Integer", "S", "sqrt", "sin", "cos", "tan", "exp", "log", "Abs",
    "Piecewise", "Function", "Derivative", "Integral",
)  # fmt: skip


def stored(event: Event, at: s.Context, builder: ExpressionBuilder) -> Iterator[s.Step]:
    """A line that gave SymPy's mathematics or a data frame a name."""
    node = event.point.expression
    assert node
    for name, shown in event.foreign.items():
        if isinstance(shown, r.Frame):
            is_typed = dotted(getattr(node, "func", node)).endswith(("DataFrame", "Series"))
            own = replace(at, source="") if is_typed else at
            yield s.Request(own, replace(shown, name=name, is_listed=is_typed))
        elif not shown.is_symbol:
            written, code = (
                _as_written(event, node, builder) if len(event.foreign) == 1 else (None, True)
            )
            own = at if code else replace(at, source="")
            yield s.Request(own, replace(shown, name=name), (), (written,))
        at = replace(at, source="", description=s.Text(), ref="")


def _as_written(
    event: Event, node: ast.expr, builder: ExpressionBuilder
) -> tuple[e.Expression | None, bool]:
    """How it was made, unless its result says that; and whether only its code can say it."""
    parts = walk(node)
    calls = [one.func for one in parts if isinstance(one, ast.Call)]
    called = {id(part) for one in calls for part in walk(one) if dotted(one)}
    names = [one.id for one in parts if isinstance(one, ast.Name) and id(one) not in called]
    is_spelt = all(dotted(one).rpartition(".")[2] in _SPELLING for one in calls)
    if is_spelt and all(event.names.get(name) == Thing("Symbol") for name in names):
        return None, False
    owners = (one.value for one in calls if isinstance(one, ast.Attribute))
    if any(not isinstance(builder.value(one), Module) for one in owners) or any(
        dotted(one).endswith(("Eq", "Matrix")) for one in calls
    ):
        return None, not is_spelt
    try:
        return builder.within(replace(event, seen={}), names, True).of(node), False
    except NotMathematicsError:
        return None, True


def output(event: Event, run: Asked, at: s.Context, builder: ExpressionBuilder) -> s.Step:
    """Where the line only names what it shows, the report names it too."""
    node = event.point.expression if run.place == event.point.place and not event.said[1:] else None
    if isinstance(node, ast.Call) and dotted(node.func).endswith(("print", "display")):
        node = node.args[0] if len(node.args) == 1 and not node.keywords else None
    elif not isinstance(run.request, r.Frame | r.Latex):
        node = None
    name = node.id if isinstance(node, ast.Name) else ""
    match run.request:
        case Markdown(text):
            return s.Prose(at, s.Text(text.replace(s.FILL, "\ufffd")))
        case r.Frame() as frame:
            return s.Request(at, replace(frame, name=name))
        case r.Latex() as latex:
            return s.Request(at, replace(latex, name=name), (), (None,))
        case r.Printed():
            value = event.names.get(name)
        case _:
            value = run.values[0]
    if (
        value is not None
        and is_data(value)
        and not isinstance(value, str)
        and not event.point.loops
    ):
        written = builder.maybe(parse(node)) if node and not event.calls else None
        return s.Assignment(at, None, written or e.Given(value), value)
    if isinstance(run.request, Displayed):
        return s.Assignment(at, None, e.Given(run.values[0]), run.values[0])
    return s.Request(at, run.request)


def only_shows(event: Event) -> bool:
    """A notebook's call of a function that prints or draws, and changes nothing."""
    point = event.point
    is_call = isinstance(point.node, ast.Expr) and isinstance(point.expression, ast.Call)
    return (
        is_call
        and point.source.is_notebook
        and event.seen.get(id(point.expression)) == Thing("None")
        and bool(event.said)
        and not event.calls
        and all(isinstance(getattr(run, "request", None), OUTPUTS) for run in event.said)
        and not any(isinstance(value, Items | Column) for value in event.touched.values())
    )
