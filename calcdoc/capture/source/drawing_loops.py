"""Loops that only draw a sketch, and so are not printed. In doubt, a loop is printed."""

import ast
import re
from collections.abc import Iterable, Iterator, Sequence, Set

from calcdoc.capture.source.syntax import bound_names, dotted, parsed, stored_names, walk
from calcdoc.capture.source.text import fills_in

Position = tuple[int, int]  # a statement's line and column
_CHANGES_IN_PLACE = frozenset((
    "add", "append", "clear", "discard", "extend", "insert", "next", "pop", "popitem", "remove",
    "reverse", "setdefault", "sort", "update",
))  # fmt: skip


def only_draws(text: str, at: Position, sketches: Set[str], drawn: Set[Position]) -> bool:
    """Whether the loop `at` this place draws, and works out nothing but what it draws with.

    `sketches` are the names that hold one. `drawn` are statements that were seen to give one.
    """
    tree = parsed(text)
    loops = [node for node in walk(tree) if isinstance(node, ast.For | ast.While)]
    loop = next((node for node in loops if _position(node) == at), None)
    if not isinstance(loop, ast.For):
        return False
    drawing, working = list[ast.AST](), list[ast.stmt]()
    steering = [node for node in walk(loop) if isinstance(node, ast.For | ast.If)]
    for node in _simple_statements([loop]):
        if _position(node) in drawn or _draws(node, sketches):
            drawing.append(node)
        elif isinstance(node, ast.Assign | ast.AugAssign):
            working.append(node)
        elif not isinstance(node, ast.Pass | ast.Break | ast.Continue):
            return False
    if not drawing or _changes_other_values(loop, tree):
        return False
    headers = [node.iter if isinstance(node, ast.For) else node.test for node in steering]
    worked = {name for node in working for name in stored_names(node)}
    if not worked <= _names_behind([*drawing, *headers], working):
        return False
    # A value that the page has stated must not change unseen.
    if worked & _stated_names(_scope_of(loop, tree), loop):
        return False
    later = "\n".join(text.split("\n")[loop.end_lineno :])
    quoted = set(re.findall(r"\w+", " ".join(fills_in(later))))
    left = set(stored_names(loop)) - sketches
    return not any(name in quoted or _is_used_after(loop, name, tree) for name in left)


def _position(node: ast.stmt) -> Position:
    return node.lineno, node.col_offset


def _simple_statements(body: Iterable[ast.stmt]) -> Iterator[ast.stmt]:
    for node in body:
        if isinstance(node, ast.For | ast.If):
            yield from _simple_statements([*node.body, *node.orelse])
        else:
            yield node


def _draws(node: ast.stmt, sketches: Set[str]) -> bool:
    """Whether it makes a sketch, calls its methods, or hands it to a function such as `figure`."""
    match node:
        case ast.Assign([ast.Name(name)]):
            return name in sketches
        case ast.Expr(ast.Call() as call):
            given = [*call.args, *(keyword.value for keyword in call.keywords)]
            root: ast.expr = call
            while isinstance(root, ast.Call | ast.Attribute):
                root = root.func if isinstance(root, ast.Call) else root.value
            return any(dotted(part) in sketches for part in (root, *given))
    return False


def _changes_other_values(loop: ast.For, tree: ast.Module) -> bool:
    """Whether it changes a list or the like in place, itself or by a function of this file."""
    functions = {node.name: node for node in walk(tree) if isinstance(node, ast.FunctionDef)}
    nodes = walk(loop)
    for node in nodes:
        if isinstance(node, ast.Name) and node.id in functions:
            nodes += walk(functions.pop(node.id))
    return any(map(_changes_in_place, nodes))


def _changes_in_place(node: ast.AST) -> bool:
    match node:
        case ast.Subscript(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()):
            return True
        case ast.Call(ast.Attribute(attr=name) | ast.Name(name)):
            return name in _CHANGES_IN_PLACE
    return isinstance(node, ast.Global | ast.Nonlocal)


