"""Receives what an instrumented sheet reports while it runs."""

import ast
import inspect
import math
import operator
import re
import sys
import unicodedata
from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial, reduce
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any

from calcdoc import limits
from calcdoc.capture.recording import displays, outputs, substance
from calcdoc.capture.recording.comparing import relate
from calcdoc.capture.recording.events import (
    Asked,
    CallRun,
    CheckRun,
    Event,
    Members,
    Passes,
    Running,
)
from calcdoc.capture.recording.freezing import Pair, freeze, outline
from calcdoc.capture.recording.guards import Guards
from calcdoc.capture.recording.picks import pick_of
from calcdoc.capture.recording.scopes import Scope
from calcdoc.capture.recording.undefined import refuse_long, refuse_undefined
from calcdoc.capture.source.setup import is_setup
from calcdoc.capture.source.text import Source
from calcdoc.capture.source.traced_formulas import TracedFormulas
from calcdoc.capture.source.tracepoints import Tracepoint
from calcdoc.diagnostics import CalcError, Place
from calcdoc.project.inputs import in_place_of
from calcdoc.sheet.checks import Watched, check, truths_in
from calcdoc.sheet.data import Row, origin_of
from calcdoc.sheet.listener import Listener
from calcdoc.sheet.requests import Citation
from calcdoc.sheet.results import Group, Results
from calcdoc.sheet.runs import MemberSheet, Run
from calcdoc.sheet.two_way import CellReading
from calcdoc.transcript import requests as r
from calcdoc.transcript.digests import content_of
from calcdoc.transcript.steps import Reading
from calcdoc.transcript.values import Items, Value
from calcdoc.units import strips
from calcdoc.units.quantity import Quantity, lift

_MISSING = object()
_signature = cache(inspect.signature)


