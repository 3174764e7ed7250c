"""A plot as SVG. Matplotlib takes longer to load and draw than a whole report takes to set."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from calcdoc.project.fonts import Font
from calcdoc.report import blocks as b
from calcdoc.report.boxes import Box
from calcdoc.resources import say
from calcdoc.writers.lettering import SIZE, Lettering, lettered
from calcdoc.writers.plot_labels import place_labels

# More stations than this are drawn as a plain curve.
MOST_MARKED = 40
_WIDTH, _LINE, _KEY, _WIDEST_BESIDE = 482.0, 12.5, 24.0, 105.0
_LOWEST, _TALLEST, _PER_CURVE = 135.0, 180.0, 9.0
_INK, _QUIET, _GRID, _LIMIT = "#16202b", "#55606b", "#d9dee4", "#9b1c1c"
_COLOURS = ("#c0701a", "#2a7f62", "#7a5195", "#4f93c9", "#55606b", "#8c6d31")
_BACKING = 'fill="#ffffff" fill-opacity="0.8"'
_DASHES = ("5 2.5", "1.5 2", "6 2 1.5 2")
_MARKERS = (
    "m-1.7 0a1.7 1.7 0 0 0 3.4 0a1.7 1.7 0 0 0-3.4 0",
    "m-1.5-1.5h3v3h-3z",
    "m0 2.2l2-3.6h-4z",
    "m0-2.2l2 3.6h-4z",
    "m0 2.2l2.2-2.2-2.2-2.2-2.2 2.2z",
    "m-2.1-.6h1.5v-1.5h1.2v1.5h1.5v1.2h-1.5v1.5h-1.2v-1.5h-1.5z",
)


@dataclass(frozen=True, slots=True)
class Scale:
    low: float
    high: float
    ticks: list[float]

    def place(self, value: float, start: float, end: float) -> float:
        return start + (value - self.low) / (self.high - self.low) * (end - start)


def scale_for(values: Sequence[float], margin: float, most: int, near_zero: bool) -> Scale:
    """With `near_zero`, it starts at zero if that costs little room."""
    finite = [one for one in values if math.isfinite(one)] or [0.0]
    low, high = min(finite), max(finite)
    size = max(abs(low), abs(high))
    spare = margin * (high - low) if high - low > 1e-9 * size else 0.05 * (size or 1)
    low, high = low - spare, high + spare
    low = 0 if near_zero and 0 < low < high / 3 else low
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(one * power for one in (1, 2, 2.5, 5, 10) if (high - low) / (one * power) <= most)
    counts = range(math.ceil(low / step), math.floor(high / step) + 1)
    return Scale(low, high, [count * step for count in counts])


def tick_text(value: float, decimal: str) -> str:
    number, _, power = f"{value + 0:.12g}".partition("e")
    raised = str(int(power or 0)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return number.replace(".", decimal).replace("-", "−") + f"×10{raised}" * bool(power)


@dataclass(frozen=True, slots=True)
class _Pen:
    colour: str
    line: str
    marker: str

    def draw(self, points: Sequence[b.Point], marked: Sequence[b.Point]) -> str:
        line = " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
        marks = "".join(f"M{x:.2f} {y:.2f}{self.marker}" for x, y in marked) if self.marker else ""
        stroke = f'<polyline points="{line}" fill="none" stroke="{self.colour}" {self.line}/>'
        # Points that stand alone are drawn larger than those along a line.
        edge = "" if self.line else f' stroke="{self.colour}" stroke-width="1.2"'
        dots = f'<path d="{marks}" fill="{self.colour}"{edge}/>' if marks else ""
        return stroke + dots if self.line else dots


def _pens(plot: b.Plot, accent: str) -> Iterator[_Pen]:
    colours, limits = (accent, *_COLOURS), 0
    for index, curve in enumerate(plot.curves):
        if curve.is_limit:
            yield _Pen(_LIMIT, f'stroke-dasharray="{_DASHES[limits % len(_DASHES)]}"', "")
            limits += 1
        else:
            marker = _MARKERS[index % len(_MARKERS)] if is_marked(curve) else ""
            line = "" if curve.is_points else 'stroke-width="1.2"'
            yield _Pen(colours[index % len(colours)], line, marker)


def is_marked(curve: b.Curve) -> bool:
    return not curve.is_limit and (curve.is_points or len(curve.values) <= MOST_MARKED)


def margins_of(plot: b.Plot) -> tuple[float, float]:
    """The room beyond the values, across and up, as shares of their ranges. Labels need more."""
    has_labels = any(curve.point_labels for curve in plot.curves)
    return (0.05, 0.14) if has_labels else (0.015, 0.05)


def _height_of(plot: b.Plot) -> float:
    """A few curves along a span need little. Points, and curves that turn back, need more."""
    for curve in plot.curves:
        x = list(curve.x or plot.x)
        if curve.is_points or sorted(x) not in (x, x[::-1]):
            return _TALLEST
    has_labels = any(curve.point_labels for curve in plot.curves)
    height = _LOWEST + _PER_CURVE * max(len(plot.curves) - 3, 0) + (2 * _LINE if has_labels else 0)
    return min(height, _TALLEST)


def _rule(start: b.Point, end: b.Point, colour: str, width: float) -> str:
    path = f"M{start[0]:.2f} {start[1]:.2f}L{end[0]:.2f} {end[1]:.2f}"
    return f'<path d="{path}" stroke="{colour}" stroke-width="{width}"/>'


def _fitted(text: Lettering, room: float) -> tuple[float, str]:
    """Its width, and the transform that keeps it within the room."""
    factor = min(room / (text.width or 1), 1)
    return text.width * factor, f" scale({factor:.3f})" * (factor < 1)


def _legend(entries: list[tuple[_Pen, Lettering]], height: float) -> tuple[list[str], float, float]:
    """Beside the plot or below it. Also gives the room that it takes at the right and the foot."""
    widest = min(max((text.width for _, text in entries), default=0), _WIDTH - 2 * _KEY)
    cell = _KEY + widest + 12
    if widest <= _WIDEST_BESIDE and len(entries) * _LINE < height:
        across, left, top, room = 1, _WIDTH - cell + 8, height - _LINE, (cell * bool(entries), 0.0)
    else:
        across = min(max(int(_WIDTH / cell), 1), len(entries))
        depth = math.ceil(len(entries) / across) * _LINE + 4
        left, top, room = (_WIDTH - across * cell + 12) / 2, -_LINE, (0.0, depth)
    parts = []
    for index, (pen, text) in enumerate(entries):
        x, y = left + index % across * cell, top - index // across * _LINE
        parts.append(pen.draw([(x, y + 2.6), (x + 18, y + 2.6)], [(x + 9, y + 2.6)]))
        parts.append(text.at(x + _KEY, y, _fitted(text, widest)[1]))
    return parts, *room


def _point_labels(
    plot: b.Plot,
    pens: Sequence[_Pen],
    points: Sequence[Sequence[b.Point]],
    frame: Box,
    fonts: tuple[Font, ...],
) -> tuple[list[str], int]:
    """`points` are each curve's, on the page. Also gives how many labels found no room."""
    placed, left_out = place_labels(plot, points, frame, lambda text: lettered(text, fonts).width)
    parts = []
    for label in placed:
        pen, box = pens[label.curve], label.box
        if label.leader:
            parts.append(_rule(label.point, label.leader, _QUIET, 0.4))
        if not pen.marker:
            parts.append(_Pen(pen.colour, "", _MARKERS[0]).draw([], [label.point]))
        size = f'width="{box.right - box.left:.2f}" height="{box.top - box.foot:.2f}"'
        parts.append(f'<rect x="{box.left:.2f}" y="{box.foot:.2f}" {size} {_BACKING}/>')
        text = lettered(label.text, fonts).at(box.left, box.foot + 0.2 * SIZE)
        parts.append(f'<g fill="{pen.colour}">{text}</g>')
    return parts, left_out


