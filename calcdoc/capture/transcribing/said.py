"""Steps for the checks, members and exhibits that a statement asked for."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from calcdoc.capture.recording.events import Asked, CheckRun, Event, Members, context_of, data_in
from calcdoc.capture.source.probes import CHECK
from calcdoc.capture.source.syntax import dotted
from calcdoc.capture.transcribing import presenting
from calcdoc.capture.transcribing.code_checks import compared
from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder
from calcdoc.capture.transcribing.parsing import NotMathematicsError, parse, tree_of
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s

_ASKED_BY: dict[type, str] = {
    r.Table: "table",
    r.Plot: "plot",
    r.Sketch: "figure",
    r.Station: "show_at",
    r.Crosscheck: "crosscheck",
}


def said(event: Event, during: s.Named, modules: Mapping[str, str]) -> Iterator[s.Step]:
    """One for each of `event.said`. `during` are the variables of the loops around it."""
    for run in event.said:
        is_own, builder = run.place == event.point.place, ExpressionBuilder(event, modules)
        at = replace(context_of(event), place=run.place, source="", depth=0)
        if not is_own or run is not event.said[-1]:
            at = replace(at, description=s.Text(), ref="")
        if isinstance(run, CheckRun):
            at = replace(at, description=s.Text()) if is_marked(run) and run.title else at
            check = _check(run, replace(at, ref=run.ref or at.ref), data_in(dict(during)), modules)
            yield check if run.called_with is None else _with_call(check, run.called_with, event)
        elif isinstance(run.request, presenting.OUTPUTS):
            yield presenting.output(event, run, at, builder)
        elif isinstance(run.request, Members):
            at = replace(at, source=event.point.text, hidden=False)
            schedule = replace(run.request.schedule, at=at)
            yield _with_inputs(schedule, builder) if is_own else schedule
        else:
            written = _written(builder, run) if is_own else []
            if event.point.stores and isinstance(run.request, r.Exhibit):
                at = replace(at, description=s.Text(), ref="")  # its result has the comment
            expressions = (*written, *[None] * len(run.values))[: len(run.values)]
            at = replace(at, source=event.point.text if is_own else "")
            yield s.Request(at, run.request, run.values, expressions)


def is_marked(run: CheckRun) -> bool:
    """Whether `# hc: --check` made it a check."""
    return run.event is not None and dotted(run.event.point.node.func) == CHECK


def _check(run: CheckRun, at: s.Context, during: s.Named, modules: Mapping[str, str]) -> s.Check:
    check = s.Check(
        at, run.title, run.advisory, run.passed, None, run.outcome, during, substance=run.substance
    )
    if not run.event:
        return check
    point = run.event.point
    condition = ExpressionBuilder(run.event, modules).maybe(tree_of(point))
    check = replace(check, at=replace(at, source=point.text), condition=condition)
    bare = point.expression and compared(point.expression, run.event.seen)
    if not bare or not isinstance(condition, e.Call | None):
        return check
    return replace(check, condition=bare[0], outcome=bare[1], is_code=True)


def _with_call(check: s.Check, text: str, event: Event) -> s.Check:
    """A call is known by a text that it was given, or else by the name that takes its result."""
    point = event.point
    name = ", ".join(point.stores) if point.kind == "calculation" and not point.loops else ""
    bare = "" if point.loops or point.stores else " ".join(point.text.split())
    return replace(check, call=text or name or bare, is_call_named=bool(text))


def _with_inputs(schedule: s.Schedule, builder: ExpressionBuilder) -> s.Schedule:
    """With the members' inputs as the statement wrote them, if the statement is that call."""
    call = builder.event.point.expression
    if not isinstance(call, ast.Call) or builder.known(call) not in s.MEMBER_CALLS:
        return schedule

    def drawn(nodes: Mapping[str, ast.expr]) -> tuple[tuple[str, e.Expression], ...]:
        found = ((name, builder.maybe(parse(node))) for name, node in nodes.items())
        return tuple((name, expression) for name, expression in found if expression)

    schedule = replace(schedule, written=drawn({w.arg: w.value for w in call.keywords if w.arg}))
    if schedule.kind != "members" or builder.known(call) != "members" or len(call.args) != 2:
        return schedule
    by_mark = (
        (" ".join(mark.split()), name, expression)
        for mark, row in _entries(call.args[1]).items()
        for name, expression in drawn(_entries(row))
    )
    return replace(schedule, written_by_mark=tuple(by_mark), dictionary=dotted(call.args[1]))


def _entries(node: ast.expr) -> dict[str, ast.expr]:
    """Those that `{"b": b_w}` or `dict(b=b_w)` spells out, and that no later one can overrule."""
    pairs: list[tuple[object, ast.expr]] = []
    if isinstance(node, ast.Dict):
        keys = (key.value if isinstance(key, ast.Constant) else None for key in node.keys)
        pairs += zip(keys, node.values, strict=True)
    elif isinstance(node, ast.Call) and dotted(node.func) == "dict":
        pairs += ((word.arg, word.value) for word in node.keywords)
    entries: dict[str, ast.expr] = {}
    for key, value in pairs:
        if key is None:
            entries.clear()
        else:
            entries[str(key)] = value
    return entries


def _written(builder: ExpressionBuilder, run: Asked) -> list[e.Expression | None]:
    """An exhibit's values as the statement wrote them, if the statement is that call."""
    point, function = builder.event.point, _ASKED_BY.get(type(run.request))
    call = tree_of(point) if point.kind == "calculation" else None
    if not function or not call or not isinstance(call.origin, ast.Call):
        return []
    if builder.known(call.origin) != function or _has_star(call.origin):
        return []
    names = {"crosscheck": ("value", "published"), "show_at": ("stations",)}.get(function)
    given = arguments_of(call, names or ())
    parts = [given[name] for name in names] if names else list(call.node.args)
    parts = parts if names else parts[: len(call.origin.args)]
    if isinstance(run.request, r.Plot):
        parts = [*_with_pairs_split(parts, run.request.pairs)]
    if limit := given.get("limits"):
        is_list = isinstance(limit.origin, ast.List | ast.Tuple)
        listed = list(limit.node.elems) if is_list else [limit]
        parts += listed if len(parts) + len(listed) == len(run.values) else []
    return [None if part is None else builder.maybe(part) for part in parts]


def _with_pairs_split(arguments: list[Any], pairs: tuple[int, ...]) -> Iterator[Any]:
    """A pair that is not written out in the call has no expression for either half."""
    for position, argument in enumerate(arguments):
        if position not in pairs:
            yield argument
        elif len(getattr(argument.origin, "elts", ())) == 2:
            yield from argument.node.elems
        else:
            yield from (None, None)


def arguments_of(call: Any, names: tuple[str, ...]) -> dict[str, Any]:
    if _has_star(call.origin):
        raise NotMathematicsError
    parts, count = list(call.node.args), len(call.origin.args)
    named = {word.arg: word.value for word in parts[count:]}
    return dict(zip(names, parts[:count], strict=False)) | named


def _has_star(call: ast.Call) -> bool:
    starred = any(isinstance(argument, ast.Starred) for argument in call.args)
    return starred or any(word.arg is None for word in call.keywords)
