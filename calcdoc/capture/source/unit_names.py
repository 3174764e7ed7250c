"""A variable and a unit that have one name, such as N, m or s."""

import ast
from collections.abc import Iterator

from calcdoc.capture.source.syntax import dotted, stored_names, walk
from calcdoc.diagnostics import Diagnostic, Place, warning
from calcdoc.units.catalogue import CATALOGUE, LATER

# The units that `import *` puts in the place of a variable, and whose names are symbols too.
_SYMBOLS = frozenset(name for name in CATALOGUE if len(name) == 1 and name not in LATER)


def replaced_variables(tree: ast.Module, file: str) -> Iterator[Diagnostic]:
    """Each `N + P` that follows a `from calcdoc.units import *` which may have replaced an N."""
    if not any(map(_is_star_of_units, tree.body)):
        return
    variables: set[str] = set()
    replaced: dict[str, int] = {}
    for statement in tree.body:
        match statement:
            case _ if _is_star_of_units(statement):
                replaced |= dict.fromkeys(variables, statement.lineno)
                continue
            case ast.ImportFrom(str(module)) if module.partition(".")[0] == "calcdoc":
                continue
            case ast.ImportFrom(_, [ast.alias("*")]):
                bound = set(_SYMBOLS)
            case ast.ImportFrom(_, aliases):
                bound = {alias.asname or alias.name for alias in aliases}
            case ast.FunctionDef() | ast.ClassDef():
                continue
            case _:
                bound = set(stored_names(statement))
        for name in _used_as_values(statement) if replaced else ():
            is_own = name.id in bound and not isinstance(statement, ast.Assign | ast.AugAssign)
            if name.id in replaced and not is_own:
                yield warning(
                    Place(file, name.lineno),
                    f"{name.id} looks like a variable here, but is the unit that "
                    f"{Place(file, replaced.pop(name.id)).within} imports",
                    "import the units first, before any sheet",
                )
        variables |= bound & _SYMBOLS
        replaced = {name: line for name, line in replaced.items() if name not in bound}


def _is_star_of_units(statement: ast.stmt) -> bool:
    match statement:
        case ast.ImportFrom("calcdoc.units", [ast.alias("*")]):
            return True
    return False


def _used_as_values(statement: ast.stmt) -> Iterator[ast.Name]:
    """The names that stand where a unit seldom does."""
    nodes = walk(statement)
    followed = {
        id(node.left) for node in nodes if isinstance(node, ast.BinOp) and _is_unit(node.right)
    }
    for node in nodes:
        operands: list[ast.expr] = []
        match node:
            case ast.Compare(left, _, others):
                operands = [left, *others]
            case ast.BinOp(left, ast.Add() | ast.Sub(), right):
                operands = [left, right]
            case ast.BinOp(ast.Constant(int(factor) | float(factor)), ast.Mult(), ast.Name("N")):
                operands = [node.right] if factor < 10 and id(node) not in followed else []
            case ast.BinOp(left, ast.Mult() | ast.Div(), right) if not _is_unit(right):
                operands = [left]
            case ast.Call(function, arguments) if dotted(function) in ("abs", "max", "min"):
                operands = arguments
        yield from (operand for operand in operands if isinstance(operand, ast.Name))


def _is_unit(node: ast.expr) -> bool:
    """Or a list of numbers, which a unit may stand before."""
    if isinstance(node, ast.BinOp):
        return _is_unit(node.left)
    return isinstance(node, ast.List | ast.Call) or dotted(node) in CATALOGUE


def shadowed_units(tree: ast.Module, file: str) -> Iterator[Diagnostic]:
    """Each `5 * m` that follows an assignment to the imported unit `m`."""
    units = _imported_units(tree)
    assigned: dict[str, int] = {}
    for statement in tree.body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            inner = {node.arg for node in walk(statement) if isinstance(node, ast.arg)}
            local = dict.fromkeys(inner & units, statement.lineno)
            yield from _uses(statement, assigned | local, units, file)
        elif isinstance(statement, ast.ImportFrom):
            for alias in statement.names:
                assigned.pop(alias.asname or alias.name, None)
                if (
                    statement.module not in ("calcdoc.units", "forallpeople")
                    and alias.name in units
                ):
                    assigned[alias.name] = statement.lineno
        else:
            yield from _uses(statement, assigned, units, file)


def _uses(
    statement: ast.stmt, assigned: dict[str, int], units: set[str], file: str
) -> Iterator[Diagnostic]:
    nodes = walk(statement)
    for node in nodes:
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) and node.id in units:
            assigned.setdefault(node.id, node.lineno)
    continued = {
        id(one.left) for one in nodes if isinstance(one, ast.BinOp) and _is_amount(one, units)
    }
    for node in nodes:
        if isinstance(node, ast.BinOp) and _is_amount(node, units):
            right = node.right.left if isinstance(node.right, ast.BinOp) else node.right
            name = getattr(right, "id", "")
            # `12 / s` is as likely to mean the variable; `5 * m` and `8 * kN / m` are not.
            divides_number = isinstance(node.op, ast.Div) and not isinstance(node.left, ast.BinOp)
            # Nor is `1.5 * N` or `2 * s` likely to be in newtons or seconds, unless a unit follows.
            factor = getattr(node.left, "value", None)
            is_factored = name in ("N", "s") and isinstance(factor, int | float) and factor < 10
            is_factored &= right is node.right and id(node) not in continued
            if assigned.get(name, node.lineno) < node.lineno and not (
                divides_number or is_factored
            ):
                yield warning(
                    Place(file, node.lineno),
                    f"{name} looks like a unit here, but is the variable of "
                    + Place(file, assigned[name]).within,
                    f"rename the variable; if it is meant, do not import the unit {name}",
                )


def _is_amount(node: ast.expr, units: set[str]) -> bool:
    match node:
        case ast.BinOp(left, ast.Mult() | ast.Div(), ast.Name(name)) | ast.BinOp(
            left, ast.Mult() | ast.Div(), ast.BinOp(ast.Name(name), ast.Pow(), ast.Constant())
        ):
            if isinstance(left, ast.BinOp) and isinstance(left.right, ast.Constant):
                return name in units and isinstance(left.op, ast.Mult)
            return name in units and _is_amount(left, units)
        case ast.Constant() | ast.UnaryOp(operand=ast.Constant()) | ast.List():
            return True
    return False


def _imported_units(tree: ast.Module) -> set[str]:
    names: set[str] = set()
    for node in walk(tree):
        match node:
            case ast.ImportFrom("calcdoc.units", [ast.alias("*")]) | ast.keyword("top_level"):
                names |= set(CATALOGUE) - set(LATER)
            case ast.ImportFrom("calcdoc.units", aliases):
                names |= {alias.asname or alias.name for alias in aliases}
    return names
