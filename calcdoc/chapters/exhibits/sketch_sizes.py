"""Chooses the size of a sketch. Its lettering is the same at every size."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from calcdoc.chapters.exhibits.sketches import HEIGHT, WIDTH, Words, corners_of, set_out
from calcdoc.report import blocks as b
from calcdoc.report.boxes import Box
from calcdoc.sheet.requests import Mark

_LOWER_HEIGHTS = (80.0, 100.0, 120.0, 140.0)
_SHORTEST_EDGE, _BAR_GAP = 1.5, 1.5  # points; anything finer runs together in print
_OUTLINES = ("solid", "light", "hatch", "void", "none")
_MARGIN = 4.0
_SMALLEST, _TALLEST = 30.0, 420.0
_MOST_STROKES = 600  # a sketch with more is too detailed to be made smaller


def sized_sketch(
    marks: Sequence[Mark], stretch: float, words: Words, sizes: Sequence[float], width: float | None
) -> b.Drawing:
    """To this `width` with its labels; or else as low as it can be and read as well as in full."""

    def drawn(room: b.Point) -> b.Drawing:
        return set_out(marks, stretch, words, sizes, room)

    if width is not None:
        narrow, wide = _SMALLEST, max(width, _SMALLEST)
        while wide - narrow > 0.5:
            middle = (narrow + wide) / 2
            fits = width_of(drawn((middle, _TALLEST))) <= width
            narrow, wide = (middle, wide) if fits else (narrow, middle)
        return drawn((narrow, _TALLEST))
    full = drawn((WIDTH, HEIGHT))
    if sum(len(stroke.points) for stroke in full.strokes) > 2 * _MOST_STROKES:
        return full
    for height in _LOWER_HEIGHTS:
        lower = drawn((WIDTH, height))
        if lower == full:
            break
        if all(now <= before for now, before in zip(_faults(lower), _faults(full), strict=True)):
            return lower
    return full


def width_of(drawing: b.Drawing) -> float:
    """An estimate, in points."""
    xs = [x for stroke in drawing.strokes for x, _ in stroke.points]
    xs += [x for note in drawing.notes for x, _ in corners_of(note)]
    return max(xs, default=0) - min(xs, default=0) + 2 * _MARGIN


def _faults(drawing: b.Drawing) -> tuple[float, ...]:
    """How often words meet words, or lines; and the room that edges, and bars, lack."""
    boxes = [Box(*low, *high).grown(-0.5) for low, high in map(corners_of, drawing.notes)]
    lines = [line for stroke in drawing.strokes for line in _lines(stroke)]
    outlines = (stroke for stroke in drawing.strokes if stroke.pen in _OUTLINES)
    edges = [line for stroke in outlines for line in _lines(stroke)]
    bars = [
        (at, stroke.radius) for stroke in drawing.strokes if stroke.radius for at in stroke.points
    ]
    return (
        sum(first.overlaps(second) for first, second in combinations(boxes, 2)),
        sum(box.is_crossed_by(*line) for box in boxes for line in lines),
        sum(max(_SHORTEST_EDGE - math.dist(*edge), 0) for edge in edges),
        sum(
            max(radius + other_radius + _BAR_GAP - math.dist(first, second), 0)
            for (first, radius), (second, other_radius) in combinations(bars, 2)
        ),
    )


def _lines(stroke: b.Stroke) -> Iterator[tuple[b.Point, b.Point]]:
    if not stroke.radius:
        closing = stroke.points[:1] if stroke.pen in _OUTLINES else ()
        yield from pairwise((*stroke.points, *closing))
