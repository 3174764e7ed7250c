"""Sets a sketch out on the page: its scale, and the places of its dimensions and labels."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from calcdoc.chapters.exhibits import shapes
from calcdoc.chapters.exhibits.shapes import moved
from calcdoc.report import blocks as b
from calcdoc.report.widths import spans_width
from calcdoc.sheet.requests import Mark

# The most room that a sketch takes by itself, without its dimensions and labels.
WIDTH, HEIGHT = 330.0, 160.0
_TEXT = 8.6
_FORCE, _SPREAD, _THINNEST, _LANE = 26.0, 15.0, 7.0, 15.0
_WAYS = {"down": (0.0, -1.0), "up": (0.0, 1.0), "left": (-1.0, 0.0), "right": (1.0, 0.0)}
_OUTWARDS = _WAYS | {"below": _WAYS["down"], "above": _WAYS["up"], "on": (0.0, 0.0)}
# A mark's words, from its text and one of its values.
Words = Callable[[Mark, int | None], b.Spans]


@dataclass(slots=True)
class _Page:
    words: Words
    sizes: Sequence[float]
    greatest: float  # of the distributed loads, which is drawn `deepest`
    deepest: float
    forces: list[float] = field(default_factory=list)  # where each point load stands
    loads: list[tuple[Mark, float]] = field(default_factory=list)  # each with its height
    strokes: list[b.Stroke] = field(default_factory=list)
    notes: list[b.Note] = field(default_factory=list)

    def write(self, at: b.Point, text: b.Spans, way: b.Point, gap: float = 2.5) -> None:
        self.notes.append(b.Note(moved(at, way, gap), text, ((way[0] - 1) / 2, (way[1] - 1) / 2)))

    def edge(self, way: b.Point) -> float:
        """How far what is drawn so far reaches in this direction."""
        points = [point for stroke in self.strokes for point in stroke.points]
        for note in self.notes:
            points += corners_of(note)
        return max((x * way[0] + y * way[1] for x, y in points), default=0)

    def outwards(self, point: b.Point, ways: Sequence[str]) -> str:
        def distance(name: str) -> float:
            way = _OUTWARDS[name]
            return self.edge(way) - point[0] * way[0] - point[1] * way[1]

        return min(ways, key=distance)


def corners_of(note: b.Note) -> tuple[b.Point, b.Point]:
    """The lower left and the upper right of the room that its words take."""
    width = spans_width(note.text) * _TEXT
    x, y = note.at[0] + note.shift[0] * width, note.at[1] + note.shift[1] * _TEXT
    return (x, y), (x + width, y + _TEXT)


def set_out(
    marks: Sequence[Mark],
    stretch: float,
    words: Words,
    sizes: Sequence[float],
    room: b.Point = (WIDTH, HEIGHT),
) -> b.Drawing:
    """`sizes` are the sketch's values in SI units. Its points are scaled to fit the `room`."""
    xs, ys = zip(*((x, y * stretch) for mark in marks for x, y in mark.points), strict=True)
    scale = 1 / (max((max(xs) - min(xs)) / room[0], (max(ys) - min(ys)) / room[1]) or 1)
    marks = [
        mark._replace(
            points=tuple(
                ((x - min(xs)) * scale, (y * stretch - min(ys)) * scale) for x, y in mark.points
            )
        )
        for mark in marks
    ]
    spread = {sizes[index] for mark in marks if mark.kind == "spread" for index in mark.values}
    page = _Page(words, sizes, max(map(abs, spread), default=0), _SPREAD * (1 + (len(spread) > 1)))
    page.forces = [x for mark in marks if mark.kind == "force" for x, _ in mark.points]
    for kind in ("body", "support", "spread", "force"):
        for mark in marks:
            if kind == "body":
                _body(page, mark, scale)
            elif mark.kind == kind:
                {"support": _support, "spread": _spread, "force": _force}[kind](page, mark)
    labels = [mark for mark in marks if mark.kind == "label"]
    for mark in (one for one in labels if one.style not in ("left", "right")):
        page.write(
            mark.points[0], words(mark, next(iter(mark.values), None)), _OUTWARDS[mark.style]
        )
    taken = {one.style for one in labels}
    _dimensions(page, [mark for mark in marks if mark.kind == "dimension"], taken)
    for side in ("left", "right"):
        _callouts(page, [one for one in labels if one.style == side], _OUTWARDS[side])
    return b.Drawing(tuple(page.strokes), tuple(page.notes))


