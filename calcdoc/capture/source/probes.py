"""Copies an expression so that it reports the values of its parts as it runs.

handcalcs records the names that a line starts with. Probes add what it would have to evaluate
again: calls, items, attributes and tests. So no user's code runs twice.
"""

import ast
from collections.abc import Container, Iterable
from dataclasses import replace
from typing import Any

from calcdoc.capture.source.syntax import bound_names, copied, dotted, walk
from calcdoc.capture.source.tracepoints import Tracepoint

# Built-in names in the worker. The last is `check`, for a line that `# hc: --check` marks.
RECORDER, GUARDS, CHECK = "__calcdoc__", "__calcdoc_guards__", "__calcdoc_check__"
RELATIONS: dict[type[ast.cmpop], str] = {
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=",
    ast.In: "in", ast.NotIn: "not in", ast.Is: "is", ast.IsNot: "is not",
}  # fmt: skip
_NO_ARGUMENTS = ast.arguments([], [], None, [], [], None, [])
_PURE = ("abs", "max", "min", "sum", "len", "sqrt", "maximum", "minimum")


def hook(
    name: str, at: ast.AST, *arguments: ast.expr | int | str, owner: str = RECORDER
) -> ast.expr:
    """A call of one of the recorder's methods, placed where `at` stands."""
    place: dict[str, Any] = {name: getattr(at, name, None) for name in ast.expr._attributes}
    method = ast.Attribute(ast.Name(owner, ast.Load(), **place), name, ast.Load(), **place)
    values = [
        one if isinstance(one, ast.expr) else copied(ast.Constant(one, **place), is_hook=True)
        for one in arguments
    ]
    return ast.Call(method, values, [], **place)


def _is_harmless(node: ast.expr) -> bool:
    """Whether nothing changes if it runs where Python would have skipped it."""
    return not any(
        isinstance(part, ast.NamedExpr | ast.Await | ast.Yield)
        or (isinstance(part, ast.Call) and dotted(part.func) not in _PURE)
        for part in walk(node)
    )


