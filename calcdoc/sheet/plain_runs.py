"""Runs a member's sheet under plain Python, where no build is listening."""

import ast
import math
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from calcdoc.diagnostics import CalcError
from calcdoc.project import settings
from calcdoc.project.inputs import in_place_of, typed_inputs
from calcdoc.project.member_sheets import find_sheet, library_folders
from calcdoc.project.sources import read_source
from calcdoc.sheet import listener
from calcdoc.sheet.margins import Margin, margin_between, ratio_between
from calcdoc.sheet.runs import Outcome, Run, own_copies
from calcdoc.units import strips
from calcdoc.units.dimensions import Dims
from calcdoc.units.floats import relate
from calcdoc.units.quantity import lift

_RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}


class _Link(NamedTuple):
    """Two neighbours of a comparison, at one station."""

    holds: bool
    ratio: float | None
    margin: float
    kind: Dims

    @property
    def severity(self) -> tuple[bool, float, float]:
        missing = -math.inf if self.holds else math.inf
        return not self.holds, missing if self.ratio is None else self.ratio, -self.margin


def _links(sides: Sequence[tuple[str, Any]]) -> Iterator[_Link]:
    """Each side comes with the relation before it, if it has one."""
    for (_, first), (relation, second) in pairwise(sides):
        left, right = lift(first), lift(second)
        if not relation or left is None or right is None:
            continue
        pairs: Iterable[Any] = [(left.value, right.value)]
        if not isinstance(left.value, float) or not isinstance(right.value, float):
            import numpy as np

            from calcdoc.axes.labelled import aligned

            pairs = np.broadcast(*aligned([left.value, right.value])[0])
        kind = max(left.dimensions, right.dimensions, key=any)
        for a, b in pairs:
            ratio = None if left.is_reading else ratio_between(a, relation, b)
            yield _Link(bool(relate(a, relation, b)), ratio, margin_between(a, relation, b), kind)


class _Gathering(listener.Listener):
    def __init__(self, folder: Path, home: Path) -> None:
        self._folder, self.home = folder, home
        self.outcomes: list[Outcome] = []
        self._sides: list[tuple[str, Any]] = []
        self._text = ""
        self._options: list[_Link] = []

    def folder(self) -> Path:
        return self._folder

    def side(self, relation: str, value: Any) -> Any:
        self._sides.append((relation, value))
        return value

    def option(self, text: str, outcome: Any) -> Any:
        """After the condition `text` has run, or one of the parts that `or` joins in it."""
        self._text = text
        with suppress(CalcError, ValueError):
            self._options += sorted(_links(self._sides), key=lambda link: link.severity)[-1:]
        self._sides.clear()
        return outcome

    def checked(self, comparison: Any, passed: bool, title: str, ref: str, advisory: bool) -> None:
        link = min(self._options, key=lambda link: link.severity, default=None)
        self._options.clear()
        ratio = margin = None
        if link and link.holds == passed:
            ratio = link.ratio
            margin = Margin(title or self._text, link.kind, link.margin) if ratio is None else None
        self.outcomes.append(Outcome(title, passed, ratio, advisory, margin))

    def placed(self, runs: list[Run], **details: Any) -> None:
        self.outcomes += (one for run in runs for one in run.outcomes)


def _call(name: str, text: str, value: ast.expr) -> ast.expr:
    return ast.copy_location(
        ast.Call(ast.Name(name, ast.Load()), [ast.Constant(text), value], []), value
    )


def _watch_sides(tree: ast.Module) -> None:
    """Only so that `choose` finds the same nearest candidate as a build does."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("check") and node.args:
            condition, text = node.args[0], ast.unparse(node.args[0])
            for part in (one for one in ast.walk(condition) if isinstance(one, ast.Compare)):
                signs = (_RELATIONS.get(type(relation), "") for relation in part.ops)
                part.left = _call("__side__", "", part.left)
                part.comparators = [
                    *map(_call, ["__side__"] * len(part.ops), signs, part.comparators)
                ]
            if isinstance(condition, ast.BoolOp) and isinstance(condition.op, ast.Or):
                condition.values = [_call("__option__", text, part) for part in condition.values]
            elif not isinstance(condition, ast.Starred):
                node.args[0] = _call("__option__", text, condition)


class PlainSheet:
    is_witnessed = False

    def __init__(self, name: str) -> None:
        self._folder = folder = listener.current.folder()
        names = (
            settings.read_settings(folder, []).library if (folder / settings.FILE).exists() else ()
        )
        libraries = library_folders(folder, names)
        sys.path += (str(one) for one in libraries if str(one) not in sys.path)
        self._path, _ = find_sheet(name, folder, libraries)
        self.file = name
        tree = ast.parse(read_source(self._path.parent, self._path.name, []), str(self._path))
        found = typed_inputs(tree)
        self.inputs = tuple(found)
        for key, (node, *_) in found.items():
            node.value = _call("__given__", key, node.value)
        _watch_sides(tree)
        self._code = compile(ast.fix_missing_locations(tree), str(self._path), "exec")

    def run(self, mark: str, given: Mapping[str, Any], how: str) -> Run:
        given = own_copies(given)

        def value_of(name: str, typed: Any) -> Any:
            return in_place_of(typed, given[name], name, False) if name in given else typed

        gathering = _Gathering(self._folder, self._path.parent)
        names = {"__name__": "__main__", "__file__": str(self._path)}
        values = names | {
            "__given__": value_of,
            "__side__": gathering.side,
            "__option__": gathering.option,
        }
        outer = listener.current, strips.on_strip
        listener.current, strips.on_strip = gathering, False
        try:
            exec(self._code, values)
        finally:
            listener.current, strips.on_strip = outer
        return Run(mark, values, tuple(gathering.outcomes))