def _body(page: _Page, mark: Mark, scale: float) -> None:
    if mark.kind == "outline":
        page.strokes += shapes.hatching(mark.points) if mark.style == "hatch" else ()
        page.strokes.append(b.Stroke(mark.points, mark.style))
    elif mark.kind == "line":
        page.strokes.append(b.Stroke(mark.points, f"{mark.style} line"))
    elif mark.kind == "bars":
        page.strokes.append(
            b.Stroke(mark.points, "bar", max(page.sizes[mark.values[0]] * scale / 2, 1.6))
        )


def _support(page: _Page, mark: Mark) -> None:
    for point in mark.points:
        sides = (
            ("below", "left", "right")
            if page.edge(_WAYS["up"]) > page.edge(_WAYS["right"])
            else ("left", "right")
        )
        page.strokes += list(
            shapes.support(point, mark.style, _OUTWARDS[page.outwards(point, sides)])
        )


def _back(way: b.Point) -> b.Point:
    return -way[0], -way[1]


def _force(page: _Page, mark: Mark) -> None:
    way = _WAYS[mark.style]
    for point in mark.points:
        length, text = _FORCE, page.words(mark, mark.values[0])
        width = spans_width(text) * _TEXT
        spot = mark._replace(points=(moved(point, (1, 1), -1.5), moved(point, (1, 1), 1.5), point))
        length = max([length, *(top + 2 for other, top in page.loads if _overlap(spot, other))])
        # Where its value would run into another, its arrow is longer.
        while any(
            math.dist((0, note.at[1]), (0, moved(point, way, -length - 2.5)[1])) < _TEXT + 2
            and abs(note.at[0] - point[0]) < (width + spans_width(note.text) * _TEXT) / 2 + 2
            for note in page.notes * bool(way[1])
        ):
            length += _TEXT + 2
        page.strokes += shapes.arrow(point, way, length)
        page.write(moved(point, way, -length), text, _back(way))


def _spread(page: _Page, mark: Mark) -> None:
    """Where it changes sign, its arrows turn round. It stands on any load that it overlaps."""
    way, sizes = _WAYS[mark.style], [page.sizes[index] for index in mark.values]
    sign = -1 if max(sizes) <= 0 else 1
    depths = [_depth(page, sign * one, sizes[0] == sizes[1]) for one in sizes]
    lift = max((top for other, top in page.loads if _overlap(mark, other)), default=0)
    page.loads.append((mark, lift + max(depths) + _TEXT + 5))
    start, end = (moved(point, way, -lift) for point in mark.points[:2])
    page.strokes += [b.Stroke((start, end), "load")] * bool(lift)
    count = max(round(math.dist(start, end) / 14), 2)
    for share in (step / count for step in range(count + 1)):
        tip = _between(start, end, share)
        depth = depths[0] + share * (depths[1] - depths[0])
        if abs(depth) > 4:
            page.strokes += shapes.arrow(tip, way if depth > 0 else _back(way), abs(depth))
    tails = moved(start, way, -depths[0]), moved(end, way, -depths[1])
    page.strokes.append(b.Stroke(tails, "load"))
    if sizes[0] == sizes[1]:
        places = [_between(*tails, share) for share in (0.28, 0.72, 0.5, 0.12, 0.88)]
        clear = (one for one in places if all(abs(one[0] - x) > _FORCE for x in page.forces))
        place = next(clear, places[0])
        page.write(place, page.words(mark, mark.values[0]), _back(way))
        return
    for tail, index, depth in zip(tails, mark.values, depths, strict=True):
        if depth:
            page.write(tail, page.words(mark, index), _back(way) if depth > 0 else way)


def _between(start: b.Point, end: b.Point, share: float) -> b.Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _depth(page: _Page, size: float, is_even: bool) -> float:
    """To one scale for all of a sketch's loads, but never too thin for an arrow."""
    depth = page.deepest * size / (page.greatest or 1)
    return max(depth, _THINNEST) if is_even else depth


def _overlap(mark: Mark, other: Mark) -> bool:
    along = int(not _WAYS[mark.style][1])
    own, others = ([point[along] for point in one.points] for one in (mark, other))
    is_level = any(abs(a[1 - along] - c[1 - along]) < 1 for a in mark.points for c in other.points)
    shared = min(max(own), max(others)) - max(min(own), min(others))
    return mark.style == other.style and is_level and shared > 1


