"""Turns handcalcs' tree of a line, and the values that were recorded, into an expression."""

import ast
import math
from collections.abc import Callable, Iterable, Mapping
from copy import copy
from dataclasses import replace
from typing import Any

from handcalcs.parsing import inline_nodes, nodes
from handcalcs.parsing import operator_nodes as operators

from calcdoc.capture.recording.events import Event
from calcdoc.capture.source.probes import RECORDER, RELATIONS
from calcdoc.capture.source.syntax import dotted, walk
from calcdoc.capture.transcribing import containers, items, selections
from calcdoc.capture.transcribing.parsing import NotMathematicsError, Parsed, parse
from calcdoc.maths.marks.numbers import number_in
from calcdoc.maths.naming.literals import negated, power, product
from calcdoc.transcript import expressions as e
from calcdoc.transcript.steps import Derivation
from calcdoc.transcript.values import (
    Amount,
    BareUnit,
    Column,
    Function,
    Matrix,
    Module,
    Value,
    carried_axes,
    is_data,
    is_mask,
)
from calcdoc.units.labels import zero_of

_CONVERSIONS = ("to", "prefix", "si")
_NOT_DRAWN = ("formula", "list", "tuple", "range", "zip", "enumerate", "ix_", "eig")
_METHODS = ("sqrt", "max", "min", "sum", "mean")


def _as_input(value: Value) -> e.Expression:
    if not isinstance(value, Amount):
        return e.Given(value)
    return e.Number(number_in(value, value.unit or (), 12), value.unit or ())


