"""Finds a file's calls of `check`, and makes each pass on the parts of its comparison."""

import ast
from collections.abc import Iterator, Mapping
from functools import reduce
from types import ModuleType
from typing import Any

from calcdoc.capture.source.comments import Comments
from calcdoc.capture.source.probes import CHECK, Prober, hook
from calcdoc.capture.source.syntax import dotted, walk
from calcdoc.capture.source.text import Source
from calcdoc.capture.source.tracepoints import Tracepoint
from calcdoc.diagnostics import Place
from calcdoc.sheet.checks import check, crosscheck
from calcdoc.transcript.steps import WrittenCheck


def names_of_check(tree: ast.AST) -> dict[str, bool]:
    """The names that may stand for `check` in a file, and whether each surely does."""
    names, bound, nodes = {CHECK: True}, set(), walk(tree)
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            for one in (one for one in node.names if one.name in ("check", "*")):
                name = one.asname or "check"
                names[name] = node.module == "calcdoc" and names.get(name, True)
        elif isinstance(node, ast.Import):
            names |= {
                f"{one.asname or one.name}.check": one.name == "calcdoc" for one in node.names
            }
            if any(one.name.startswith("calcdoc.") for one in node.names):
                names["calcdoc.check"] = True
        elif isinstance(node, ast.FunctionDef | ast.arg):
            bound.add(node.name if isinstance(node, ast.FunctionDef) else node.arg)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            bound.add(node.id)
    for node in nodes:
        if isinstance(node, ast.Assign) and dotted(node.value) in names:
            names |= {dotted(target): False for target in node.targets if dotted(target)}
    return {name: is_sure and name not in bound for name, is_sure in names.items()}


def mark_checks(tree: ast.AST, source: Source) -> None:
    """Turn each line that `# hc: --check` marks into a call of `check`."""
    if "hc:" not in source.text:
        return
    comments = Comments(source.text, source.file)
    for node in walk(tree):
        if isinstance(node, ast.Assign | ast.AnnAssign | ast.Expr | ast.Return) and node.value:
            title = comments.check_title(node.lineno, node.end_lineno or 0)
            if title is not None and dotted(getattr(node.value, "func", node)) != "check":
                parts = (ast.Name(CHECK, ast.Load()), ast.Constant(title))
                function, text = (ast.copy_location(part, node.value) for part in parts)
                node.value = ast.copy_location(
                    ast.Call(function, [node.value, text], []), node.value
                )


def watch_checks(
    tree: ast.AST, names: Mapping[str, bool], source: Source, points: list[Tracepoint]
) -> None:
    calls = [n for n in walk(tree) if isinstance(n, ast.Call) and dotted(n.func) in names]
    for call in reversed(calls):  # inner calls first, so that outer copies hold them
        named = next((word for word in call.keywords if word.arg == "comparison"), None)
        comparison = named.value if named else call.args[0] if call.args else None
        if comparison is None or isinstance(comparison, ast.Starred):
            continue
        place, text = Place(source.file, call.lineno), source.of(comparison)
        point = Tracepoint("condition", place, source, call, text, expression=comparison)
        points.append(point)
        verdict = Prober(point, every_name=True).verdict(comparison)
        started = hook("checking", comparison, len(points) - 1)
        watched = hook("condition", comparison, started, verdict)
        if not names[dotted(call.func)]:
            is_ours = hook("is_check", comparison, call.func)
            watched = ast.copy_location(ast.IfExp(is_ours, watched, comparison), comparison)
        if named:
            named.value = watched
        else:
            call.args[0] = watched


def written_checks(
    tree: ast.Module, source: Source, namespace: Mapping[str, Any]
) -> Iterator[WrittenCheck]:
    """Each call of `check` or `crosscheck`, by what its name meant when the file had run."""
    names = names_of_check(tree)

    def inside(owner: Any, name: str) -> Any:
        return getattr(owner, name, None) if isinstance(owner, ModuleType) else None

    for statement in tree.body:
        function = getattr(statement, "name", "")
        for call in (node for node in walk(statement) if isinstance(node, ast.Call)):
            root, *attributes = dotted(call.func).split(".")
            called = reduce(inside, attributes, namespace.get(root))
            if called is check or called is crosscheck or names.get(dotted(call.func)):
                lines = range(call.lineno, (call.end_lineno or 0) + 1)
                column = call.col_offset if called is not crosscheck else None
                yield WrittenCheck(source.file, lines, column, _title(call, source), function)


def _title(call: ast.Call, source: Source) -> str:
    for part in (*call.args[1:2], *(word.value for word in call.keywords if word.arg == "title")):
        if isinstance(part, ast.Constant) and isinstance(part.value, str) and part.value:
            return part.value
    return " ".join(source.of(call).split())
