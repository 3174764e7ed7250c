"""Tables, plots and figures, and the station at which series are worked."""

import io
from collections.abc import Sequence
from itertools import pairwise
from os import PathLike
from typing import Any

from calcdoc.axes.lookup import position_of, positions_of
from calcdoc.diagnostics import CalcError, doubt
from calcdoc.project.images import read_image
from calcdoc.sheet import listener, requests, sketches
from calcdoc.sheet.columns import carried_axes, require_same_rows
from calcdoc.units.quantity import alike, lift, numeric


def table(*columns: Any, caption: str = "", labels: Sequence[str] = (), name: str = "") -> None:
    """A numbered table with one column for each series or list."""
    listener.require_text(caption=caption, name=name)
    if not columns:
        raise CalcError("table() needs at least one column")
    _require_same_length(columns, "table")
    listener.current.asked(requests.Table(caption, name, _labels(labels, len(columns))), *columns)


def plot(
    x: Any,
    *curves: Any,
    limits: Any = (),
    caption: str = "",
    labels: Sequence[str] = (),
    name: str = "",
    points: bool = False,
) -> None:
    """A numbered plot of series against `x`. Each limit, a value or a series, is a dashed line.

    With `points`, the series have markers and no line.
    """
    listener.require_text(caption=caption, name=name)
    if not curves:
        raise CalcError("plot() needs a series to draw against the first")
    _require_same_length((x, *curves), "plot")
    if isinstance(x, list) and any(isinstance(one, str) for one in x):
        hint = "plot against a column of numbers, or list the values by name with table()"
        raise CalcError("plot() cannot draw against names", hint)
    if not points and _is_unordered(numeric(x).value):
        hint = "sort the rows, or draw them with points=True"
        doubt("the first series is in no order, so the line runs to and fro", hint)
    lines = [numeric(line) for line in (*curves, *_listed(limits))]
    for line in lines:
        alike(lines[0], line, "plot on one axis")
    request = requests.Plot(caption, name, _labels(labels, len(lines)), len(curves), bool(points))
    listener.current.asked(request, numeric(x), *lines)


def _is_unordered(values: Any) -> bool:
    """A closed curve or a few loops turn back seldom."""
    steps = [] if isinstance(values, float) else [b - a for a, b in pairwise(values.tolist())]
    return sum(a * b < 0 for a, b in pairwise(steps)) > max(10, len(steps) / 3)


def figure(image: Any, caption: str = "", name: str = "") -> None:
    """A numbered figure from a sketch, a Matplotlib figure, or a PNG, JPEG, GIF or SVG file."""
    listener.require_text(caption=caption, name=name)
    if isinstance(image, sketches.Sketch):
        sketches.show(image, caption, name)
        return
    if isinstance(image, str | PathLike):
        data = read_image(listener.current.folder_of(str(image)), str(image))
    else:
        data = _drawn(getattr(image, "figure", image))
    listener.current.asked(requests.Image(caption, name, data, isinstance(image, str | PathLike)))


def show_at(stations: Any, value: Any) -> None:
    """From here on, work each formula over these stations where they have this value.

    With the name of a case, work series of cases for that one.
    """
    _require_same_length((stations,), "show_at")
    axes = carried_axes(stations)
    if isinstance(value, str) and (named := [axis for axis in axes if axis.names]):
        axis = next((axis for axis in named if positions_of(value, axis.names)), named[0])
        case = position_of(value, axis.names, "there is no case")
        listener.current.asked(requests.Station(case, axes.index(axis)), stations)
        return
    index = next((i for i, station in enumerate(stations) if station == value), None)
    if index is None:
        raise CalcError(f"{value} is not one of the stations", f"they are {stations}")
    listener.current.asked(requests.Station(index, -1), stations)


def _drawn(drawing: Any) -> bytes:
    if not hasattr(drawing, "savefig"):
        raise CalcError(
            "figure() needs a sketch, the name of an image file, or a Matplotlib figure"
        )
    import matplotlib
    from matplotlib.font_manager import fontManager

    from calcdoc.project.fonts import shipped

    for font in shipped():
        fontManager.addfont(font.path)
    # Text in Matplotlib's default face takes the report's.
    settings: Any = {"font.family": [shipped()[0].family, "DejaVu Sans"]}
    for text in drawing.findobj(lambda artist: hasattr(artist, "set_fontfamily")):
        if text.get_fontfamily() == ["sans-serif"]:
            text.set_fontfamily(settings["font.family"])
    drawing.is_in_report = True
    buffer = io.BytesIO()
    # A fixed salt and no date give the same bytes on each build.
    with matplotlib.rc_context(settings | {"svg.hashsalt": "calcdoc", "svg.fonttype": "path"}):
        drawing.savefig(buffer, format="svg", metadata={"Date": None}, bbox_inches="tight")
    return buffer.getvalue()


def _listed(limits: Any) -> list[Any]:
    return list(limits) if isinstance(limits, list | tuple) else [limits]


def _require_same_length(columns: Sequence[Any], function: str) -> None:
    for position, column in enumerate(columns, 1):
        if isinstance(column, str | dict | set) or not hasattr(column, "__len__"):
            hint = 'name a caption, as in caption="..."' if isinstance(column, str) else ""
            raise CalcError(f"argument {position} of {function}() is not a series or a list", hint)
        if hasattr(column, "ndim"):
            lift(column)  # refuses an array of two dimensions
        if _rows(column) != _rows(columns[0]) or not len(column):
            raise CalcError(
                f"argument {position} of {function}() has {_rows(column)} values"
                + (f", but the first has {_rows(columns[0])}" if position > 1 else ""),
                "" if len(column) else "if a selection may be empty, put this line in an if",
            )
    require_same_rows(columns)


def _rows(column: Any) -> int:
    axes = carried_axes(column)
    return axes[-1].count if axes else len(column)


def _labels(labels: Sequence[str], count: int) -> tuple[str, ...]:
    if isinstance(labels, str) or len(labels) > count:
        raise CalcError(f"labels must be a list of at most {count} texts")
    for label in labels:
        listener.require_text(label=label)
    return (*labels, *[""] * (count - len(labels)))
