"""What each tracepoint reported, each time that it ran."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from calcdoc.capture.source.tracepoints import Tracepoint
from calcdoc.diagnostics import Place
from calcdoc.transcript.requests import Frame, Latex, Request
from calcdoc.transcript.steps import Context, Named, Reading, Schedule, Text
from calcdoc.transcript.values import Value, is_data
from calcdoc.units.origins import Origin


@dataclass(slots=True)
class Event:
    """One run of a point. `beside` has what is known of a part besides its value."""

    point: Tracepoint
    seen: dict[int, Value] = field(default_factory=dict)
    names: dict[str, Value] = field(default_factory=dict)
    left: dict[str, Value] = field(default_factory=dict)
    starred: dict[str, Value] = field(default_factory=dict)  # what `import *` left, if it is named
    touched: dict[str, Value] = field(default_factory=dict)
    fills: tuple[Value, ...] = ()
    calls: list[CallRun | Asked] = field(default_factory=list)
    said: list[CheckRun | Asked] = field(default_factory=list)
    outcome: bool = False
    foreign: dict[str, Latex | Frame] = field(default_factory=dict)
    is_displayed: bool = False
    kept_part: int | None = None  # of the pair that a @handcalc function gave
    beside: dict[int, Beside] = field(default_factory=dict)


@dataclass(slots=True)
class Passes:
    """A comprehension's. Each of the `first` has the values of its names, and what was seen."""

    count: int = 0
    first: list[tuple[tuple[Value, ...], dict[int, Value], dict[int, Beside]]] = field(
        default_factory=list
    )


@dataclass(frozen=True, slots=True)
class Pick:
    """What an index took from a series, which may be a column with an `origin`."""

    whole: Value
    indices: tuple[int, ...]
    origin: Origin | None


Beside = Origin | Passes | Pick


@dataclass(slots=True)
class CheckRun:
    place: Place
    title: str
    ref: str
    advisory: bool
    passed: bool
    outcome: Value
    event: Event | None
    called_with: str | None = None
    substance: str = ""


@dataclass(frozen=True, slots=True)
class Running:
    """The member whose sheet is running. One of a [[schedule]] is `called_at` no line."""

    mark: str
    given: Mapping[str, Any]
    called_at: Place | None
    is_in_full: bool
    is_on_trial: bool


@dataclass(slots=True)
class Asked:
    place: Place
    request: Request
    values: tuple[Value, ...] = ()


@dataclass(frozen=True, slots=True)
class Markdown(Request):
    """A notebook displays it. It becomes prose."""

    text: str


@dataclass(frozen=True, slots=True)
class Displayed(Request):
    """A notebook displays its one value. It becomes a line with no target."""


@dataclass(frozen=True, slots=True)
class Members(Request):
    schedule: Schedule


@dataclass(slots=True)
class CallRun:
    """A call of a @formula. `key` is the probe of the call that made it, if that is drawn."""

    name: str
    ref: str
    summary: str
    parameters: Named
    events: list[Event | LoopRun]
    value: Value
    key: int | None = None
    reading: Reading | None = None


@dataclass(slots=True)
class LoopRun:
    """Keeps the fullest pass, a row for each of the first passes, and all that must be shown.

    `firsts` are the passes that each `reached` a statement which none before it had.
    `filled` are the events that each stored an item, in this loop or in one inside it.
    """

    opening: Event
    count: int = 0
    variables: Named = ()
    events: list[Event | LoopRun] = field(default_factory=list)
    shown: int = 0
    shown_variables: Named = ()
    shown_events: list[Event | LoopRun] = field(default_factory=list)
    rows: list[tuple[int, Named]] = field(default_factory=list)
    kept: list[tuple[Event, Named]] = field(default_factory=list)
    reached: set[int] = field(default_factory=set)
    firsts: list[tuple[int, Named, list[Event | LoopRun]]] = field(default_factory=list)
    ending: Event | None = None
    left: dict[str, Value] = field(default_factory=dict)
    touched: dict[str, Value] = field(default_factory=dict)
    filled: list[Event] = field(default_factory=list)


def context_of(event: Event) -> Context:
    point, wording = event.point, event.point.note.description
    fills = tuple(zip((source for source, _ in wording.fills), event.fills, strict=False))
    text = Text(wording.template, fills)
    return Context(
        point.place,
        text,
        point.note.ref,
        point.note.hidden,
        point.depth,
        point.text,
        point.note.format,
        (point.place.file, point.place.line, getattr(point.node, "col_offset", 0)),
    )


def data_in(values: Mapping[str, Value]) -> Named:
    return tuple((name, value) for name, value in values.items() if is_data(value))
