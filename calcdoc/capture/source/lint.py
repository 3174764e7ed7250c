"""Slips that show in a sheet's source, before it runs."""

import ast
import sys
from collections.abc import Container, Iterator
from dataclasses import replace
from importlib.machinery import FrozenImporter
from pathlib import Path

from calcdoc import limits
from calcdoc.capture.source.collection_slips import collection_slips
from calcdoc.capture.source.comments import Comments
from calcdoc.capture.source.syntax import dotted, walk
from calcdoc.capture.source.text import Source
from calcdoc.capture.source.unit_names import replaced_variables, shadowed_units
from calcdoc.capture.source.verdicts import doubt_verdicts
from calcdoc.diagnostics import CalcError, Diagnostic, Place, warning


def refuse_deep(tree: ast.AST, file: str) -> None:
    stack = [(tree, 0, 1)]
    while stack:
        node, depth, line = stack.pop()
        line = getattr(node, "lineno", line)
        if depth > limits.EXPRESSION_DEPTH:
            raise too_deep(Place(file, line))
        stack += [(child, depth + isinstance(child, ast.expr), line) for child in _children(node)]


def too_deep(place: Place) -> CalcError:
    return CalcError(
        f"an expression has more than {limits.EXPRESSION_DEPTH} terms or levels of brackets",
        "give its parts names, on lines of their own",
        place,
    )


def _children(node: ast.AST) -> Iterator[ast.AST]:
    return (c for c in ast.iter_child_nodes(node) if not isinstance(c, ast.expr_context))


def slips(tree: ast.Module, source: Source, is_sheet: bool) -> Iterator[Diagnostic]:
    """Lines that Python would run, but not as the engineer meant them."""
    try:
        _refuse_slips(tree, source)
    except CalcError as error:
        if is_sheet:
            raise
        # A helper may be a programmer's, who means them.
        yield replace(error.at(Place(source.file)), severity="warning")
    yield from shadowed_units(tree, source.file)
    yield from replaced_variables(tree, source.file)
    yield from doubt_verdicts(tree, source)
    yield from collection_slips(walk(tree), source.file)


def unheeded_commands(tree: ast.Module, source: Source) -> Iterator[Diagnostic]:
    if "hc:" in source.text or "{{" in source.text:
        checked = {
            line
            for node in walk(tree)
            if isinstance(node, ast.stmt)
            and isinstance(call := getattr(node, "value", 0), ast.Call)
            if "check" in dotted(call.func)
            for line in range(node.lineno, (node.end_lineno or 0) + 1)
        }
        yield from Comments(source.text, source.file).unheeded(checked)


def other_imports(
    tree: ast.Module, file: str, folder: Path, reserved: Container[str]
) -> Iterator[Diagnostic]:
    """Each import that finds one file in a build, and another under plain Python."""
    for node in walk(tree):
        names = [one.name for one in node.names] if isinstance(node, ast.Import) else []
        names += [node.module or ""] if isinstance(node, ast.ImportFrom) and not node.level else []
        for root in (name.partition(".")[0] for name in names):
            place, own = Place(file, getattr(node, "lineno", 0)), folder / f"{root}.py"
            beside = (folder / file).with_name(own.name)
            if root in reserved and own.is_file() and not _is_built_in(root):
                message = f"a build imports Python's own {root} here, and not {own.name}"
                yield warning(place, message, f"rename {own.name}")
            elif beside != own and own.is_file() and beside.is_file() and beside != folder / file:
                message = (
                    f"a build imports the project's {own.name} here, and not the one beside {file}"
                )
                yield warning(place, message, "rename one of them")


def _is_built_in(module: str) -> bool:
    return module in sys.builtin_module_names or FrozenImporter.find_spec(module) is not None


def _refuse_slips(tree: ast.Module, source: Source) -> None:
    for node in walk(tree):
        match node:
            case ast.BinOp(ast.Compare() | ast.Set(), ast.BitXor()):
                pass
            case ast.BinOp(_, ast.BitXor()) | ast.AugAssign(_, ast.BitXor()):
                place = Place(source.file, node.lineno)
                raise CalcError("^ is not a power in Python", "write ** for a power: L**2", place)
            case ast.BinOp(left, operator, right) if any(
                _is_bracket(side, operator) and dotted(getattr(other, "func", other)) != "len"
                for side, other in ((left, right), (right, left))
            ):
                raise CalcError(
                    "square brackets make a list in Python; they do not group",
                    "use round brackets: 2 * (a + b)",
                    Place(source.file, node.lineno),
                )
            case (
                ast.Assign([ast.Name() | ast.Attribute() | ast.Subscript()], ast.Tuple() as value)
                | ast.AnnAssign(value=ast.Tuple() as value)
                | ast.AugAssign(value=ast.Tuple() as value)
                | ast.BinOp(left=ast.Tuple(elts=[_, _]) as value)
                | ast.BinOp(right=ast.Tuple(elts=[_, _]) as value)
            ) if _splits_a_number(value):
                raise CalcError(
                    "a comma makes this two values, not one number",
                    "use a decimal point and no thousands separator: 1.5, 12000; "
                    "for a list, write [1, 5]",
                    Place(source.file, node.lineno),
                )


def _is_bracket(side: ast.expr, operator: ast.operator) -> bool:
    """`[a + b]` as a factor. Added to another list, it is a list indeed."""
    match side:
        case ast.List([ast.BinOp(_, inner)]):
            return not isinstance(operator, ast.Add) and isinstance(inner, ast.Add | ast.Sub)
    return False


def _splits_a_number(values: ast.Tuple) -> bool:
    numbers = [
        node
        for node in walk(values)
        if isinstance(node, ast.Constant) and type(node.value) in (int, float)
    ]
    ends = {(number.end_lineno, number.end_col_offset) for number in numbers}
    starts = {(number.lineno, number.col_offset) for number in numbers}
    return any(
        (left.end_lineno, left.end_col_offset) in ends
        and (right.lineno, right.col_offset) in starts
        and (left.end_lineno, left.end_col_offset) == (right.lineno, right.col_offset - 1)
        for left, right in zip(values.elts, values.elts[1:], strict=False)
    )


def names_read(tree: ast.Module, module: str) -> frozenset[tuple[str, str]]:
    """Each (module, name) that the instrumented sheet may read."""
    nodes = walk(tree)
    own = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    reads = {(module, name) for name in own}
    for node in nodes:
        if isinstance(node, ast.Import):
            reads |= {(alias.name, name) for alias in node.names for name in attributes}
        elif isinstance(node, ast.ImportFrom):
            names = {alias.name for alias in node.names}
            reads |= {(node.module or "", name) for name in (own if "*" in names else names)}
    return frozenset(reads)
