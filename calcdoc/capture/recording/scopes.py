"""Gathers the events of one sheet, or of one call of a formula, into its loops."""

import ast
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from calcdoc import limits
from calcdoc.capture.recording.events import (
    Asked,
    Beside,
    CallRun,
    CheckRun,
    Event,
    LoopRun,
)
from calcdoc.capture.source.text import Source
from calcdoc.capture.source.tracepoints import Tracepoint
from calcdoc.diagnostics import Place
from calcdoc.transcript.steps import Named
from calcdoc.transcript.values import Items, Value

_MOST_FILLED = 4 * limits.TERMS_RECORDED
Lookup = Callable[[Iterable[str]], dict[str, Value]]


@dataclass(slots=True)
class Scope:
    """`seen`, `calls` and `said` belong to the statement that is running, as do the `items`
    that a probe inside a comprehension saw, one for each pass.

    `unfinished` are checks whose comparison has begun. `before_guard` holds a sheet's names as
    they were above its `if __name__ == "__main__"`, and `guarded` the old and the new value of
    each that this block changed.
    """

    line_values: Any = None
    source: Source | None = None  # of a sheet that is worked in full
    latest: Any = None  # what the last probe saw
    printed: int = 0  # characters
    events: list[Event | LoopRun] = field(default_factory=list)
    loops: list[LoopRun] = field(default_factory=list)
    seen: dict[int, Value] = field(default_factory=dict)
    items: dict[int, list[Value]] = field(default_factory=dict)
    beside: dict[int, Beside] = field(default_factory=dict)
    wholes: dict[int, Any] = field(default_factory=dict)  # that are about to be indexed
    calls: list[CallRun | Asked] = field(default_factory=list)
    said: list[CheckRun | Asked] = field(default_factory=list)
    unfinished: list[Place] = field(default_factory=list)
    before_guard: dict[str, Any] = field(default_factory=dict)
    caller: "Scope | None" = None  # of a member
    substance: list[Any] = field(default_factory=list)  # of its checks, tables and members
    marks: set[str] = field(default_factory=set)
    guarded: dict[str, list[Any]] = field(default_factory=dict)

    def take(self, keys: Iterable[int]) -> tuple[dict[int, Value], dict[int, Beside]]:
        """What the probes with these keys have reported."""
        seen = {key: self.seen.pop(key) for key in keys if key in self.seen}
        if self.items:
            seen |= {key: Items(tuple(self.items.pop(key))) for key in keys if key in self.items}
        if not self.beside:
            return seen, {}
        return seen, {key: self.beside.pop(key) for key in keys if key in self.beside}

    def add(self, event: Event | LoopRun) -> None:
        (self.loops[-1].events if self.loops else self.events).append(event)
        if isinstance(event, Event):
            self.keep(event)

    def keep(self, event: Event) -> None:
        """Only one pass is worked in full, but the checks and exhibits of all are shown."""
        if self.loops and event.said:
            during = tuple(pair for loop in self.loops for pair in loop.variables)
            self.loops[0].kept.append((event, during))
        is_wanted = self.loops and len(self.loops[0].filled) < _MOST_FILLED
        if is_wanted and filled_name(event.point.node):
            self.loops[0].filled.append(event)

    def open_loop(self, opening: Event) -> None:
        loop = LoopRun(opening)
        self.add(loop)
        self.loops.append(loop)

    def is_in(self, point: Tracepoint) -> bool:
        return len(self.loops) > point.loops and self.loops[point.loops].opening.point is point

    def start_pass(self, variables: Named) -> None:
        loop = self.loops[-1]
        _end_pass(loop)
        loop.count += 1
        loop.variables = variables

    def close_loops(self, depth: int, lookup: Lookup) -> None:
        while len(self.loops) > depth:
            loop = self.loops.pop()
            _end_pass(loop)
            point = loop.opening.point
            loop.left = lookup(point.stores)
            loop.touched = lookup(name for name in point.reads if name not in point.stores)


def filled_name(node: ast.AST | None) -> str:
    """The `d` of `d[key] = ...`."""
    match node:
        case ast.Assign([ast.Subscript(ast.Name(name))]):
            return name
    return ""


def _end_pass(loop: LoopRun) -> None:
    if not loop.count:
        return
    row = dict(loop.variables)
    for event in loop.events:
        row |= event.left
    if len(loop.rows) >= limits.PASSES_TABLED:
        loop.rows.pop()  # the last pass always has a row
    loop.rows.append((loop.count, tuple(row.items())))
    # A pass that broke off early has less to show.
    if _work(loop.events) >= _work(loop.shown_events):
        loop.shown, loop.shown_variables, loop.shown_events = (
            loop.count,
            loop.variables,
            loop.events,
        )
    if (reached := statements_reached(loop.events)) - loop.reached:
        loop.reached |= reached
        loop.firsts.append((loop.count, loop.variables, loop.events))
    loop.events = []


def statements_reached(events: list[Event | LoopRun]) -> set[int]:
    """The project's own calculations among them, and in the formulas that they called."""
    reached: set[int] = set()
    for event in events:
        if isinstance(event, LoopRun):
            reached |= event.reached
        elif not event.point.source.is_library:
            if event.point.kind in ("calculation", "code") and not event.said:
                reached.add(id(event.point))
            for call in event.calls:
                reached |= statements_reached(getattr(call, "events", []))
    return reached


def _work(events: list[Event | LoopRun]) -> int:
    return sum(isinstance(e, LoopRun) or e.point.kind in ("calculation", "code") for e in events)