class ExpressionBuilder:
    """`derive` gives the working of the formula that the call with a probe's key made."""

    # Sign-offs of format 1 rest on lines with masks and sorts having been code.
    draws_selections = True

    def __init__(
        self,
        event: Event,
        sheets: Mapping[str, str],
        derive: Callable[[int], Derivation | None] = lambda key: None,
    ) -> None:
        self.event = event
        self.sheets = sheets
        self.derive = derive
        self.bound: frozenset[str] = frozenset()
        self.unknown: frozenset[str] = frozenset()
        self.is_general = False

    def within(self, event: Event, names: Iterable[str], is_general: bool) -> "ExpressionBuilder":
        """For the inside of a comprehension or a function, whose `names` may have no one value."""
        inner = ExpressionBuilder(event, self.sheets)
        inner.draws_selections = self.draws_selections
        inner.bound = self.bound | {*names}
        inner.unknown = self.unknown | {*names} if is_general else self.unknown - {*names}
        inner.is_general = is_general or self.is_general
        return inner

    def reading(self, event: Event) -> "ExpressionBuilder":
        """The same, with more values known."""
        other = copy(self)
        other.event = event
        return other

    def computed(self, index: ast.expr) -> items.Indices:
        return items.computed(self, index)

    def of(self, node: ast.AST) -> e.Expression:
        return self.build(parse(node))

    def value(self, origin: ast.AST) -> Value | None:
        if self.unknown and any(getattr(part, "id", "") in self.unknown for part in walk(origin)):
            return None
        seen = self.event.seen.get(id(origin))
        if seen is None and isinstance(origin, ast.Name):
            return self.event.names.get(origin.id)
        if seen is None and isinstance(origin, ast.Attribute):
            return self.event.names.get(f"{dotted(origin)}()")  # of a module
        return seen

    def maybe(self, parsed: Any) -> e.Expression | None:
        try:
            return self.build(parsed)
        except NotMathematicsError:
            return None

    def build(self, parsed: Any) -> e.Expression:
        node, origin = parsed.node, parsed.origin
        match node:
            case nodes.Constant():
                return self._constant(node.value, origin)
            case nodes.Name() | nodes.Attribute() | nodes.Subscript():
                return items.item(self, origin, self.value(origin))
            case operators.AddOp() | operators.SubOp():
                return e.Sum(self._chain(parsed, operators.AddOp, operators.SubOp))
            case operators.MultOp() | operators.DivOp():
                return product(self._chain(parsed, operators.MultOp, operators.DivOp))
            case operators.FloorOp():
                ratio = e.Product(((1, self.build(node.left)), (-1, self.build(node.right))))
                return e.Call("floor", "floor", (ratio,))
            case operators.PowOp():
                return power(self.build(node.left), self.build(node.right))
            case operators.ModuloOp():
                return e.Operation("%", self.build(node.left), self.build(node.right))
            case operators.HcUnaryOp():
                return self._prefixed(node.symbol, self.build(node.operand))
            case inline_nodes.Compare():
                return self._comparison(list(node.comparison)[::2], origin)
            case operators.AndOp() | operators.OrOp():
                return self._logic(node, origin)
            case inline_nodes.IfExp():
                outcome = self.value(origin.test)
                if isinstance(outcome, bool):
                    taken = self.build(node.body if outcome else node.orelse)
                    return e.Choice(self.build(node.test), outcome, taken)
                if self.is_general:
                    parts = (node.test, node.body, node.orelse)
                    return e.Call(
                        "where", "where", tuple(map(self.build, parts)), None, (), (None,) * 3
                    )
            case nodes.List() | nodes.Tuple():
                return e.Listing(tuple(map(self._member, node.elems)))
            case inline_nodes.FunctionCall():
                return self._call(node, origin)
        if isinstance(origin, ast.BinOp) and isinstance(origin.op, ast.MatMult):
            return self.applied("matmul", [origin.left, origin.right], self.value(origin))
        if isinstance(origin, ast.Dict):
            return containers.dictionary(self, origin)
        if isinstance(origin, ast.ListComp | ast.DictComp):
            return containers.comprehension(self, origin)
        raise NotMathematicsError

    def applied(self, known: str, arguments: list[ast.expr], value: Value | None) -> e.Call:
        parts, values = tuple(map(self.of, arguments)), tuple(map(self.value, arguments))
        return e.Call(known, known, parts, value, (), values)

    def _member(self, parsed: Any) -> e.Expression:
        if not isinstance(parsed.origin, ast.Starred):
            return self.build(parsed)
        return e.Prefixed("spread", self.of(parsed.origin.value))

    def _constant(self, value: Any, origin: ast.expr) -> e.Expression:
        if isinstance(origin, ast.JoinedStr):
            value = self.value(origin)
        if isinstance(value, bool | str):
            return e.Given(value)
        if not isinstance(value, int | float):
            raise NotMathematicsError
        if math.isinf(value):
            return e.Constant("inf") if value > 0 else negated(e.Constant("inf"))
        typed = self.event.point.source.of(origin).replace("_", "").lower()
        return e.Number(str(value) if isinstance(value, int) else typed)

    def _chain(
        self, parsed: Any, direct: Any, inverse: Any
    ) -> tuple[tuple[int, e.Expression], ...]:
        parts = []
        while isinstance(parsed.node, direct | inverse):
            parts.append((1 if isinstance(parsed.node, direct) else -1, parsed.node.right))
            parsed = parsed.node.left
        return tuple((sign, self.build(part)) for sign, part in [(1, parsed), *reversed(parts)])

    def _prefixed(self, symbol: str, operand: e.Expression) -> e.Expression:
        if symbol in "+-":
            return negated(operand) if symbol == "-" else operand
        if symbol == "not " or (symbol == "~" and self._is_test(operand)):
            return e.Prefixed("not", operand)
        raise NotMathematicsError

    def _is_test(self, operand: e.Expression) -> bool:
        is_named = self.draws_selections and is_mask(getattr(operand, "value", None))
        return is_named or isinstance(operand, e.Comparison | e.Logic)

    def _comparison(self, operands: list[Any], origin: ast.Compare) -> e.Expression:
        relations = tuple(RELATIONS[type(relation)] for relation in origin.ops)
        if any(relation.startswith("is") for relation in relations):
            raise NotMathematicsError
        seen = (self.event.seen.get(id(one.origin)) for one in operands if not self.is_general)
        values = tuple(value for value in seen if value is not None)
        return e.Comparison(tuple(map(self.build, operands)), relations, values)

    def _logic(self, node: Any, origin: ast.expr) -> e.Expression:
        operands = tuple(map(self.build, node.values))
        if isinstance(origin, ast.BinOp):
            if not all(self._is_test(part) or isinstance(part, e.Prefixed) for part in operands):
                raise NotMathematicsError
            ran = len(operands)
        else:
            seen = [self.event.seen.get(id(value.origin)) for value in node.values]
            if any(isinstance(value, Amount | Column | str) for value in seen):
                raise NotMathematicsError  # Python's `a or default`
            ran = len(operands) if self.is_general else sum(value is not None for value in seen)
        return e.Logic("and" if isinstance(node, operators.AndOp) else "or", operands, ran)

    def known(self, call: ast.Call) -> str:
        function = self.event.names.get(f"{dotted(call.func)}()")
        return function.known if isinstance(function, Function) else ""

    def _call(self, node: Any, origin: ast.Call) -> e.Expression:
        name, known, value = dotted(origin.func), self.known(origin), self.value(origin)
        if name == f"{RECORDER}.given" and value is not None:
            return _as_input(value)
        if special := items.method(self, origin) or containers.call(self, origin):
            return special
        if self.draws_selections and (ordered := selections.sorted_series(self, origin)):
            return ordered
        parts = [part if isinstance(part, Parsed) else part.value for part in node.args]
        if isinstance(origin.func, ast.Attribute):
            receiver, method = origin.func.value, origin.func.attr
            owner = self.value(receiver)
            is_general = owner is None and self.is_general and method in _CONVERSIONS
            if isinstance(owner, Amount | Column | BareUnit | Matrix) or is_general:
                inner = parse(receiver)
                if method in _CONVERSIONS or method == "copy":
                    is_reading = [zero_of(getattr(one, "unit", None)) for one in (owner, value)]
                    is_factor = origin is not self.event.point.expression
                    absolute = value if is_reading[0] and not is_reading[1] and is_factor else None
                    return e.Prefixed("to", self.build(inner), absolute)
                if method in _METHODS and not parts:
                    name, known, parts = method, method, [inner]
                else:
                    raise NotMathematicsError
        if known == "check":
            raise NotMathematicsError
        if not name or any(word.arg is None for word in origin.keywords):
            raise NotMathematicsError
        if value is not None and not is_data(value):
            raise NotMathematicsError
        if isinstance(self.event.names.get(name.partition(".")[0]), Module):
            name = name.rpartition(".")[2]
        derivation = self.derive(id(origin)) if known == "formula" else None
        keywords = tuple(word.arg or "" for word in origin.keywords)
        if known == "series" and keywords == ("dtype",):
            return self.build(parts[0])
        if known == "series" and (keywords == ("axis",) or len(parts) == 2):
            return self._as_series(origin, self.build(parts[0]), value)
        is_along = keywords == ("axis",) and self.draws_selections and bool(carried_axes(value))
        if known in ("max", "min") and (keywords == ("over",) or is_along):
            parts, keywords = parts[:1], ()  # the axes of its result tell what it was over
        arguments = tuple(self._argument(part, known == "formula") for part in parts)
        values = tuple(self.value(part.origin) for part in parts)
        if known in ("float", "series") and len(arguments) == 1 and not keywords:
            if isinstance(values[0], str):
                raise NotMathematicsError
            if known == "float" and isinstance(values[0], Amount) and any(values[0].dims):
                return e.Product(((1, arguments[0]), (-1, e.UnitName(values[0].unit or ()))))
            return self._as_series(origin, arguments[0], value)
        if known == "pow" and len(arguments) == 2:
            return power(*arguments)
        known = "" if keywords or known in _NOT_DRAWN else known
        return e.Call(name, known, arguments, value, keywords, values, derivation)

    def _as_series(self, call: ast.Call, given: e.Expression, value: Value | None) -> e.Expression:
        """What `series` was given. Inside a formula, it must be known on which axis that lies."""
        axes = carried_axes(value)
        if value is None or not axes or not axes[0].crosses or not self.draws_selections:
            return given
        if isinstance(given, e.Listing):
            return replace(given, axis=axes[0])
        if call is self.event.point.expression or not isinstance(given, e.Variable):
            return given
        if getattr(given.value, "keys", None):
            return replace(containers.values_of(self, call.args[0]), axis=axes[0])
        return given if carried_axes(given.value) == axes else e.Given(value)

    def _argument(self, parsed: Any, of_formula: bool) -> e.Expression:
        """A formula shows its working even if an argument, such as a record, cannot be drawn."""
        value = self.value(parsed.origin)
        argument = self.maybe(parsed) if of_formula and value is not None else self.build(parsed)
        if argument is None and isinstance(parsed.origin, ast.Name):
            return e.Variable(parsed.origin.id, value)
        return argument or e.Given(value or "")
