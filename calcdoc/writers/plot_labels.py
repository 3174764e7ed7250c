"""Finds room for the labels of a plot's points: inside its frame, and clear of each other."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcdoc.report import blocks as b
from calcdoc.report.boxes import Box
from calcdoc.writers.lettering import SIZE

# How far a label may stand from its point. Beyond the first, a leader joins them.
_DISTANCES = (4.0, 11.0, 20.0, 32.0, 46.0)
_SIDEWAYS = ((1, 0), (-1, 0))
_MARKER, _CLEARANCE = 2.6, 1.2
_CROSSING_COST = 25.0  # as a distance: a label would sooner move that far than lie on a line
_MOST_LABELS = 80  # no plot has room for more
_Line = tuple[b.Point, b.Point]


@dataclass(frozen=True, slots=True)
class PlacedLabel:
    """It names a `point` of the curve at this index. Any leader runs from there to `leader`."""

    curve: int
    text: b.Spans
    point: b.Point
    box: Box
    leader: b.Point | None


def place_labels(
    plot: b.Plot,
    points: Sequence[Sequence[b.Point]],
    frame: Box,
    width_of: Callable[[b.Spans], float],
) -> tuple[list[PlacedLabel], int]:
    """`points` are each curve's, on the page. Also gives how many labels found no room."""
    # Curves that have the same label at the same point share it.
    wanted: dict[tuple[b.Point, b.Spans], int] = {}
    for index, curve in enumerate(plot.curves):
        for given in curve.point_labels:
            if _is_finite(point := points[index][given.index]):
                wanted.setdefault((point, given.text), index)
    if not wanted:
        return [], 0
    markers, lines = [point for point, _ in wanted], list[_Line]()
    for curve, curve_points in zip(plot.curves, points, strict=True):
        if curve.is_points:
            markers += filter(_is_finite, curve_points)
        else:
            lines += (line for line in pairwise(curve_points) if all(map(_is_finite, line)))
    markers = list(dict.fromkeys(markers))
    middle = (frame.left + frame.right) / 2, (frame.foot + frame.top) / 2
    # The outermost points matter most, so they choose first.
    order = sorted(wanted, key=lambda key: -_remoteness(key[0], markers))
    placed: list[PlacedLabel] = []
    for point, text in order[:_MOST_LABELS]:
        index, width = wanted[point, text], width_of(text)
        reach = Box(point[0] - width, point[1] - SIZE, point[0] + width, point[1] + SIZE)
        reach = reach.grown(_DISTANCES[-1] + _MARKER)
        near_markers = [marker for marker in markers if reach.holds(marker) and marker != point]
        near_lines = [line for line in lines if reach.is_crossed_by(*line)]
        ways = _ways(plot.curves[index].is_points, point[1] >= middle[1])
        best, least = None, math.inf
        for distance, box in _places(point, width, ways):
            if distance >= least:
                break
            leader = box.grown(0.8).nearest_to(point) if distance > _DISTANCES[0] else None
            label = PlacedLabel(index, text, point, box, leader)
            if _has_room(label, frame, placed, near_markers):
                is_crossed = any(box.grown(0.8).is_crossed_by(*line) for line in near_lines)
                cost = distance + _CROSSING_COST if is_crossed else distance
                if cost < least:
                    best, least = label, cost
        if best:
            placed.append(best)
    return placed, len(wanted) - len(placed)


def _is_finite(point: b.Point) -> bool:
    return math.isfinite(sum(point))


def _remoteness(point: b.Point, markers: Sequence[b.Point]) -> float:
    """Its distance from the centre of the first markers, which is as good as that of all."""
    xs, ys = zip(*markers[:_MOST_LABELS], strict=True)
    return math.dist(point, (sum(xs) / len(xs), sum(ys) / len(ys)))


def _ways(is_lone_point: bool, is_high: bool) -> tuple[tuple[int, int], ...]:
    """The directions to try, in order: beside a lone point, and outside the peak of a line."""
    out = 1 if is_high else -1
    outside, inside = (((0, up), (1, up), (-1, up)) for up in (out, -out))
    return (*_SIDEWAYS, *outside, *inside) if is_lone_point else (*outside, *inside, *_SIDEWAYS)


def _places(
    point: b.Point, width: float, ways: Sequence[tuple[int, int]]
) -> Iterator[tuple[float, Box]]:
    for distance in _DISTANCES:
        for across, up in ways:
            step = distance / math.hypot(across, up)
            left = point[0] + across * step + (across - 1) * width / 2
            foot = point[1] + up * step + (up - 1) * SIZE / 2
            yield distance, Box(left, foot, left + width, foot + SIZE)


def _has_room(
    label: PlacedLabel, frame: Box, placed: Sequence[PlacedLabel], markers: Sequence[b.Point]
) -> bool:
    room = label.box.grown(_CLEARANCE)
    if not (frame.holds((room.left, room.foot)) and frame.holds((room.right, room.top))):
        return False
    for other in placed:
        if room.overlaps(other.box):
            return False
        if other.leader and room.is_crossed_by(other.point, other.leader):
            return False
        if label.leader and other.box.is_crossed_by(label.point, label.leader):
            return False
    # With no leader, it must be plain which point it names.
    clear = _MARKER if label.leader else _DISTANCES[0] + _CLEARANCE
    others = [marker for marker in markers if math.dist(marker, label.point) > _CLEARANCE]
    if label.leader and any(_is_on_leader(marker, label.point, label.leader) for marker in others):
        return False
    return not any(map(label.box.grown(clear).holds, others))


def _is_on_leader(marker: b.Point, point: b.Point, end: b.Point) -> bool:
    """Then the label would seem to be that marker's."""
    length = math.dist(point, end)
    way = (end[0] - point[0]) / length, (end[1] - point[1]) / length
    offset = marker[0] - point[0], marker[1] - point[1]
    along = offset[0] * way[0] + offset[1] * way[1]
    return _CLEARANCE < along < length and abs(offset[0] * way[1] - offset[1] * way[0]) < _MARKER
