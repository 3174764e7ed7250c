"""Statements that are no formula, but can be drawn: a short function, an append, and a root."""

import ast
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from calcdoc.capture.recording.events import (
    Asked,
    Event,
)
from calcdoc.capture.transcribing import items
from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder
from calcdoc.capture.transcribing.parsing import NotMathematicsError, tree_of
from calcdoc.capture.transcribing.said import arguments_of
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import (
    is_data,
)


def drawn(event: Event, step: s.Step, modules: Mapping[str, str]) -> s.Step:
    """Code that can be said in mathematics after all."""
    point, plain = event.point, ExpressionBuilder(event, modules)
    function = point.function
    assert isinstance(step, s.Code)
    with suppress(NotMathematicsError):
        if function:
            body = plain.within(event, function.parameters, True).of(function.body)
            text = step.at.description
            joined = "; ".join(filter(None, (function.summary.removesuffix("."), text.template)))
            at = replace(step.at, description=replace(text, template=joined))
            return replace(step, at=at, defines=function.name, function=(function.parameters, body))
        match point.node:
            case ast.AugAssign(ast.Subscript(ast.Name(name), index), ast.Add()):
                assert point.expression
                target, value = (
                    f"{name}[{items.index_text(index)}]",
                    plain.value(point.expression),
                )
                if value is not None and is_data(value):
                    return replace(step, appended=(target, plain.of(point.expression), value))
        match point.expression:
            case ast.Call(ast.Attribute(ast.Name(name), "append"), [item], []) if point.loops:
                value = plain.value(item)
                if value is not None and is_data(value):
                    return replace(step, appended=(name, plain.of(item), value))
    is_def = function and isinstance(point.node, ast.FunctionDef)
    return replace(step, at=replace(step.at, description=s.Text(), ref="")) if is_def else step


def solution(event: Event, at: s.Context, name: str, modules: Mapping[str, str]) -> s.Step:
    asked, call = event.calls[-1], tree_of(event.point)
    assert isinstance(asked, Asked)
    given = arguments_of(call, ("function", "low", "high", "equals"))
    function, unknown = given["function"], name
    # The formulas that it calls are worked above it, so here they are only named.
    plain = ExpressionBuilder(event, modules)
    if isinstance(function.origin, ast.Lambda) and len(function.origin.args.args) == 1:
        unknown = function.origin.args.args[0].arg
        equation = plain.build(function.node.body)
    elif isinstance(function.origin, ast.Name):
        equation = e.Call(function.origin.id, "", (e.Variable(name, asked.values[0]),))
    else:
        raise NotMathematicsError
    rest = (plain.maybe(given[k]) if k in given else None for k in ("low", "high", "equals"))
    return s.Request(at, r.Solution(name, unknown), asked.values, (equation, None, *rest))
