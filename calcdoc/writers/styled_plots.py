"""A plot as SVG, drawn by Matplotlib for a project that has a style sheet of its own."""

import io
import re
import threading
from functools import lru_cache
from pathlib import Path
from typing import Any

from calcdoc.maths.marks import notation as n
from calcdoc.project.fonts import Font, drawable, stand_in
from calcdoc.report import blocks as b
from calcdoc.report.boxes import Box
from calcdoc.report.widths import spans_width
from calcdoc.resources import house, say
from calcdoc.writers.lettering import SIZE, lettered
from calcdoc.writers.plot_labels import PlacedLabel, place_labels
from calcdoc.writers.plots import is_marked, margins_of

# Matplotlib's settings are shared by all threads.
_DRAWING = threading.Lock()
_MARKERS = "os^vDx"
_DASHES = ((0, (5, 2.5)), (0, (1.5, 2)), (0, (6, 2, 1.5, 2)))


def styled_svg(plot: b.Plot, colour: str, fonts: tuple[Font, ...], styles: list[Path]) -> bytes:
    # A firm's style goes on top of ours. Its text is here only so that an edit draws afresh.
    sheets = tuple((path, path.read_bytes()) for path in styles)
    with _DRAWING:
        return _draw(plot, colour, fonts, sheets, house().decimal)


@lru_cache(maxsize=64)
def _draw(
    plot: b.Plot,
    colour: str,
    fonts: tuple[Font, ...],
    sheets: tuple[tuple[Path, bytes], ...],
    decimal: str,
) -> bytes:
    import matplotlib.style
    from matplotlib.figure import Figure
    from matplotlib.font_manager import fontManager

    for font in fonts:
        fontManager.addfont(font.path)
    families = {"font.family": list(dict.fromkeys(font.family for font in fonts))}
    with matplotlib.style.context([*(path for path, _ in sheets), families], after_reset=True):
        figure = Figure()
        axes = figure.add_subplot()
        handles, limits = [], 0
        for index, curve in enumerate(plot.curves):
            if curve.is_limit:
                style = {"color": "#9b1c1c", "linestyle": _DASHES[limits % 3], "linewidth": 1}
                limits += 1
            else:
                style = {"marker": _MARKERS[index % len(_MARKERS)] if is_marked(curve) else ""}
                style |= {"linestyle": ""} if curve.is_points else {}
            handles += axes.plot(curve.x or plot.x, curve.values, **style)  # type: ignore[arg-type]
        handles[0].set_color(colour)
        has_labels = any(curve.point_labels for curve in plot.curves)
        if has_labels:
            axes.margins(*margins_of(plot))
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(
                lambda number, _: f"{round(number, 14) + 0:g}".replace(".", decimal).replace(
                    "-", "−"
                )
            )
        low, high = axes.get_ylim()
        if 0 < low < high / 3:
            axes.set_ylim(0, high)
        elif low < 0 < high:
            axes.axhline(0, color="#55606b", linewidth=0.6, zorder=1.8)
        axes.set_xlabel(_label(plot.x_label, fonts))
        axes.set_ylabel(_label(plot.y_label, fonts))
        named = [(h, _label(c.label, fonts)) for h, c in zip(handles, plot.curves, strict=True)]
        named = [(handle, label) for handle, label in named if label]
        if len(plot.curves) > 1 and named:
            longest = max(spans_width(curve.label) for curve in plot.curves)
            below = {"loc": "outside lower center", "ncols": max(int(50 / (longest + 5)), 1)}
            place: dict[str, Any] = below if longest > 12 else {"loc": "outside right upper"}
            figure.legend(*zip(*named, strict=True), **place)
        if has_labels:
            _label_points(plot, axes, handles, fonts)
        buffer = io.BytesIO()
        figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    return buffer.getvalue()


def _label_points(plot: b.Plot, axes: Any, handles: list[Any], fonts: tuple[Font, ...]) -> None:
    """The layout is settled first, as the labels are placed in points of the page."""
    from matplotlib.transforms import Affine2D

    figure = axes.figure
    on_page = Affine2D().scale(1 / 72) + figure.dpi_scale_trans

    def placed() -> tuple[list[PlacedLabel], int]:
        figure.draw_without_rendering()
        to_page = axes.transData + on_page.inverted()
        points = [[*map(tuple, to_page.transform(line.get_xydata()).tolist())] for line in handles]
        frame = Box(*on_page.inverted().transform(axes.bbox.get_points()).ravel().tolist())
        return place_labels(plot, points, frame, lambda text: lettered(text, fonts).width)

    labels, left_out = placed()
    if left_out:  # the note takes room from the plot, which may leave out more
        note = axes.set_title(say("labels_left_out", count=left_out), loc="left", size=SIZE)
        labels, left_out = placed()
        note.set_text(say("labels_left_out", count=left_out) if left_out else "")
    figure.set_layout_engine("none")
    axes.set_autoscale_on(False)
    for label in labels:
        colour, corner = handles[label.curve].get_color(), (label.box.left, label.box.foot)
        if label.leader:
            ends = zip(label.point, label.leader, strict=True)
            axes.plot(*ends, color="#55606b", linewidth=0.4, marker="", transform=on_page)
        if not is_marked(plot.curves[label.curve]):
            axes.plot(*label.point, color=colour, marker="o", transform=on_page)
        text = _label(label.text, fonts)
        axes.text(*corner, text, color=colour, size=SIZE, va="bottom", transform=on_page)


def _label(spans: b.Spans, fonts: tuple[Font, ...]) -> str:
    text = "".join(
        f"${_mathtext(span.math)}$" if span.math else span.text.replace("$", r"\$")
        for span in spans
    )
    known = drawable(fonts)
    return "".join(c if c in known else stand_in(c) for c in text)


def _mathtext(node: n.Node | None) -> str:
    match node:
        case n.Letter(text) | n.Digits(text):
            return text
        case n.Word(text) | n.Sign(text):
            safe = re.sub(r"[\\^~]", " ", text).replace("−", "-")
            escaped = re.sub(r"([{}$%_# ])", r"\\\1", safe) or r"\,"
            is_operator = isinstance(node, n.Sign) and node.role not in ("prefix", "tight")
            return escaped if is_operator else rf"\mathrm{{{escaped}}}"
        case n.Gap(width):
            return r"\," if width else ""
        case n.Row(items) | n.Stack(items):
            return "".join(map(_mathtext, items))
        case n.Fraction(above, below):
            return rf"\frac{{{_mathtext(above)}}}{{{_mathtext(below)}}}"
        case n.Root(body, index):
            return rf"\sqrt{f'[{_mathtext(index)}]' if index else ''}{{{_mathtext(body)}}}"
        case n.Script(base, sub, sup, primes):
            upper = r"\prime " * primes + _mathtext(sup)
            lower = f"_{{{_mathtext(sub)}}}" if sub else ""
            return _mathtext(base) + lower + (f"^{{{upper}}}" if upper else "")
        case n.Fence(left, right, body):
            return _mathtext(n.row(*(n.Word(left), body, n.Word(right))))
        case n.Accent(base, mark):
            return rf"\{mark}{{{_mathtext(base)}}}"
        case n.Styled("aside", body):
            return _mathtext(body)
    return ""
