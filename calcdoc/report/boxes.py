"""Upright rectangles on the page, in points with y upwards: the room that words take."""

from __future__ import annotations

from typing import NamedTuple

from calcdoc.report.blocks import Point


class Box(NamedTuple):
    left: float
    foot: float
    right: float
    top: float

    def grown(self, by: float) -> Box:
        return Box(self.left - by, self.foot - by, self.right + by, self.top + by)

    def holds(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.foot <= point[1] <= self.top

    def overlaps(self, other: Box) -> bool:
        is_across = self.left < other.right and other.left < self.right
        return is_across and self.foot < other.top and other.foot < self.top

    def nearest_to(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.foot), self.top)

    def is_crossed_by(self, start: Point, end: Point) -> bool:
        """Whether any of this straight line lies inside it."""
        (x_0, y_0), (x_1, y_1) = start, end
        if not self.overlaps(Box(min(x_0, x_1), min(y_0, y_1), max(x_0, x_1), max(y_0, y_1))):
            return False
        sides = [
            (x_1 - x_0) * (y - y_0) - (y_1 - y_0) * (x - x_0)
            for x in (self.left, self.right)
            for y in (self.foot, self.top)
        ]
        return min(sides) <= 0 <= max(sides)
