"""The values that a statement changes in place, itself or through the project's functions."""

import ast
from collections.abc import Iterator

from calcdoc.assembly.flow import names
from calcdoc.assembly.flow.origins import Function, Scope, behind
from calcdoc.capture.source.syntax import walk

Named = tuple[Scope, str]


def changed_by(node: ast.AST, scope: Scope) -> list[Named]:
    """A library, such as NumPy, is in no scope, so a call of its function does not change it."""
    changed = [(scope, name) for name in names.changes_of(node) if name in scope.names]
    for call in names.calls_in(node):
        called = scope.names.get(names.root_of(call))
        if called and (called.functions or called.scopes):
            for function in behind(scope, names.reads_of(call.func)).functions:
                changed += _through(call, function, scope)
    for holder, name in changed:  # the list grows as it is read, back to each value's first home
        changed += (home for home in _homes_of(holder, name, node) if home not in changed)
    return changed


def _homes_of(scope: Scope, name: str, node: ast.AST) -> list[Named]:
    """Another module's value is changed there too, for all who read it later."""
    modules = scope.names[name].scopes if name in scope.names else ()
    attributes = [
        part.attr
        for part in (walk(node) if modules else ())
        if isinstance(part, ast.Attribute) and getattr(part.value, "id", "") == name
    ]
    homes = [(module, attribute) for module in modules for attribute in attributes]
    return [*homes, scope.homes[name]] if name in scope.homes else homes


def _through(call: ast.Call, function: Function, scope: Scope) -> Iterator[Named]:
    definitions, own = [function.node], ""
    if isinstance(function.node, ast.ClassDef):
        method = call.func.attr if isinstance(call.func, ast.Attribute) else "__init__"
        methods = [node for node in function.node.body if getattr(node, "name", "") == method]
        definitions = [*methods]
        first = (
            arg.arg
            for node in methods
            if isinstance(node, ast.FunctionDef)
            for arg in node.args.args
        )
        own = next(first, "")
    for definition in definitions:
        outer, parameters = names.effects_of(definition)
        yield from ((function.home, name) for name in outer)
        given = [*call.args, *(word.value for word in call.keywords)]
        roots = [*map(names.root_of, given)] if set(parameters) - {own} else []
        if own in parameters and isinstance(call.func, ast.Attribute):
            roots.append(names.root_of(call))
        yield from ((scope, name) for name in roots if name in scope.names)
