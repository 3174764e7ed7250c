"""What a chapter puts in the record as it is written."""

import re
from typing import Any

from calcdoc.axes.axis import Axis
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.registry import CONTENT, STATEMENT
from calcdoc.maths.marks.notation import plain_text
from calcdoc.maths.naming.along import series_at
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.stations import all_said, at_station
from calcdoc.report import blocks as b
from calcdoc.report.record import digest, squeezed, value_fields
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.digests import content_of
from calcdoc.transcript.values import Items, length_of, spot_in

# A longer series is recorded in numbers alone.
_MOST_TEXTS = 200
_MOST_LISTED = 8
_ID_DIGITS = 8


def enter_value(
    builder: ChapterBuilder,
    at: s.Context,
    name: str,
    made: Definition,
    station: int | None = None,
    **fields: Any,
) -> None:
    count = length_of(made.value) or 0
    texts = [plain_text(made.printed(index)) for index in range(count * (count <= _MOST_TEXTS))]
    if isinstance(made.value, Items) and made.value.keys:
        texts = [plain_text(builder.names.fresh("", one).printed()) for one in made.value.members]
    own = builder.step.at if builder.step else at
    text = (
        plain_text(made.printed(0)) + " …" if count > _MOST_LISTED else plain_text(made.printed())
    )
    entry = {
        "sheet": builder.module,
        "file": builder.place(at).file,
        **builder.place(at).as_stored(),
        "name": f"{builder.formula}.{name}" if builder.formula else name,
        "symbol": plain_text(made.symbol),
        "input": False,
        "inner": bool(builder.formula),
        "number": None,
        "anchor": made.anchor,
        "description": b.text_of(builder.spans(at.description, at)),
        "wording": as_typed(at.description),
        "ref": at.ref,
        "formula": "",
        "source": list(dict.fromkeys(filter(None, map(squeezed, (own.source, at.source))))),
        "substituted": None,
        "text": text,
        "texts": texts,
        STATEMENT: own.statement,
        CONTENT: content_of(made.value),
    }
    if made.anchor:
        entry["stated"] = (
            _stated(builder, made, station) if count else f"{entry['symbol']} = {text}"
        )
        entry |= _given(builder, name)
    if made.anchor and station is not None:
        entry["quoted"] = quoted_series(
            builder, getattr(builder.step, "expression", None), station, count
        )
    if any(axis.rows.key for axis in made.axes) and not builder.is_reworked:
        entry["axes"] = [_enter_axis(builder, axis) for axis in made.axes]
    builder.enter("values", entry | value_fields(made, station) | fields)


def _enter_axis(builder: ChapterBuilder, axis: Axis) -> str:
    """Its labels stand once in the record, under an id that they alone decide."""
    known = builder.sheet.axis_ids
    if axis not in known:
        entry = {"name": axis.rows.name, "places": all_said(axis, builder.names)}
        known[axis] = digest(entry)[:_ID_DIGITS]
        builder.registry.axes[known[axis]] = entry
    return known[axis]


def _stated(builder: ChapterBuilder, made: Definition, station: int | None) -> str:
    """As its row gives it. Of a series, that is its value at one station."""
    count = length_of(made.value) or 0
    if station is not None:
        place = at_station(made, station, builder.names)
        return f"{plain_text(made.stated(station))} {plain_text(place) if place else ''}".rstrip()
    if count > _MOST_LISTED:
        return f"{plain_text(made.symbol)}: {say('values_count', count=count)}"
    return plain_text(made.stated())


def quoted_series(
    builder: ChapterBuilder, expression: e.Expression | None, station: int | None, count: int | None
) -> dict[str, str]:
    """By their anchors, the series that a line reads, each at the station of that line."""
    quoted: dict[str, str] = {}
    if expression is None or station is None:
        return quoted
    for variable, index in series_at(expression, station, count):
        known = builder.names.of(variable)
        if known.anchor and not variable.origin and index < (length_of(known.value) or 0):
            at = spot_in(known.value, index)
            quoted[known.anchor] = (
                plain_text(known.stated(at)) if known.is_own_axis else _stated(builder, known, at)
            )
    return quoted


def quoted_in_pass(builder: ChapterBuilder, expression: e.Expression | None) -> dict[str, str]:
    """By their anchors, the values of a check's own pass, where the loop shows another."""
    quoted = {}
    for part in e.walk(expression) if expression and builder.in_loop else ():
        if isinstance(part, e.Variable) and part.value is not None and not length_of(part.value):
            shown = None if part.keys or builder.names.find(part) else builder.names.get(part.name)
            if shown and shown.anchor:
                stated = plain_text(builder.names.of(part).stated())
                quoted[shown.anchor] = f"{stated} {say('in_this_pass')}"
    return quoted


def _given(builder: ChapterBuilder, name: str) -> dict[str, Any]:
    """Where a member's input comes from, if not from the line of its sheet."""
    member = builder.member
    if not member or builder.formula or name not in member.run.given or name in member.stated:
        return {}
    schedule = member.schedule
    if name in schedule.tabled:
        place = f"{schedule.table}, {say('row_named', row=member.run.mark)}"
        return {"given": "table", "given_at": place}
    is_chosen = schedule.kind == "choose" and name == schedule.columns[-1]
    return {
        "given": "choice" if is_chosen else "call",
        "given_at": str(schedule.at.place),
        "given_by": schedule.at.source,
    }


def as_typed(text: s.Text) -> str:
    def fill(found: re.Match[str]) -> str:
        return f"{{{{ {text.fills[int(found[1])][0]} }}}}"

    return re.sub(f"{s.FILL}(\\d+){s.FILL}", fill, text.template)


def enter_passage(builder: ChapterBuilder, step: s.Step) -> None:
    """Prose, and the code that no value's entry holds, so that a diff can tell of their edits."""
    is_first = builder.registry.is_listed and not (builder.member and builder.member.is_repeat)
    asked = step.asked if isinstance(step, s.Request) else None
    has_entry = isinstance(step, s.Assignment | s.Check | s.Prose | s.Heading) or (
        isinstance(asked, r.Crosscheck | r.Solution) or (isinstance(step, s.Code) and step.left)
    )
    comment = f"{as_typed(step.at.description)} {step.at.ref}".strip()
    if is_first and comment and not has_entry and not step.at.hidden:
        builder.enter("passages", {"sheet": builder.module, "kind": "comment", "text": comment})
    if isinstance(step, s.Prose | s.Heading):
        kind, parts = "prose", as_typed(step.text).split("\n\n")
    elif (
        step.at.hidden
        or isinstance(step, s.Test | s.Loop | s.Setup)
        or isinstance(asked, r.Exhibit)
        or (isinstance(step, s.Code) and not step.left)
    ):
        kind, parts = "code", step.at.source.split("\n")
    else:
        return
    if is_first:
        for part in filter(None, (" ".join(part.split()) for part in parts)):
            builder.enter("passages", {"sheet": builder.module, "kind": kind, "text": part})
