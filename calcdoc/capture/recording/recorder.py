"""Receives what an instrumented sheet reports while it runs."""

import ast
import math
import operator
import re
import sys
import unicodedata
from collections.abc import Callable, Iterable
from functools import partial, reduce
from types import FrameType, ModuleType
from typing import Any

from calcdoc import limits
from calcdoc.capture.recording import displays, outputs
from calcdoc.capture.recording.build_listener import BuildListener
from calcdoc.capture.recording.comparing import relate
from calcdoc.capture.recording.events import (
    CallRun,
    Event,
    Passes,
)
from calcdoc.capture.recording.freezing import Pair, freeze, outline
from calcdoc.capture.recording.picks import pick_of
from calcdoc.capture.recording.undefined import refuse_undefined
from calcdoc.capture.source.setup import is_setup
from calcdoc.capture.source.tracepoints import Tracepoint
from calcdoc.diagnostics import CalcError
from calcdoc.project.inputs import in_place_of
from calcdoc.sheet.checks import Watched, check, truths_in
from calcdoc.sheet.data import origin_of
from calcdoc.sheet.results import Group, Results
from calcdoc.transcript.values import Items, Value
from calcdoc.units.quantity import Quantity

_MISSING = object()


class Recorder(BuildListener):
    """The hooks that are inserted in a sheet call these methods."""

    _test: Event | None = None  # of a `while`, until its pass starts

    def see(self, key: int, value: Any) -> Any:
        self._scope.seen[key], self._scope.latest = freeze(value), value
        if self._columns and (origin := origin_of(value)):
            self._scope.beside[key] = origin
        return value

    def owner(self, key: int, value: Any) -> Any:
        if isinstance(value, Results | Group):
            self._scope.seen[key] = outline(value)
        return value

    def whole(self, key: int, value: Any) -> Any:
        self._scope.wholes[key] = value
        return value

    def part(self, key: int, is_named: bool, index: Any) -> Any:
        whole = self._scope.wholes.pop(key, None)
        is_item = is_named and type(index) in (int, str)  # its symbol will do for that
        if not is_item and (pick := pick_of(whole, index)):
            self._scope.beside[key] = pick
        return index

    def begin(self, key: int, source: Any) -> Any:
        self._scope.beside[key] = Passes()
        return source

    def wants(self, key: int) -> bool:
        passes = self._scope.beside.get(key)
        if not isinstance(passes, Passes):
            return False  # a generator that outlived its statement
        passes.count += 1
        return passes.count <= limits.TERMS_RECORDED

    def term(self, key: int, keys: tuple[int, ...], *values: Any) -> Any:
        """The values of a comprehension's names in one pass, and last that of its term."""
        passes = self._scope.beside[key]
        assert isinstance(passes, Passes)
        passes.first.append((tuple(map(freeze, values[:-1])), *self._scope.take(keys)))
        return values[-1]

    def called(self, key: int, value: Any) -> Any:
        latest = self._scope.calls[-1] if self._scope.calls else None
        if isinstance(latest, CallRun) and latest.key is None:
            latest.key = key
        return self.see(key, value)

    def given(self, name: str, typed: Any) -> Any:
        member = self.member
        assert member
        try:
            return in_place_of(typed, member.given[name], name, member.called_at is None)
        except CalcError as error:
            error.place = member.called_at
            raise

    def opens_guard(self) -> None:
        self._sheet.before_guard = dict(sys._getframe(1).f_globals)

    def closes_guard(self) -> None:
        before, after = self._sheet.before_guard, sys._getframe(1).f_globals
        for name in (name for name in before if after.get(name) is not before[name]):
            self._sheet.guarded.setdefault(name, [before[name], None])[1] = after.get(name)

    def left(self, index: int) -> None:
        point, frame = self.points[index], sys._getframe(1)
        for name in point.stores:
            value = frame.f_globals.get(name)
            number = value.value if type(value) is Quantity else value
            if not isinstance(number, float) or not math.isfinite(number):
                refuse_undefined(freeze(value), Event(point, names=_frozen(frame, point.reads)))

    def is_check(self, function: Any) -> bool:
        return function is check

    def conjunction(self, *parts: Callable[[], Any]) -> Any:
        """`a and b` in a check. After a part fails, the rest still run, as one may be worse."""
        outcome = parts[0]()
        for part in parts[1:]:
            if self.guards.tested(outcome):
                outcome = part()
                continue
            try:
                part()
            except Exception:  # the part before it was there to prevent this
                break
        return outcome

    def decided(self, key: int, test: Any) -> bool:
        outcome: bool = self.see(key, bool(test))
        return outcome

    def truth(self, key: int, value: Any) -> Any:
        truths_in(value)
        return self.see(key, value)

    def truths(self, items: Iterable[Any]) -> list[bool]:
        if isinstance(items, dict):
            raise CalcError("this tests the names of a dictionary", "add .values() to it")
        return truths_in(list(items))

    def compare(self, relations: str, *operands: Any) -> Any:
        pairs = zip(operands, relations.split(","), operands[1:], strict=False)
        return reduce(operator.and_, [relate(*pair) for pair in pairs])

    def compare_item(self, key: int, relations: str, *operands: Any) -> Any:
        outcome = self.compare(relations, *operands)
        self._scope.items.setdefault(key, []).append(
            Items((*map(freeze, operands), freeze(outcome)))
        )
        return outcome

    def checking(self, index: int) -> int:
        self._sheet.unfinished.append(self.points[index].place)
        return index

    def condition(self, index: int, outcome: Any) -> Watched:
        self._sheet.unfinished.pop()
        return Watched(outcome, self._values(self.points[index], sys._getframe(1)))

    def ran(self, index: int, *fills: Any) -> None:
        self._record(index, sys._getframe(1), fills)

    def cell_ended(self, index: int) -> None:
        displays.show_open_figures()
        if self._sheet.said:
            self._scope.add(self._event(self.points[index], sys._getframe(1), (), 0))

    def returned(self, index: int, value: Any, *fills: Any) -> Any:
        self._record(index, sys._getframe(1), fills)
        return value

    def tested(self, index: int, test: Any, *fills: Any) -> bool:
        point, frame, outcome = self.points[index], sys._getframe(1), bool(test)
        is_loop = point.kind == "while"
        event = self._event(point, frame, fills, point.loops + is_loop)
        event.outcome = outcome
        if not is_loop:
            self._scope.add(event)
        elif outcome:
            self._test = event
        else:
            self._scope.loops[-1].ending = event
            self._scope.keep(event)
        return outcome

    def entered(self, index: int, *fills: Any) -> None:
        point = self.points[index]
        self._scope.close_loops(point.loops, partial(_frozen, sys._getframe(1)))
        opening = self._values(point, sys._getframe(1)) if point.kind == "for" else Event(point)
        opening.fills = tuple(map(freeze, fills))
        self._scope.open_loop(opening)

    def passing(self, index: int) -> None:
        point, frame = self.points[index], sys._getframe(1)
        self._scope.close_loops(point.loops + 1, partial(_frozen, frame))
        self._scope.start_pass(tuple(_frozen(frame, point.variables).items()))
        self._scope.add(self._test or self._event(point, frame, (), point.loops + 1))
        self._test = None

    def ended(self, index: int) -> None:
        point = self.points[index]
        if self._scope.is_in(point):
            self._scope.close_loops(point.loops, partial(_frozen, sys._getframe(1)))

    def _record(self, index: int, frame: FrameType, fills: tuple[Any, ...]) -> None:
        point = self.points[index]
        latest, self._scope.latest = self._scope.latest, None
        is_bare = isinstance(point.node, ast.Expr) and point.kind == "calculation"
        is_displayed = (
            is_bare
            and point.source.is_from_jupyter
            and not is_setup(point.node)
            and outputs.show_rich(latest)
        )
        event = self._event(point, frame, fills, point.loops)
        event.is_displayed = is_displayed
        event.kept_part = latest.place if type(latest) is Pair else None
        event.left = _frozen(
            frame, _imported(point, frame) if point.kind == "import" else point.stores
        )
        if point.kind == "import" and point.node.names[0].name == "*":
            event.starred = _frozen(frame, _named_exports(point))
        if point.kind == "calculation" and ("sympy" in sys.modules or "pandas" in sys.modules):
            stored = (
                (name, _find(name, (frame.f_locals, frame.f_globals))) for name in point.stores
            )
            event.foreign = {
                name: one for name, value in stored if (one := displays.foreign(value))
            }
        if point.kind in ("calculation", "code") and not (
            is_displayed or event.foreign or is_setup(point.node)
        ):
            # In a loop, copying a growing list on each pass would take too long.
            if not point.loops and (point.kind == "code" or not (point.stores or event.said)):
                event.touched = _frozen(frame, (n for n in point.reads if n not in point.stores))
            results = (*event.left.values(), event.seen.get(id(point.expression)))
            for value in results:
                refuse_undefined(value, event)
        self._scope.add(event)

    def _event(
        self, point: Tracepoint, frame: FrameType, fills: tuple[Any, ...], loops: int
    ) -> Event:
        scope = self._scope
        if len(scope.loops) > loops:
            scope.close_loops(loops, partial(_frozen, frame))
        event = Event(point) if point.kind == "for" else self._values(point, frame)
        event.fills = tuple(map(freeze, fills))
        event.calls, scope.calls = scope.calls, []
        event.said, scope.said = scope.said, []
        if scope is self._sheet and not scope.loops:
            self._count_row()
        return event

    def _values(self, point: Tracepoint, frame: FrameType) -> Event:
        scope = self._scope
        seen, beside = scope.take(point.keys)
        event = Event(point, seen, beside=beside)
        if not point.names and not point.callees:
            return event
        traced = scope.line_values and point.kind not in ("condition", "for", "code")
        before = (scope.line_values.values_before(point.place.line) if traced else None) or {}
        spaces = (before, frame.f_locals, frame.f_globals, frame.f_builtins)
        for name, whole in point.names.items():
            if (value := _find(name, spaces)) is not _MISSING:
                event.names[name] = freeze(value) if whole else outline(value)
        for callee in point.callees:
            root, *attributes = callee.split(".")
            value = _find(root, spaces)
            for attribute in attributes:
                is_module = isinstance(value, ModuleType)
                value = getattr(value, attribute, _MISSING) if is_module else _MISSING
            if value is not _MISSING:
                event.names[f"{callee}()"] = (
                    outline(value) if callable(value) or not attributes else freeze(value)
                )
        return event


def _find(name: str, spaces: Iterable[Any]) -> Any:
    for space in spaces:
        if name in space:
            return space[name]
    return _MISSING


def _frozen(frame: FrameType, names: Iterable[str]) -> dict[str, Value]:
    spaces = (frame.f_locals, frame.f_globals)
    found = ((name, _find(name, spaces)) for name in names)
    return {name: freeze(value) for name, value in found if value is not _MISSING}


def _imported(point: Tracepoint, frame: FrameType) -> list[str]:
    names = [alias.asname or alias.name.partition(".")[0] for alias in point.node.names]
    if names != ["*"]:
        return names
    exported = vars(sys.modules[point.node.module]) if point.node.module in sys.modules else {}
    return [name for name in exported if not name.startswith("_") and name in frame.f_code.co_names]


def _named_exports(point: Tracepoint) -> list[str]:
    """Those that stand anywhere in the sheet: a function or a comprehension may read one."""
    words = set(re.findall(r"\w+", unicodedata.normalize("NFKC", point.source.text)))
    exported = getattr(sys.modules.get(point.node.module), "__dict__", {})
    return [name for name in exported if name in words]