class Prober:
    """`every_name` is for lines where handcalcs cannot tell one statement from the next."""

    def __init__(self, point: Tracepoint, every_name: bool, bound: Iterable[str] = ()) -> None:
        self.point = point
        self.bound = frozenset(bound)
        self.every_name = every_name

    def seen(self, node: ast.expr) -> ast.expr:
        """The expression, reporting its own value too."""
        inner = self.copy(node)
        if self.point.keys[-1:] == [id(node)] or isinstance(node, ast.Starred):
            return inner
        return self._report("see", node, inner)

    def _report(self, method: str, node: ast.expr, inner: ast.expr) -> ast.expr:
        self.point.keys.append(id(node))
        return hook(method, node, id(node), inner)

    def note_names(self, node: ast.AST, bound: Container[str] = ()) -> None:
        """For what is drawn in general terms, and so needs no probes."""
        for part in walk(node):
            name = dotted(part)
            if isinstance(part, ast.Name) and name not in bound:
                self.point.names[name] = True
            if name and name.partition(".")[0] not in bound:
                self.point.callees.add(name)

    def copy(self, node: ast.expr) -> ast.expr:
        match node:
            case ast.Name(name):
                self.point.names[name] = True
                return (
                    self._report("see", node, node)
                    if self.every_name or name in self.bound
                    else node
                )
            case ast.BinOp(left, ast.MatMult(), right):
                sides = copied(node, left=self.seen(left), right=self.seen(right))
                return self._report("see", node, sides)
            case ast.BinOp(left, _, right):
                return copied(node, left=self.copy(left), right=self.copy(right))
            case ast.UnaryOp(_, operand):
                return copied(node, operand=self.copy(operand))
            case ast.Compare(left, _, others):
                return copied(node, left=self.seen(left), comparators=[*map(self.seen, others)])
            case ast.BoolOp(_, values):
                return copied(node, values=[*map(self.seen, values)])
            case ast.IfExp(test, body, other):
                decided = self._report("decided", test, self.copy(test))
                return copied(node, test=decided, body=self.copy(body), orelse=self.copy(other))
            case ast.List(members) | ast.Tuple(members):
                return copied(node, elts=[*map(self.copy, members)])
            case ast.Dict(_, values):
                return self._report("see", node, copied(node, values=[*map(self.copy, values)]))
            case ast.Starred(value):
                return copied(node, value=self.seen(value))
            case ast.GeneratorExp() | ast.ListComp() | ast.DictComp():
                return self._report("see", node, self._each(node))
            case ast.Attribute(owner, "T"):
                return self._report("see", node, copied(node, value=self.seen(owner)))
            case ast.Attribute() | ast.Subscript():
                return self._report("see", node, self._path(node))
            case ast.JoinedStr():
                return self._report("see", node, node)
            case ast.Call(ast.Name("all"), [ast.GeneratorExp() | ast.ListComp() as items], []):
                return self._report("see", node, copied(node, args=[hook("truths", items, items)]))
            case ast.Call():
                return self._report("called", node, self._call(node))
        return node

    def _path(self, node: ast.expr) -> ast.expr:
        match node:
            case ast.Attribute(owner):
                self.point.keys.append(~id(node))
                return copied(node, value=hook("owner", owner, ~id(node), self._path(owner)))
            case ast.Subscript(ast.Name() as owner, ast.Constant() as index):
                return copied(node, value=self._path(owner), slice=self._index(index))
            case ast.Subscript(owner, index):
                self.point.keys.append(~id(node))
                whole = hook("whole", owner, ~id(node), self._path(owner))
                is_named = isinstance(owner, ast.Name)
                part = hook("part", index, ~id(node), is_named, self._index(index))
                return copied(node, value=whole, slice=part)
            case ast.Name(name):
                self.point.names.setdefault(name, False)
                return node
        return self.copy(node)

    def _index(self, node: ast.expr) -> ast.expr:
        match node:
            case ast.Tuple(members):
                return copied(node, elts=[*map(self._index, members)])
            case ast.Slice(lower):
                return copied(node, lower=lower and self.seen(lower))
        return self.seen(node)

    def _each(self, node: ast.GeneratorExp | ast.ListComp | ast.DictComp) -> ast.expr:
        """A comprehension whose first passes each report what their term was worked from."""
        if any(isinstance(part, ast.NamedExpr | ast.Await | ast.Yield) for part in walk(node)):
            return node
        bound = bound_names(node)
        field = "value" if isinstance(node, ast.DictComp) else "elt"
        term, own = getattr(node, field), replace(self.point, keys=[], names={}, callees=set())
        probed = Prober(own, self.every_name, {*self.bound, *bound}).seen(term)
        first, *others = node.generators
        source = hook("begin", first.iter, id(node), self.seen(first.iter))
        self.point.callees |= own.callees
        for name in set(own.names) - set(bound):
            self.point.names[name] = own.names[name] or self.point.names.get(name, False)
        for part in (*first.ifs, *others):
            self.note_names(part, bound)
        names = [ast.copy_location(ast.Name(name, ast.Load()), term) for name in bound]
        keys = ast.copy_location(copied(ast.Constant(tuple(own.keys)), is_hook=True), term)  # type: ignore[arg-type]
        reported = hook("term", term, id(node), keys, *names, probed)
        either = ast.IfExp(hook("wants", term, id(node)), reported, term)
        generators = [copied(first, iter=source), *others]
        return copied(node, generators=generators, **{field: ast.copy_location(either, term)})

    def _call(self, node: ast.Call) -> ast.expr:
        name, function = dotted(node.func), node.func
        if name:
            self.point.callees.add(name)
        if isinstance(function, ast.Attribute):
            function = copied(function, value=self.seen(function.value))
        arguments = [self._argument(name, argument) for argument in node.args]
        keywords = [copied(keyword, value=self.seen(keyword.value)) for keyword in node.keywords]
        return copied(node, func=function, args=arguments, keywords=keywords)

    def _argument(self, function: str, node: ast.expr) -> ast.expr:
        if isinstance(node, ast.Lambda) and function.rpartition(".")[2] == "integral":
            self.note_names(node.body, [one.arg for one in node.args.args])
            return copied(node, body=Prober(self.point, self.every_name).copy(node.body))
        if isinstance(node, ast.Lambda) and function.rpartition(".")[2] == "solve":
            # The solver's last call is at the root, so the probes keep the values there.
            return copied(node, body=Prober(self.point, every_name=True).seen(node.body))
        return self.seen(node)

    def verdict(self, node: ast.expr) -> ast.expr:
        """A check's comparison: it forgives float noise, and its parts must be true or false."""
        match node:
            case ast.Compare(left, relations, others):
                signs = ",".join(RELATIONS[type(relation)] for relation in relations)
                inner = hook("compare", node, signs, *map(self.seen, [left, *others]))
            case ast.BoolOp(ast.And(), values) if all(map(_is_harmless, values[1:])):
                parts = (ast.Lambda(_NO_ARGUMENTS, self.verdict(one)) for one in values)
                inner = hook("conjunction", node, *(ast.copy_location(one, node) for one in parts))
            case ast.BoolOp(_, values):
                inner = copied(node, values=[*map(self.verdict, values)])
            case ast.BinOp(left, ast.BitAnd() | ast.BitOr(), right):
                inner = copied(node, left=self.verdict(left), right=self.verdict(right))
            case ast.UnaryOp(ast.Not() | ast.Invert(), operand):
                inner = copied(node, operand=self.verdict(operand))
            case ast.IfExp(test, body, other):
                decided = self._report("decided", test, self.copy(test))
                inner = copied(
                    node, test=decided, body=self.verdict(body), orelse=self.verdict(other)
                )
            case ast.Call(ast.Name("all" | "any"), [items], []) if not isinstance(
                items, ast.Starred
            ):
                inner = copied(node, args=[hook("truths", items, self._items(items))])
            case ast.Call(ast.Attribute(_, "all"), [ast.Compare() as items], []):
                inner = copied(node, args=[self.verdict(items)])
            case ast.Call(ast.Attribute(ast.Compare() as items, "all") as method, [], []):
                inner = copied(node, func=copied(method, value=self.verdict(items)))
            case _:
                inner = self.copy(node)
        return self._report("truth", node, inner)

    def _items(self, node: ast.expr) -> ast.expr:
        """The argument of `all` or `any`, reporting what each of its comparisons compares."""
        match node:
            case ast.Compare():
                return self.verdict(node)
            case ast.GeneratorExp(ast.Compare() as each) | ast.ListComp(ast.Compare() as each):
                signs = ",".join(RELATIONS[type(relation)] for relation in each.ops)
                self.point.keys.append(id(each))
                operands = each.left, *each.comparators
                return copied(node, elt=hook("compare_item", each, id(each), signs, *operands))
        return node
