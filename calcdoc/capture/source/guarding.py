"""Rewrites all of a project's code, printed or not, so that the same slips are caught in it.

It runs last, on a tree that may share nodes with tracepoints, so it copies what it changes.
`recording/guards.py` has the functions that the rewritten code calls.
"""

import ast
import re
from typing import Any

from calcdoc.capture.source.probes import GUARDS, RECORDER, hook
from calcdoc.capture.source.syntax import copied, dotted, stored_names, walk
from calcdoc.capture.source.text import Source
from calcdoc.capture.source.written import (
    as_written,
    called_name,
    callee,
    factors_of,
    is_pi,
    is_product,
)
from calcdoc.units.rates import counts_cycles, counts_radians

_ORDERINGS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)
_BUILTINS = ("max", "min", "all", "any")
_OF_ANGLES = ("sin", "cos", "tan", "cot", "radians")
_UNTOUCHED = ("annotation", "returns", "pattern", "ctx", "op", "ops")
_TESTS = (f"{RECORDER}.tested", f"{RECORDER}.decided")
_TESTED_TEXT = re.compile(r"""(?:[=!]=|case)\s*["']([^"'\n]*)["']""")
_LITERAL = (ast.List, ast.Tuple)


def guarded(tree: Any, source: Source, is_printed: bool) -> Any:
    """In a line that `is_printed` a slip is an error. Elsewhere, one that may be meant warns."""
    return _Guarder(source, is_printed).node(tree)


def _guard(name: str, at: ast.AST, *arguments: ast.expr | int | str) -> ast.expr:
    return hook(name, at, *arguments, owner=GUARDS)


def _statement(call: ast.expr) -> ast.stmt:
    return ast.copy_location(ast.Expr(call), call)


def _texts(node: ast.AST) -> list[str]:
    """Those that a test or a pattern has typed."""
    node = as_written(node) if isinstance(node, ast.expr) else node
    parts = walk(node) if isinstance(node, (ast.pattern, ast.Set, *_LITERAL)) else [node]
    return [
        one.value for one in parts if isinstance(one, ast.Constant) and isinstance(one.value, str)
    ]


