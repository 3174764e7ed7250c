"""The expressions whose rows were signed for. Any other line counted as code, even if drawn."""

import ast
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from calcdoc.capture.recording.events import Event
from calcdoc.capture.source.probes import RECORDER
from calcdoc.capture.source.syntax import dotted
from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import (
    Amount,
    BareUnit,
    Column,
    Function,
    Items,
    Marked,
    Matrix,
    Thing,
    Value,
    is_data,
)
from calcdoc.units.origins import Origin

_ARITHMETIC = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.FloorDiv, ast.Pow, ast.Mod)
_LOGIC = (ast.Compare, ast.BoolOp, ast.BinOp, ast.UnaryOp)
_CONVERSIONS = ("to", "prefix", "si")
_METHODS = ("sqrt", "max", "min", "sum", "mean")


class _LaterFormError(Exception):
    """Only release 0.2 tried to draw it."""


class _UndrawnError(Exception):
    """Neither release drew it. As the argument of a formula, it was passed over."""


def was_signed_as_drawn(event: Event, nodes: Iterable[ast.expr], is_first: bool = False) -> bool:
    """By release 0.2, or by release 0.1 if it `is_first`."""
    try:
        for node in nodes:
            _Reader(event, is_first).read(node)
    except (_LaterFormError, _UndrawnError):
        return False
    return True


class EarlierBuilder(ExpressionBuilder):
    """Draws what release 0.2 drew."""

    draws_selections = False


class SignedBuilder(EarlierBuilder):
    """Takes the argument of a formula as a bare value, unless both releases drew it."""

    def _argument(self, parsed: Any, of_formula: bool) -> e.Expression:
        value = self.value(parsed.origin)
        if (
            of_formula
            and value is not None
            and not was_signed_as_drawn(self.event, [parsed.origin])
        ):
            return e.Given(value)
        return super()._argument(parsed, of_formula)


def _require(condition: object) -> None:
    if not condition:
        raise _UndrawnError


def _refuse_later(condition: object) -> None:
    if condition:
        raise _LaterFormError