@lru_cache(maxsize=64)
def plot_svg(plot: b.Plot, accent: str, fonts: tuple[Font, ...], decimal: str) -> bytes:
    def labels(scale: Scale) -> list[Lettering]:
        return [lettered((b.Span(tick_text(one, decimal)),), fonts) for one in scale.ticks]

    pens = list(_pens(plot, accent))
    named = [(pen, one.label) for pen, one in zip(pens, plot.curves, strict=True) if pens[1:]]
    entries = [(pen, lettered(label, fonts)) for pen, label in named if label]
    height, (x_margin, y_margin) = _height_of(plot), margins_of(plot)
    legend, beside, below = _legend(entries, height)
    across = scale_for([x for curve in plot.curves for x in curve.x or plot.x], x_margin, 8, False)
    up = scale_for([y for curve in plot.curves for y in curve.values], y_margin, 7, True)
    left = max(one.width for one in labels(up)) + 9 + _LINE * bool(plot.y_label)
    right = _WIDTH - max(beside + 4, labels(across)[-1].width / 2)
    foot, top = 17 + _LINE * bool(plot.x_label), height - 5
    parts, numbers = [], []
    for value, text in zip(across.ticks, labels(across), strict=True):
        x = across.place(value, left, right)
        parts += [
            _rule((x, foot), (x, top), _GRID, 0.4),
            _rule((x, foot), (x, foot - 3), _QUIET, 0.6),
        ]
        numbers.append(text.at(x - text.width / 2, foot - 4 - SIZE))
    for value, text in zip(up.ticks, labels(up), strict=True):
        y = up.place(value, foot, top)
        parts.append(_rule((left, y), (right, y), *((_GRID, 0.4) if value else (_QUIET, 0.6))))
        parts.append(_rule((left - 3, y), (left, y), _QUIET, 0.6))
        numbers.append(text.at(left - 6 - text.width, y - 0.32 * SIZE))
    parts += [_rule((left, foot), end, _QUIET, 0.6) for end in ((left, top), (right, foot))]
    parts.append(f'<g fill="{_QUIET}">{"".join(numbers)}</g>')
    points = [
        [
            (across.place(x, left, right), up.place(y, foot, top))
            for x, y in zip(curve.x or plot.x, curve.values, strict=True)
        ]
        for curve in plot.curves
    ]
    for pen, curve_points in zip(pens, points, strict=True):
        for is_finite, run in groupby(curve_points, lambda point: math.isfinite(sum(point))):
            stretch = list(run)
            parts += [pen.draw(stretch, stretch)] if is_finite else []
    point_labels, left_out = _point_labels(plot, pens, points, Box(left, foot, right, top), fonts)
    parts += point_labels
    if left_out:
        below += _LINE
        note = lettered((b.Span(say("labels_left_out", count=left_out)),), fonts)
        parts.append(f'<g fill="{_QUIET}">{note.at(left, 3.5 - below)}</g>')
    x_label, y_label = lettered(plot.x_label, fonts), lettered(plot.y_label, fonts)
    width, fit = _fitted(x_label, right - left)
    parts.append(x_label.at((left + right - width) / 2, 3.5, fit))
    width, fit = _fitted(y_label, top - foot)
    parts.append(y_label.at(SIZE, (foot + top - width) / 2, f" rotate(90){fit}"))
    whole = height + below
    size = f'width="{_WIDTH}pt" height="{whole}pt" viewBox="0 {-height} {_WIDTH} {whole}"'
    group = f'<g transform="scale(1 -1)" fill="{_INK}" stroke-linejoin="round">'
    body = "".join([*parts, *legend])
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{group}{body}</g></svg>'.encode()
