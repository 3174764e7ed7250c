"""Sketches to scale, drawn from the sheet's own quantities."""

from __future__ import annotations

import math
from typing import Any

from calcdoc.diagnostics import CalcError
from calcdoc.sheet import listener, requests
from calcdoc.sheet.requests import Mark
from calcdoc.units import dimensions as d
from calcdoc.units.quantity import numeric, plain

_FILLS = ("solid", "light", "hatch", "void", "none")
_STYLES = ("solid", "dashed", "centre", "steel")
_SIDES = ("left", "right", "above", "below", "on")


def _one_of(name: str, value: Any, choices: tuple[str, ...]) -> str:
    if value not in choices:
        raise CalcError(f"{name} must be one of {', '.join(choices)}, but is {value!r}")
    return str(value)


def _length(thing: Any) -> Any:
    length = numeric(thing)
    is_zero = isinstance(length.value, float) and length.value == 0
    if length.dimensions != d.LENGTH and not is_zero:
        raise CalcError(f"a sketch is drawn in lengths, but got {length.kind}", "as in (2 * m, 0)")
    return length.value


def _points(thing: Any) -> tuple[tuple[float, float], ...]:
    """A point, a list of them, or a pair whose x or y is a series."""
    if (
        isinstance(thing, list | tuple)
        and thing
        and all(isinstance(one, tuple | list) for one in thing)
    ):
        return tuple(point for one in thing for point in _points(tuple(one)))
    if not isinstance(thing, tuple | list) or len(thing) != 2:
        raise CalcError("a point of a sketch is a pair of lengths", "as in (2 * m, 0)")
    xs, ys = ([one] if isinstance(one, float) else one.tolist() for one in map(_length, thing))
    count = max(len(xs), len(ys))
    if {len(xs), len(ys)} - {1, count} or not all(map(math.isfinite, xs + ys)):
        raise CalcError("the x and y of these points must be finite, and as many")
    return tuple(zip(xs * (count // len(xs)), ys * (count // len(ys)), strict=True))


class Sketch:
    """Each method adds to it, and returns it. `figure` puts it in the report."""

    def __init__(self, stretch: float) -> None:
        self._stretch = stretch
        self._marks: list[Mark] = []
        self._values: list[Any] = []

    def _add(self, kind: str, points: Any, style: str, text: str = "", *values: Any) -> Sketch:
        listener.require_text(text=text)
        for value in (one for one in values if not isinstance(numeric(one).value, float)):
            raise CalcError(f"a sketch shows one value here, but got {value}")
        places = range(len(self._values), len(self._values) + len(values))
        self._values += values
        self._marks.append(Mark(kind, _points(points), style, text, tuple(places)))
        return self

    def outline(self, points: Any, fill: str = "solid") -> Sketch:
        return self._add("outline", points, _one_of("fill", fill, _FILLS))

    def rectangle(self, corner: Any, width: Any, height: Any, fill: str = "solid") -> Sketch:
        _points([corner, (width, height)])
        x, y = corner
        return self.outline(
            [(x, y), (x + width, y), (x + width, y + height), (x, y + height)], fill
        )

    def line(self, points: Any, style: str = "solid") -> Sketch:
        return self._add("line", points, _one_of("style", style, _STYLES))

    def bars(self, points: Any, diameter: Any = 0) -> Sketch:
        _length(diameter)
        return self._add("bars", points, "", "", diameter)

    def support(self, points: Any, kind: str = "pin") -> Sketch:
        return self._add("support", points, _one_of("kind", kind, ("pin", "roller", "fixed")))

    def load(
        self,
        start: Any,
        value: Any,
        end: Any = None,
        end_value: Any = None,
        direction: str = "down",
        label: str = "",
    ) -> Sketch:
        _one_of("direction", direction, ("down", "up", "left", "right"))
        if numeric(value).dimensions == d.MOMENT:
            raise CalcError("load() draws forces, but this is a moment", "name it with label()")
        if end is None:
            return self._add("force", start, direction, label, value)
        values = (value, value if end_value is None else end_value)
        return self._add("spread", [start, end], direction, label, *values)

    def label(self, point: Any, text: str, value: Any = None, side: str = "right") -> Sketch:
        values = () if value is None else (value,)
        return self._add("label", point, _one_of("side", side, _SIDES), text, *values)

    def dimension(self, start: Any, end: Any, label: str = "", side: str = "") -> Sketch:
        if len(_points([start, end])) != 2:
            raise CalcError("a dimension runs from one point to another")
        across, up = (abs(numeric(b) - a) for a, b in zip(start, end, strict=True))
        length = (across**2 + up**2) ** 0.5 if across and up else across or up
        side = side and _one_of("side", side, _SIDES)
        return self._add("dimension", [start, end], side, label, length) if length else self


def sketch(stretch: float = 1) -> Sketch:
    """An empty sketch. Its heights are drawn `stretch` times their true scale."""
    factor = plain(stretch, "stretch a sketch by {}")
    if not isinstance(factor, float) or not 0 < factor < math.inf:
        raise CalcError("stretch must be a number above zero")
    return Sketch(factor)


def as_request(drawing: Sketch) -> tuple[requests.Sketch, list[Any]]:
    """The sketch as it now stands, with no caption, and the values that it shows."""
    if not drawing._marks:
        raise CalcError("this sketch is empty")
    return requests.Sketch("", "", tuple(drawing._marks), drawing._stretch), drawing._values