class _Reader:
    def __init__(self, event: Event, is_first: bool) -> None:
        self._event = event
        self._passed_over = (_UndrawnError, _LaterFormError) if is_first else (_UndrawnError,)

    def _value(self, node: ast.AST) -> Value | None:
        seen = self._event.seen.get(id(node))
        if seen is None and isinstance(node, ast.Name | ast.Attribute):
            return self._event.names.get(
                node.id if isinstance(node, ast.Name) else f"{dotted(node)}()"
            )
        return seen

    def _known(self, call: ast.Call) -> str:
        function = self._event.names.get(f"{dotted(call.func)}()")
        return function.known if isinstance(function, Function) else ""

    def _all(self, nodes: Iterable[ast.expr]) -> None:
        for node in nodes:
            self.read(node)

    def read(self, node: ast.expr) -> None:
        match node:
            case ast.Constant(value):
                _require(isinstance(value, int | float | str))
            case ast.JoinedStr():
                _require(isinstance(self._value(node), str))
            case ast.Name() | ast.Attribute() | ast.Subscript():
                self._item(node)
            case ast.BinOp(left, operator, right) if isinstance(operator, _ARITHMETIC):
                self._all((left, right))
            case ast.BinOp(left, ast.BitAnd() | ast.BitOr(), right):
                self._all((left, right))
                _require(isinstance(left, _LOGIC) and isinstance(right, _LOGIC))
            case ast.UnaryOp(operator, operand):
                self.read(operand)
                _require(isinstance(operand, _LOGIC) or not isinstance(operator, ast.Invert))
            case ast.Compare(left, relations, others):
                _require(not any(isinstance(one, ast.Is | ast.IsNot) for one in relations))
                self._all((left, *others))
            case ast.BoolOp(_, values):
                self._all(values)
                seen = (self._event.seen.get(id(value)) for value in values)
                _require(not any(isinstance(value, Amount | Column | str) for value in seen))
            case ast.IfExp(test, body, other) if isinstance(self._value(test), bool):
                self._all((body if self._value(test) else other, test))
            case ast.List(members) | ast.Tuple(members):
                self._all(members)
            case ast.Call():
                self._call(node)
            case _:
                raise _LaterFormError

    def _item(self, node: ast.expr) -> None:
        value = self._value(node)
        if isinstance(value, BareUnit):
            return
        match node:
            case ast.Attribute(owner, "T") if isinstance(self._value(owner), Matrix | Column):
                _refuse_later(not isinstance(owner, ast.Name))
                return
            case ast.Subscript(ast.Dict() | ast.List() | ast.Tuple()):
                raise _LaterFormError
            case ast.Subscript(ast.Call() as call, ast.Constant(int())) if not self._is_cell(node):
                is_pair = self._known(call) == "formula" and self._value(call) == value is not None
                if is_pair and self._event.point.source.is_from_jupyter:
                    self._call(call)
                    return
                _refuse_later(self._known(call) in ("eig", "max", "min"))
                raise _UndrawnError
        whole = node.value if isinstance(node, ast.Subscript) else node
        if isinstance(self._event.seen.get(~id(whole)), Marked) and isinstance(
            whole, ast.Attribute
        ):
            _require(value is None or is_data(value))
            if isinstance(node, ast.Subscript) and value is not None:
                self._key(node.slice)
        elif not self._cell(node):
            self._variable(node, value)

    def _is_cell(self, node: ast.expr) -> bool:
        return isinstance(self._event.beside.get(id(node)), Origin)

    def _cell(self, node: ast.expr) -> bool:
        """Whether it is a part of a data file."""
        if not self._is_cell(node) or isinstance(node, ast.Name) or not is_data(self._value(node)):
            return False
        picks: list[ast.expr] = []
        steps = 0
        while isinstance(node, ast.Attribute | ast.Subscript | ast.Call):
            picks += [node.slice] if isinstance(node, ast.Subscript) else getattr(node, "args", [])
            steps += not isinstance(node, ast.Call)
            node = node.func if isinstance(node, ast.Call) else node.value
        owner = self._event.names.get(dotted(node))
        if (
            steps == 1
            and owner not in (Thing("DataTable"), Thing("Row"))
            and not isinstance(owner, str)
        ):
            return False
        for pick in picks:
            seen = self._value(pick)
            _refuse_later(
                isinstance(seen, Items) and all(type(one) is bool for one in seen.members)
            )
            self._index(pick)
        _refuse_later(not isinstance(node, ast.Name))
        return True

    def _variable(self, node: ast.expr, value: Value | None) -> None:
        while isinstance(node, ast.Attribute | ast.Subscript):
            if isinstance(node, ast.Subscript):
                self._index(node.slice)
                self._key(node.slice)
            node = node.value
        _require(isinstance(node, ast.Name) and (value is None or is_data(value)))

    def _index(self, index: ast.expr) -> None:
        for part in index.elts if isinstance(index, ast.Tuple) else [index]:
            has_names = any(isinstance(inner, ast.Name) for inner in ast.walk(part))
            if has_names and isinstance(self._value(part), Amount | str):
                self.read(part)

    def _key(self, index: ast.expr) -> None:
        key = index.value if isinstance(index, ast.Constant) else self._value(index)
        is_number = type(key) in (int, float) or (isinstance(key, Amount) and key == Amount(key.si))
        is_typed = isinstance(index, ast.Tuple) and all(
            isinstance(part, ast.Constant) for part in index.elts
        )
        _refuse_later(not (isinstance(key, str) or is_number or is_typed))

    def _call(self, call: ast.Call) -> None:
        name, known, value = dotted(call.func), self._known(call), self._value(call)
        if name == f"{RECORDER}.given" and value is not None:
            return
        if isinstance(call.func, ast.Attribute) and self._method(call, call.func):
            return
        is_spread = any(isinstance(one, ast.Starred) for one in call.args)
        is_keyed = [word.arg for word in call.keywords] == ["key"]
        _refuse_later(known in ("max", "min") and (is_spread or is_keyed))
        _refuse_later(known == "integral" and len(call.args) == 3 and not call.keywords)
        _require(name and known != "check" and all(word.arg for word in call.keywords))
        _require(value is None or is_data(value))
        _refuse_later(known == "series" and [word.arg for word in call.keywords] == ["dtype"])
        for argument in (*call.args, *(word.value for word in call.keywords)):
            if known == "formula" and self._value(argument) is not None:
                with suppress(*self._passed_over):
                    self.read(argument)
            else:
                self.read(argument)
        if known in ("float", "series") and len(call.args) == 1 and not call.keywords:
            _require(not isinstance(self._value(call.args[0]), str))

    def _method(self, call: ast.Call, method: ast.Attribute) -> bool:
        """Whether it is one that was drawn in a way of its own."""
        owner = self._value(method.value)
        match method.attr, call.args, owner:
            case "row" | "item", _, _:
                _refuse_later(self._cell(call))
            case "at", [_, _], Thing("DataTable"):
                self._all(call.args)
                return True
            case "values", [], Items(_, tuple()):
                raise _LaterFormError
            case "get", [key, *_], Items(_, tuple(keys)):
                self._key(key)
                asked = key.value if isinstance(key, ast.Constant) else self._value(key)
                number = getattr(asked, "si", asked)
                if (f"{number:g}" if isinstance(number, int | float) else number) in keys:
                    self._variable(ast.Subscript(method.value, key), self._value(call))
                    return True
            case ("dot", [_], Matrix()) | ("transpose", [], Matrix()):
                raise _LaterFormError
        if not isinstance(owner, Amount | Column | BareUnit | Matrix):
            return False
        _refuse_later(method.attr == "copy")
        is_bare = not call.args and not call.keywords
        _require(method.attr in _CONVERSIONS or (method.attr in _METHODS and is_bare))
        self.read(method.value)
        return True