class _Guarder:
    def __init__(self, source: Source, is_printed: bool) -> None:
        self.source = source
        self.is_printed = is_printed
        self.in_loop = False
        self.in_class = False
        self.in_function = False
        self.in_comparison = False
        self.aliases: dict[str, str] = {
            own: name for name, own in re.findall(r"(\w+) +as +(\w+)", source.text)
        }
        self.draws = "matplotlib" in source.text
        self.has_rpm, self.has_crosscheck = "rpm" in source.text, "crosscheck" in source.text
        self.tested_texts = sorted(set(_TESTED_TEXT.findall(source.text)))

    def node(self, node: Any) -> Any:
        if isinstance(node, ast.Name):
            is_builtin = node.id in _BUILTINS and isinstance(node.ctx, ast.Load)
            return _guard("builtin", node, node, self.is_printed) if is_builtin else node
        if isinstance(node, ast.Constant):
            return self._figure(node, node)
        if isinstance(node, ast.BinOp):
            return self._product(node) if is_product(node) else self._operation(node)
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == RECORDER:
            return node
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            return self._function(node)
        outer = self.in_loop, self.in_comparison, self.in_class
        self.in_class |= isinstance(node, ast.ClassDef)
        self.in_loop |= isinstance(node, ast.For | ast.While)
        if isinstance(node, ast.Call):
            called = callee(node.func)
            self.in_comparison = called == f"{RECORDER}.compare" or (
                self.in_comparison and called in (f"{RECORDER}.see", f"{RECORDER}.called")
            )
        new = self._inside(node)
        self.in_loop, self.in_comparison, self.in_class = outer
        return self._around(new)

    def _inside(self, node: Any) -> Any:
        new = copied(node)
        for field in node._fields:
            child = getattr(node, field, None)
            if field in _UNTOUCHED:
                continue
            if isinstance(child, ast.AST):
                setattr(new, field, self.node(child))
            elif isinstance(child, list) and child and isinstance(child[0], ast.stmt):
                setattr(new, field, [line for one in child for line in self._lines(one)])
            elif isinstance(child, list):
                setattr(new, field, [self.node(c) if isinstance(c, ast.AST) else c for c in child])
        return new

    def _around(self, new: Any) -> Any:
        match new:
            case ast.Compare(_, relations) if any(isinstance(one, _ORDERINGS) for one in relations):
                new.left, *new.comparators = (
                    _guard("ordered", one, one, self.is_printed) if is_ordered else one
                    for index, one in enumerate([new.left, *new.comparators])
                    for beside in [relations[max(index - 1, 0) : index + 1]]
                    for is_ordered in [any(isinstance(r, _ORDERINGS) for r in beside)]
                )
            case ast.Compare(left, [ast.Eq() | ast.NotEq() | ast.In() as sign], [right]) if _texts(
                right
            ):
                new.left = _guard("text", left, left, *self._alike(_texts(right)))
                if getattr(new, "is_last_option", False) and not isinstance(sign, ast.NotEq):
                    new.left = _guard("last_option", left, new.left, *_texts(right))
            case ast.Call(
                ast.Attribute(owner, "get"), [ast.expr() as key, ast.expr() as other], []
            ) if not (
                self.in_class or isinstance(key, ast.Starred) or isinstance(other, ast.Starred)
            ):
                return _guard("got", new, owner, key, other)
            case ast.Match(subject, cases):
                texts = [text for case in cases for text in _texts(case.pattern)]
                new.subject = _guard("text", subject, subject, *texts)
            case ast.Call(ast.Name("zip"), [_, _, *_] as lists, []) if not any(
                isinstance(part, ast.Slice) for one in lists for part in walk(one)
            ):
                new.args = [
                    ast.copy_location(ast.Starred(_guard("paired", new, *lists), ast.Load()), new)
                ]
            case ast.Call(_, [ast.expr() as matrix, *others], []) if (
                self._real_name(new) in ("solve", "inv", "eigh", "eigvalsh")
                and len(others) == (self._real_name(new) == "solve")
                and "linalg" in self.source.text
                and not isinstance(matrix, ast.Starred)
            ):
                new.args = [_guard("square", matrix, self._real_name(new), matrix), *others]
            case ast.Call(ast.Attribute(owner, "to") as method, [unit], []) if (
                dotted(as_written(unit)) == "rpm"
            ):
                method.value = _guard("turns", owner, owner)
            case ast.Call(ast.Name("float"), [ast.expr() as value], []) if called_name(
                as_written(value)
            ) in ("to", "prefix"):
                new.args = [_guard("in_its_unit", value, value)]
            case ast.Call(ast.Name("len"), [ast.expr() as whole], []):
                new.args = [
                    whole if isinstance(whole, ast.Starred) else _guard("counted", whole, whole)
                ]
            case ast.comprehension(_, source) if isinstance(as_written(source), ast.Name):
                new.iter = _guard("unspent", source, source)
            case ast.Call(_, [_], []) if called_name(new) in ("degrees", "rad2deg"):
                return _guard("degrees", new, new)
            case ast.Call(ast.Attribute(_, "all" | "any"), [ast.expr() as items]) if not isinstance(
                items, ast.Starred
            ):
                new.args = [_guard("listed", items, items)]
            case ast.Call(ast.Attribute(_, "interp"), [_, _, _] as points, []):
                new.args = [
                    ast.copy_location(ast.Starred(_guard("within", new, *points), ast.Load()), new)
                ]
            case ast.Assign([ast.Subscript(ast.Name() as array)], value) | ast.AugAssign(
                ast.Subscript(ast.Name() as array), _, value
            ):
                new.value = _guard("stored", value, value, array)
            case ast.BoolOp(_, values):
                new.values = [*map(_tested, values[:-1]), values[-1]]
            case ast.UnaryOp(ast.Not(), operand):
                call: Any = as_written(operand)
                if called_name(getattr(call, "func", call)) == "builtin":
                    call.func.args.append(ast.copy_location(ast.Constant(True), call))  # negated
                new.operand = _tested(operand)
            case ast.If() | ast.While() | ast.IfExp():
                new.test = _tested(new.test)
            case ast.Call(_, [angle], []) if (name := self._real_name(new)) in _OF_ANGLES:
                new.args = [_guard("angle", angle, name, angle, _has_right_angle(angle))]
                new.args = [angle] if isinstance(angle, ast.Starred) else new.args
            case ast.Try() | ast.TryStar() | ast.With():
                new.body = [_noting_errors(new.body)]
            case ast.For(target, source):
                if isinstance(source, ast.Name):
                    new.iter = _guard("unspent", source, source)
                new.body = [*_named(stored_names(target), target, None), *new.body]
        return new

    def _real_name(self, call: ast.Call) -> str:
        return self.aliases.get(called_name(call), called_name(call))

    def _alike(self, texts: list[str]) -> list[str]:
        """With any other spelling of them that the file tests for too."""
        folded = {one.casefold() for one in texts}
        return [*texts, *(one for one in self.tested_texts if one.casefold() in folded)]

    def _function(self, node: Any) -> Any:
        if any("jit" in ast.dump(one) for one in node.decorator_list):
            return node  # a compiler of its own will read it
        outer = self.is_printed, self.in_loop, self.in_class, self.in_function
        self.in_class, self.in_function = False, True
        # A traced formula is the root of its own tree.
        self.is_printed, self.in_loop = self.is_printed and hasattr(node, "is_traced"), False
        new = self._inside(node)
        self.is_printed, self.in_loop, self.in_class, self.in_function = outer
        parameters = [one.arg for one in (*node.args.args, *node.args.kwonlyargs)]
        start = int(ast.get_docstring(node) is not None)
        new.body[start:start] = _named(parameters, node.body[0], None)
        return new

    def _lines(self, node: ast.stmt) -> list[ast.stmt]:
        new = self.node(node)
        match node:
            case ast.Assign([target, *_], value) | ast.AnnAssign(
                target, _, ast.expr() as value
            ) if (
                not self.in_class  # where a name may be bound only once
            ):
                names = stored_names(target)
                if isinstance(as_written(value), ast.Call) and not self.in_function:
                    unpacked = names if isinstance(target, _LITERAL) else ()
                    new.value = _guard("returned", value, new.value, *unpacked)
                return [
                    new,
                    *_named(names, node, as_written(value)),
                    *_settled(names, node, as_written(value), not self.in_function),
                ]
            case ast.ImportFrom(module, [ast.alias("*")]) if module != "forallpeople":
                before, after = (_statement(_guard("star", _start(node), n)) for n in (False, True))
                return [before, new, after]
            case ast.AugAssign(ast.Name(name), ast.Add() | ast.Mult() as operator, value) if (
                not self.in_loop and not isinstance(as_written(value), _LITERAL)
            ):
                old = ast.copy_location(ast.Name(name, ast.Load()), node)
                sign = "+" if isinstance(operator, ast.Add) else "*"
                new.value = _guard("updated", node, old, sign, new.value)
        match node:
            case ast.AugAssign(ast.Name(name)) if not (self.in_function or self.in_class):
                return [new, _rebound(name, node, "named", name)]
        return [new]

    def _operation(self, node: ast.BinOp) -> ast.expr:
        new: ast.BinOp = self._inside(node)
        if isinstance(node.op, ast.MatMult):
            return _guard("matmul", node, new.left, new.right)
        sides = [as_written(node.left), as_written(node.right)]
        if not isinstance(node.op, ast.Add) or any(isinstance(one, ast.Constant) for one in sides):
            return new
        # A literal or a slice beside a list, or a list turned round, is meant to be joined to it.
        is_meant = sum(isinstance(one, _LITERAL) for one in sides) == 1 or any(
            isinstance(part, ast.Slice) or called_name(part) == "reversed"
            for side in sides
            if not isinstance(side, ast.Name | ast.BinOp)
            for part in walk(side)
        )
        is_meant |= (
            any(is_product(one) and isinstance(factors_of(one)[0][1], ast.List) for one in sides)
            and not self.in_comparison
        )
        flags = self.in_comparison, self.draws
        return new if is_meant else _guard("add", node, new.left, new.right, *flags)

    def _product(self, node: ast.BinOp) -> ast.expr:
        factors = factors_of(node)
        numbers = {(sign, one.value) for sign, one in factors if isinstance(one, ast.Constant)}
        by_hand = "percent" * bool(numbers & {(-1, 100), (1, 100), (1, 0.01)})
        by_hand = "deg" if (-1, 180) in numbers else by_hand
        sizes = {number for _, number in numbers}
        has_names = any(not isinstance(one, ast.Constant) for _, one in factors)
        by_hand = by_hand or "rpm" * (has_names and self.has_rpm and bool(sizes & {30, 60}))
        by_hand = by_hand or "hour" * (has_names and 3600 in sizes)
        first = factors[0][1]
        is_amount = self._digits(first) and all(map(_is_name_or_power, factors[1:]))
        if by_hand == "percent" and (-1, 100) not in numbers and is_amount:
            by_hand = ""  # 100 * percent

        def rebuilt(part: Any) -> ast.expr:
            if not is_product(part):
                new: ast.expr = part if isinstance(part, ast.Constant) else self.node(part)
                is_named = by_hand and not isinstance(part, ast.Constant)
                return _guard("unconverted", part, new, by_hand) if is_named else new
            left, right = rebuilt(part.left), rebuilt(part.right)
            if isinstance(part.op, ast.Mult) and _may_repeat(part):
                return _guard("multiply", part, left, right, self.in_comparison, self.draws)
            return ast.copy_location(ast.BinOp(left, part.op, right), part)

        new = rebuilt(node)
        if isinstance(first, ast.List) and len(first.elts) == 1 and _is_list(first.elts[0]):
            new = _guard("rows", node, new)
        if sum(sign for sign, one in factors if is_pi(as_written(one))) < 0:
            new = _guard("over_pi", node, new)
        if self.has_rpm:
            has_pi = any(is_pi(as_written(one)) for _, one in factors)
            new = _guard(
                "revolutions", node, new, has_pi or bool(numbers & {(1, 6.28), (-1, 6.28)})
            )
        return self._figure(new, first) if is_amount else new

    def _digits(self, node: ast.expr) -> list[str]:
        """Those of a typed number or list."""
        match node:
            case ast.Constant(int() | float()) if not isinstance(node.value, bool):
                if not getattr(node, "is_hook", False):
                    return [self.source.of(node).replace("_", "").lower()]
            case ast.UnaryOp(ast.USub(), ast.Constant() as number):
                return [f"-{text}" for text in self._digits(number)]
            case ast.List(members):
                found = [text for one in members for text in self._digits(one)]
                return found if len(found) == len(members) else []
        return []

    def _figure(self, new: ast.expr, typed: ast.expr) -> ast.expr:
        """Keeps the digits that a float cannot, for a crosscheck's tolerance."""
        if new is typed and type(getattr(typed, "value", None)) is not float:
            return new
        digits = self._digits(typed)
        lost = r"\.\d+0($|e)" if new is typed else r"\.\d*0$|e|\d{7}"
        lost += "|e|\\.0$" * (self.has_crosscheck and new is typed)
        is_lost = any(re.search(lost, text) for text in digits)
        return _guard("figure", new, new, *digits) if is_lost else new