def _names_behind(users: Sequence[ast.AST], working: Sequence[ast.stmt]) -> set[str]:
    """The names that the `users` read, and those that the `working` makes them from."""
    names = set[str]().union(*map(_free_names, users))
    while True:
        feeding = (node for node in working if names.intersection(stored_names(node)))
        wider = names.union(*map(_free_names, feeding))
        if wider == names:
            return names
        names = wider


def _scope_of(loop: ast.For, tree: ast.Module) -> ast.Module | ast.FunctionDef:
    functions = (node for node in reversed(walk(tree)) if isinstance(node, ast.FunctionDef))
    return next((function for function in functions if loop in walk(function)), tree)


def _stated_names(scope: ast.Module | ast.FunctionDef, loop: ast.For) -> set[str]:
    """The names that have a value before the loop, other than from an earlier loop."""
    names = set[str]()
    nodes: list[ast.AST] = [*scope.body]
    for node in nodes:
        if not isinstance(node, ast.stmt) or node.lineno >= loop.lineno:
            continue
        if isinstance(node, ast.ImportFrom):
            names.update(alias.asname or alias.name for alias in node.names)
        elif isinstance(node, ast.If | ast.With) or loop in walk(node):
            nodes += ast.iter_child_nodes(node)
        elif not isinstance(node, ast.For):
            names.update(stored_names(node))
    return names


def _free_names(node: ast.AST) -> set[str]:
    """The names that it reads from outside itself."""
    match node:
        case ast.Name(name, ast.Load()):
            return {name}
        case ast.AugAssign(ast.Name(name), _, value):
            return {name} | _free_names(value)
    names = set[str]().union(*map(_free_names, ast.iter_child_nodes(node)))
    if isinstance(node, ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp):
        return names.difference(bound_names(node)) | _free_names(node.generators[0].iter)
    if isinstance(node, ast.FunctionDef | ast.Lambda):
        local = {part.arg for part in walk(node.args) if isinstance(part, ast.arg)}
        if isinstance(node, ast.FunctionDef):
            local.update(name for statement in node.body for name in stored_names(statement))
        return (names - local) | _free_names(node.args)
    return names


def _is_used_after(loop: ast.For, name: str, tree: ast.Module) -> bool:
    """Whether any later line may read the value that the loop leaves in this name."""
    scope = _scope_of(loop, tree)
    inside = set(walk(loop))
    for node in walk(scope)[1:]:  # a function may be called at any time
        is_function = isinstance(node, ast.FunctionDef | ast.Lambda) and node not in inside
        if is_function and name in _free_names(node):
            return True
    return any(_reads_before_setting(path, name) for path in _paths_after(loop, scope.body, []))


def _paths_after(
    loop: ast.For, body: Sequence[ast.AST], rest: Sequence[ast.AST]
) -> Iterator[Sequence[ast.AST]]:
    """The runs of statements that may follow the loop. `rest` is what follows this body."""
    for index, node in enumerate(body):
        following = [*body[index + 1 :], *rest]
        if node is loop:
            yield following
        elif loop in walk(node):
            if isinstance(node, ast.For | ast.While):
                yield [node]  # its next pass
            children = [*ast.iter_child_nodes(node)]
            # The lines of another branch may not run, so what they set does not count.
            branch = next(child for child in children if loop in walk(child))
            blocks = (getattr(node, field, []) for field in ("body", "orelse", "finalbody"))
            block = next((block for block in blocks if branch in block), [branch])
            yield from _paths_after(loop, block, following)
            if not isinstance(node, ast.If):
                yield from (
                    [other] for other in children if other not in block and _is_after(other, loop)
                )


def _is_after(node: ast.AST, loop: ast.For) -> bool:
    return getattr(node, "lineno", 0) > loop.lineno


def _reads_before_setting(body: Iterable[ast.AST], name: str) -> bool:
    for node in body:
        if isinstance(node, ast.For | ast.If):
            header = node.iter if isinstance(node, ast.For) else node.test
            is_rebound = isinstance(node, ast.For) and name in stored_names(node.target)
            if name in _free_names(header) or _reads_before_setting(node.orelse, name):
                return True
            if not is_rebound and _reads_before_setting(node.body, name):
                return True
        elif name in _free_names(node):
            return True
        elif isinstance(node, ast.Assign) and name in stored_names(node):
            return False
    return False