def _dimensions(page: _Page, marks: list[Mark], taken: set[str]) -> None:
    """Each goes in the nearest free lane outside the drawing, the shortest first."""
    sides: dict[str, list[Mark]] = {}
    for mark in sorted(marks, key=lambda one: round(math.dist(*one.points), 3)):
        (x_0, y_0), (x_1, y_1) = mark.points
        middle = (x_0 + x_1) / 2, (y_0 + y_1) / 2
        is_level, is_upright = abs(y_1 - y_0) < 1e-6, abs(x_1 - x_0) < 1e-6
        ways = (
            ["below", "above"]
            if is_level
            else [one for one in ("left", "right") if one not in taken] or ["left"]
        )
        fitting = ("below", "above") if is_level else ("left", "right")
        if mark.style != "on" and not (is_level or is_upright):
            _sloping(page, mark)
        elif mark.style == "on":
            page.strokes += shapes.dimension_line(*mark.points)
            page.write(
                middle,
                page.words(mark, mark.values[0]),
                _WAYS["right" if is_upright else "up"],
                3.5,
            )
        else:
            side = mark.style if mark.style in fitting else page.outwards(middle, ways)
            sides.setdefault(side, []).append(mark)
    edges = {side: page.edge(_OUTWARDS[side]) for side in sides}
    for side, own in sides.items():
        _in_lanes(page, own, _OUTWARDS[side], edges[side])


def _sloping(page: _Page, mark: Mark) -> None:
    (x_0, y_0), (x_1, y_1) = sorted(mark.points)
    length = math.dist(*mark.points)
    way = (y_1 - y_0) / length, (x_0 - x_1) / length
    asked = _OUTWARDS.get(mark.style, way)
    way = _back(way) if asked[0] * way[0] + asked[1] * way[1] < 0 else way
    ends = [moved(point, way, _LANE) for point in mark.points]
    for point, end in zip(mark.points, ends, strict=True):
        page.strokes.append(b.Stroke((moved(point, way, 2.5), moved(end, way, 2.5)), "faint"))
    page.strokes += shapes.dimension_line(*ends)
    middle = (ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2
    corner = math.copysign(1, way[0]), math.copysign(1, way[1])
    page.write(middle, page.words(mark, mark.values[0]), corner, 1.5)


def _in_lanes(page: _Page, marks: list[Mark], way: b.Point, edge: float) -> None:
    along = int(not way[1])
    lanes: list[list[tuple[float, float, Mark]]] = []
    for mark in marks:
        low, high = sorted(point[along] for point in mark.points)
        size = _TEXT if along else spans_width(page.words(mark, mark.values[0])) * _TEXT
        spare = max(size + 2 - (high - low), 0) / 2
        low, high = low - spare + 0.01, high + spare - 0.01
        free = (lane for lane in lanes if all(high < a or z < low for a, z, _ in lane))
        lane = next(free, None)
        if lane is None:
            lanes.append(lane := [])
        lane.append((low, high, mark))
    for lane in lanes:
        edge += _LANE if way[1] < 0 else 8
        texts = [page.words(mark, mark.values[0]) for _, _, mark in lane]
        for (_, _, mark), text in zip(lane, texts, strict=True):
            ends = [
                moved(one, way, edge - one[0] * way[0] - one[1] * way[1]) for one in mark.points
            ]
            for point, end in zip(mark.points, ends, strict=True):
                page.strokes.append(
                    b.Stroke((moved(point, way, 2.5), moved(end, way, 2.5)), "faint")
                )
            page.strokes += shapes.dimension_line(*ends)
            middle = (ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2
            page.write(middle, text, way if along else _WAYS["up"], 4 if along else 1.5)
        edge += max(map(spans_width, texts)) * _TEXT + 2 if along else _TEXT * (way[1] > 0)


def _callouts(page: _Page, marks: list[Mark], way: b.Point) -> None:
    """Beside the drawing, each with a leader. Those that are close move up, clear of each other."""
    x, free = way[0] * (page.edge(way) + 6), -math.inf
    for mark in sorted(marks, key=lambda one: one.points[0][1]):
        point = mark.points[0]
        free = max(point[1], free + _TEXT + 2.5)
        end = (x + 8 * way[0], free)
        page.strokes.append(b.Stroke((point, (x, point[1]), end), "thin"))
        page.write(end, page.words(mark, next(iter(mark.values), None)), way)