def _is_list(node: ast.expr) -> bool:
    return isinstance(factors_of(as_written(node))[0][1], ast.List)


def _has_right_angle(angle: ast.expr) -> bool:
    """As in tan(45 - phi / 2)."""
    node = as_written(angle)
    is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
    sides = (node.left, node.right) if is_sum and isinstance(node, ast.BinOp) else ()
    return any(isinstance(one, ast.Constant) and one.value in (45, 90, 180) for one in sides)


def _is_name_or_power(factor: tuple[int, ast.expr]) -> bool:
    node = factor[1].left if isinstance(factor[1], ast.BinOp) else factor[1]
    return bool(dotted(as_written(node)))


def _may_repeat(node: ast.BinOp) -> bool:
    """`[0] * n` is meant to repeat, and neither a fraction nor a power can."""
    sides = [as_written(node.left), as_written(node.right)]
    if isinstance(sides[0], _LITERAL) or any(
        isinstance(side, _LITERAL) and len(side.elts) < 2 for side in sides
    ):
        return False
    return not any(
        (isinstance(side, ast.BinOp) and isinstance(side.op, ast.Div | ast.Pow))
        or type(getattr(side, "value", None)) is float
        for side in sides
    )


def _tested(test: ast.expr) -> ast.expr:
    if isinstance(test, ast.Call) and callee(test.func) in _TESTS:
        test.args[1] = _tested(test.args[1])  # it is the guarder's own copy
        return test
    is_plain = isinstance(as_written(test), ast.Compare | ast.Constant)
    return test if is_plain else _guard("tested", test, test)


