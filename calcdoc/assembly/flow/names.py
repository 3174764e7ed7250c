"""The names that a piece of code reads, and those whose values it changes in place."""

import ast
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from calcdoc.capture.source.syntax import bound_names, stored_names, walk

_COMPREHENSIONS = (ast.GeneratorExp, ast.ListComp, ast.SetComp, ast.DictComp)
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_CHANGING_METHODS = {
    "append", "extend", "insert", "pop", "popitem", "remove", "clear", "sort", "reverse", "update",
    "setdefault", "add", "discard", "fill",
}  # fmt: skip
# A preview keeps the trees of unchanged sheets, and so what was found in them.
_remembered = lru_cache(maxsize=20_000)


class Read(NamedTuple):
    """`L`, `beam.M`, or with a `key` the `joists["J2"].R` of a group."""

    name: str
    attribute: str = ""
    key: str = ""


@_remembered
def reads_of(node: ast.AST) -> tuple[Read, ...]:
    """In the order of the source, without the names that it binds itself."""
    return tuple(dict.fromkeys(_reads(node)))


def _reads(node: ast.AST) -> Iterator[Read]:
    if isinstance(node, ast.Name):
        if isinstance(node.ctx, ast.Load):
            yield Read(node.id)
    elif isinstance(node, ast.BinOp):
        yield from (*_reads(node.left), *_reads(node.right))
    elif isinstance(node, ast.Constant):
        pass
    elif isinstance(node, ast.Attribute | ast.Subscript) and isinstance(node.ctx, ast.Store):
        yield from (read for read in _inside(node) if read.name != root_of(node))
    elif isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
        yield Read(node.value.id, node.attr)
    elif isinstance(node, ast.Attribute) and (item := _item(node.value)):
        key = str(item[1].value) if isinstance(item[1], ast.Constant) else ""
        yield from (Read(item[0], node.attr, key), *_reads(item[1]))
    elif isinstance(node, ast.AugAssign):
        yield from (Read(root_of(node.target)), *_inside(node))
    elif isinstance(node, _COMPREHENSIONS):
        bound = bound_names(node)
        yield from _reads(node.generators[0].iter)
        yield from (read for read in _inside(node) if read.name not in bound)
    elif isinstance(node, _FUNCTIONS):
        local = _locals(node)
        yield from _reads(node.args)  # their defaults
        yield from (read for read in _inside(node) if read.name not in local)
    else:
        yield from _inside(node)


def _item(node: ast.expr) -> tuple[str, ast.expr] | None:
    is_item = isinstance(node, ast.Subscript) and isinstance(node.value, ast.Name)
    return (root_of(node), node.slice) if is_item and isinstance(node, ast.Subscript) else None


def _inside(node: ast.AST) -> Iterator[Read]:
    for child in ast.iter_child_nodes(node):
        yield from _reads(child)


def _locals(function: ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda) -> set[str]:
    parameters = {part.arg for part in walk(function.args) if isinstance(part, ast.arg)}
    body = function.body if isinstance(function.body, list) else []
    return parameters.union(*map(stored_names, body)) - _globals(function)


def _globals(node: ast.AST) -> set[str]:
    return {name for part in walk(node) if isinstance(part, ast.Global) for name in part.names}


def root_of(node: ast.AST) -> str:
    """`plan` for `plan.line(...).label(...)`."""
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Call):
        node = node.func if isinstance(node, ast.Call) else node.value
    return node.id if isinstance(node, ast.Name) else ""


@_remembered
def stores_of(node: ast.AST) -> tuple[str, ...]:
    return stored_names(node)


@_remembered
def changes_of(node: ast.AST) -> tuple[str, ...]:
    """Its items and attributes that are set, and the owners of methods called for their effect."""
    changed = []
    for part in walk(node):
        is_set = isinstance(part, ast.Attribute | ast.Subscript) and type(part.ctx) is not ast.Load
        if is_set or getattr(part, "attr", "") in _CHANGING_METHODS:
            changed.append(root_of(part))
        elif isinstance(part, ast.keyword) and part.arg == "out":  # as NumPy has it
            changed.append(root_of(part.value))
        elif isinstance(part, ast.Expr) and isinstance(part.value, ast.Call):
            changed += [root_of(part.value)] if isinstance(part.value.func, ast.Attribute) else []
    return tuple(dict.fromkeys(filter(None, changed)))


@_remembered
def calls_in(node: ast.AST) -> tuple[ast.Call, ...]:
    return tuple(part for part in walk(node) if isinstance(part, ast.Call))


@_remembered
def effects_of(function: ast.AST) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The names of its module that it changes, and the parameters that it does."""
    parameters = {part.arg for part in walk(function) if isinstance(part, ast.arg)}
    changed, free = changes_of(function), {read.name for read in reads_of(function)}
    outer = (*sorted(_globals(function)), *(name for name in changed if name in free))
    return outer, tuple(name for name in changed if name in parameters)


@_remembered
def exits_of(loop: ast.For | ast.While) -> tuple[ast.expr, ...]:
    """The tests that may end the loop, or one of its passes, early."""
    return tuple(
        branch.test
        for branch in walk(loop)
        if isinstance(branch, ast.If)
        and any(isinstance(part, ast.Break | ast.Continue) for part in walk(branch))
    )