class Recorder(Listener):
    """The inserted hooks call the first half of its methods; calcdoc's functions call the rest."""

    def __init__(self, folder: Path, main_files: Container[str]) -> None:
        self._folder = folder
        self.files: set[str] = set()
        self.points: list[Tracepoint] = []
        self._traced = TracedFormulas(self.points, main_files)
        self.guards = Guards(lambda: bool(self._sheet.unfinished))
        self._scope = self._sheet = Scope()
        self._searching = 0
        self._rows = 0
        self.checks_run: set[tuple[str, int, int | None]] = set()
        self.member: Running | None = None
        self.open_sheet: Callable[[str], MemberSheet] | None = None
        self._columns: dict[str, tuple[Value, ...]] = {}
        self._contents: dict[str, str] = {}
        self.tables_read: set[str] = set()  # the SHA-256 of each file
        self._test: Event | None = None

    @contextmanager
    def sheet(self, line_values: Any, source: Source | None) -> Iterator[Scope]:
        outer = self._scope, self._sheet, strips.on_strip
        strips.on_strip = False
        self._scope = self._sheet = Scope(
            line_values, source, caller=self._sheet if self.member else None
        )
        try:
            yield self._sheet
        finally:
            self._scope, self._sheet, strips.on_strip = outer

    @contextmanager
    def importing(self) -> Iterator[None]:
        """A file runs once, whichever member first imports it, so it is no part of that member."""
        outer = self.member, self.home, self._sheet
        self.member = self.home = None
        while self._sheet.caller:
            self._sheet = self._sheet.caller
        try:
            yield
        finally:
            self.member, self.home, self._sheet = outer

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

    def _count_row(self) -> None:
        self._rows += 1
        if self._rows > limits.ROWS:
            raise CalcError(
                f"the report has more rows than the limit of {limits.ROWS}",
                "split the project, or check a series in place of each of its values",
            )

    @property
    def source(self) -> Source | None:
        """That of the sheet which is running, if it is worked in full."""
        return self._sheet.source

    def printed(self, text: str) -> bool:
        """Whether it goes in the report."""
        is_shown = self.source is not None and self.source.is_notebook
        if is_shown:
            outputs.printed(self._sheet, text)
        return is_shown

    def place(self) -> Place:
        frame = self._own_frame()
        return Place(frame.f_code.co_filename, frame.f_lineno) if frame else Place("")

    def _own_frame(self) -> FrameType | None:
        frame: FrameType | None = sys._getframe(1)
        while frame and frame.f_code.co_filename not in self.files:
            frame = frame.f_back
        return frame

    def member_sheet(self, name: str) -> MemberSheet | None:
        if self._searching:
            raise CalcError("a member cannot be run inside solve() or integral()", "use choose()")
        return self.open_sheet(name) if self.open_sheet else None

    def placed(self, runs: list[Run], **details: Any) -> None:
        for run in runs:
            if run.mark in self._sheet.marks:
                raise CalcError(f"two members have the mark {run.mark}", "give each its own")
            self._sheet.marks.add(run.mark)
            self._sheet.substance.append((run.mark, run.recorded.substance))
        step = details.pop("sheet").as_step(runs, **details)
        self._sheet.said.append(Asked(self.place(), Members(step)))

    def folder(self) -> Path:
        return self._folder

    def checked(self, comparison: Any, passed: bool, title: str, ref: str, advisory: bool) -> None:
        if self._searching:
            raise CalcError(
                "check() cannot run inside solve(), which tries values that are not the answer",
                "check the root after solving",
            )
        watched = comparison if isinstance(comparison, Watched) else Watched(comparison, None)
        outcome = freeze(watched.outcome)
        refuse_long(outcome)
        if not (self.member and self.member.is_on_trial):
            self._count_row()
        title, ref = "".join(title), "".join(ref)
        run = CheckRun(self.place(), title, ref, advisory, passed, outcome, watched.seen)
        run.called_with = _first_text(self._own_frame(), title)
        run.substance = substance.of_check(run)
        self._sheet.substance.append(run.substance)
        self._sheet.said.append(run)
        call = watched.seen.point.node if watched.seen else None
        line, column = (call.lineno, call.col_offset) if call else (run.place.line, None)
        self.checks_run.add((run.place.file, line, column))

    def asked(self, request: r.Request, *values: Any) -> None:
        table = request.source.key if isinstance(request, r.Data) else ""
        if self._searching and not table:
            return
        frozen = self._columns.get(table)
        if frozen is None:
            frozen = tuple(map(freeze, values))
            for value in frozen:
                refuse_long(value)
                refuse_undefined(value, None)
        if isinstance(request, r.Data):
            if table not in self._columns:
                self._columns[table] = frozen
                self._contents[table] = substance.of_table(request.source.labels, frozen)
                self.tables_read.add(request.source.digest)
            self._sheet.substance.append(self._contents[table])
        elif isinstance(request, r.Table | r.Plot | r.Crosscheck):
            self._sheet.substance.append([content_of(value, False) for value in frozen])
        if not self.member or self.member.is_in_full:
            self._count_row()
        heard = self._scope.calls if isinstance(request, r.Solution) else self._sheet.said
        heard.append(Asked(self.place(), request, frozen))

    def crosschecked(
        self, values: tuple[Any, Any], citation: Citation, tolerance: Any, expected: Any
    ) -> None:
        if not self._searching:
            self.checks_run.add((self.place().file, self.place().line, None))
            allowed, pinned = (
                None if x is None else freeze(lift(x)) for x in (tolerance, expected)
            )
            self.asked(r.Crosscheck(citation, allowed, pinned), *values)

    def call(self, function: Any, ref: str, args: Any, keywords: Any) -> Any:
        if self._searching:
            return function(*args, **keywords)
        try:
            bound = _signature(function).bind(*args, **keywords)
        except TypeError as error:
            raise CalcError(f"{function.__name__}(): {error}") from None
        bound.apply_defaults()
        parameters = tuple((name, freeze(value)) for name, value in bound.arguments.items())
        outer, self._scope = self._scope, Scope()
        try:
            value = self._traced.of(function)(*args, **keywords)
            self._scope.close_loops(0, lambda names: {})
            events = self._scope.events
        finally:
            self._scope = outer
        outer.calls.append(
            CallRun(function.__name__, ref, _summary(function), parameters, events, freeze(value))
        )
        return value

    def looked_up(self, function: Any, ref: str, reading: Any) -> None:
        if not self._searching:
            lines = tuple(tuple(map(freeze, line)) for line in reading.lines)
            read = Reading(reading.table, tuple(reading.rows), lines, reading.unconfirmed)
            run = CallRun(function.__name__, ref, _summary(function), (), [], freeze(reading.value))
            run.reading = read
            self._scope.calls.append(run)

    def read_cells(self, reading: CellReading) -> None:
        if not self._searching:
            lines = tuple(tuple(map(freeze, line)) for line in reading.lines)
            origin, rows = reading.origin, tuple(map(freeze, reading.rows))
            asked = tuple(zip(("row", "column"), map(freeze, reading.asked), strict=True))
            run = CallRun("at", "", "", asked, [], freeze(reading.value))
            run.reading = Reading(
                origin.file, reading.columns, lines, False, origin, reading.names, rows
            )
            self._scope.calls.append(run)

    @contextmanager
    def searching(self) -> Iterator[None]:
        self._searching += 1
        try:
            yield
        finally:
            self._searching -= 1


def _first_text(frame: FrameType | None, title: str) -> str | None:
    """The first text that a function was given, other than the check's title. None outside one."""
    if not frame or frame.f_code.co_name.startswith("<"):
        return None
    code = frame.f_code
    given = map(frame.f_locals.get, code.co_varnames[: code.co_argcount + code.co_kwonlyargcount])
    texts = (str(one) for one in given if isinstance(one, str | Row))
    return next((one for one in texts if one not in title), "")


def _summary(function: Any) -> str:
    return (inspect.getdoc(function) or "").partition("\n")[0].removesuffix(".")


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