def _named(names: Any, at: ast.AST, value: ast.expr | None) -> list[ast.stmt]:
    """After `omega = ...` or `f = ...`: the name settles what a rate counts."""
    is_root = value is not None and (
        called_name(value) == "sqrt" or isinstance(getattr(value, "op", None), ast.Pow)
    )
    has_factor = (
        value is not None
        and is_root
        and any(
            is_pi(part) or (type(getattr(part, "value", None)) is float and part.value != 0.5)  # type: ignore[attr-defined]
            for part in walk(value)
        )
    )
    lines: list[ast.stmt] = []
    for name in names:
        if counts_radians(name):
            role = "radians"
        elif counts_cycles(name) or has_factor:
            role = "root" if is_root and not has_factor else "cycles" * counts_cycles(name)
        elif is_root:
            role = "root"
        else:
            continue
        lines.append(_rebound(name, at, "rate", role))
    return lines


def _settled(
    names: tuple[str, ...], at: ast.AST, value: ast.expr, is_global: bool
) -> list[ast.stmt]:
    """`0.0013 * 230 * mm` ends with a unit, but does not ask for its result in that unit."""
    numbers = sum(isinstance(one, ast.Constant) for _, one in factors_of(value))
    return [_rebound(name, at, "spread", name, numbers > 1, is_global) for name in names]


def _rebound(name: str, at: ast.AST, guard: str, *arguments: str | int) -> ast.stmt:
    start = _start(at)
    old, new = (ast.copy_location(ast.Name(name, use), start) for use in (ast.Load(), ast.Store()))
    return ast.copy_location(ast.Assign([new], _guard(guard, start, old, *arguments)), start)


def _start(node: Any) -> ast.stmt:
    """On a statement's first line, so that handcalcs sees no new statement begin."""
    return ast.Pass(lineno=node.lineno, col_offset=0, end_lineno=node.lineno, end_col_offset=0)


def _noting_errors(body: list[ast.stmt]) -> ast.stmt:
    """The guards hear of an error before an `except` or a `with` can swallow it."""
    start = _start(body[0])
    has_check = any(
        called_name(part) in ("check", "crosscheck") for one in body for part in walk(one)
    )
    note = [_statement(_guard("leaving", start, has_check)), ast.copy_location(ast.Raise(), start)]
    handler = ast.copy_location(ast.ExceptHandler(None, None, note), start)
    return ast.copy_location(ast.Try(body, [handler], [], []), start)
