"""Receives what calcdoc's own functions report while a sheet runs: checks, tables and calls."""

import inspect
import sys
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import FrameType
from typing import Any

from calcdoc import limits
from calcdoc.capture.recording import outputs, substance
from calcdoc.capture.recording.events import (
    Asked,
    CallRun,
    CheckRun,
    Members,
    Running,
)
from calcdoc.capture.recording.freezing import freeze
from calcdoc.capture.recording.guards import Guards
from calcdoc.capture.recording.scopes import Scope
from calcdoc.capture.recording.undefined import refuse_long, refuse_undefined
from calcdoc.capture.source.text import Source
from calcdoc.capture.source.traced_formulas import TracedFormulas
from calcdoc.capture.source.tracepoints import Tracepoint
from calcdoc.diagnostics import CalcError, Place
from calcdoc.sheet.checks import Watched
from calcdoc.sheet.data import Row
from calcdoc.sheet.listener import Listener
from calcdoc.sheet.requests import Citation
from calcdoc.sheet.runs import MemberSheet, Run
from calcdoc.sheet.two_way import CellReading
from calcdoc.transcript import requests as r
from calcdoc.transcript.digests import content_of
from calcdoc.transcript.steps import Reading
from calcdoc.transcript.values import Value
from calcdoc.units import strips
from calcdoc.units.quantity import lift

_signature = cache(inspect.signature)


class BuildListener(Listener):
    """It keeps the scope of the sheet or the formula that is running."""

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
