"""Plots and figures."""

import io
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from os import PathLike
from string import ascii_lowercase
from typing import Any

from calcdoc.diagnostics import CalcError, doubt
from calcdoc.project.images import read_image
from calcdoc.sheet import listener, requests, sketches
from calcdoc.sheet.columns import carried_axes, require_same_rows
from calcdoc.sheet.exhibits import padded_labels, require_same_length, row_count
from calcdoc.units import dimensions as d
from calcdoc.units.labels import as_text
from calcdoc.units.quantity import Quantity, alike, lift, make, numeric

_ON_ONE_AXIS = "plot on one axis"
_SAME_CASES = "give both the same cases, in the same order"
# In metres. The widest is the text of a Letter page.
_NARROWEST, _WIDEST = 0.010, 0.181
_LEAST_SHARE = 0.05


def plot(
    x: Any,
    *curves: Any,
    limits: Any = (),
    caption: str = "",
    labels: Sequence[str] = (),
    name: str = "",
    points: bool = False,
    peaks: bool = False,
) -> None:
    """A numbered plot of series against `x`. Each limit, a value or a series, is a dashed line.

    A pair `(xs, ys)` is a curve with its own x values. Named cases are points, with their names.
    With `points`, no series has a line. With `peaks`, each has its greatest and least value.
    """
    listener.require_text(caption=caption, name=name)
    opens_with_pair = _is_pair_of_series(x)
    if opens_with_pair:
        x, curves = x[0], (x, *curves)
    if not curves:
        raise CalcError("plot() needs a series to draw against the first")
    are_pairs = [_is_pair(curve, x, curves) for curve in curves]
    # The plot's x stands in for each pair, so that an error counts the arguments as they are.
    columns = [x if is_pair else curve for curve, is_pair in zip(curves, are_pairs, strict=True)]
    require_same_length(columns if opens_with_pair else (x, *columns), "plot")
    if isinstance(x, list) and any(isinstance(item, str) for item in x):
        hint = "plot against a column of numbers, or list the values by name with table()"
        raise CalcError("plot() cannot draw against names", hint)

    across = numeric(x)
    values = [] if opens_with_pair else [across]
    drawn: list[tuple[Quantity, Quantity]] = []
    pairs: list[int] = []
    for position, (curve, is_pair) in enumerate(zip(curves, are_pairs, strict=True), len(values)):
        drawn.append(_checked_pair(curve, position) if is_pair else (across, numeric(curve)))
        values += drawn[-1] if is_pair else drawn[-1][1:]
        pairs += [position] if is_pair else []
    bounds = [numeric(limit) for limit in _listed(limits)]
    shared = [ys for (_, ys), is_pair in zip(drawn, are_pairs, strict=True) if not is_pair]
    for line in (*shared, *bounds) if shared else ():
        alike(shared[0], line, _ON_ONE_AXIS)
    if pairs:
        _require_same_axes(across, drawn, bounds)
    _warn_of_false_lines(drawn, points)
    titles = padded_labels(labels, len(curves) + len(bounds))
    request = requests.Plot(
        caption, name, titles, len(curves), bool(points), tuple(pairs), bool(peaks)
    )
    listener.current.asked(request, *values, *bounds)


def _case_names(series: Any) -> tuple[str, ...]:
    """The names of its load cases, if it has any. The rows of a data file are stations."""
    return tuple(name for axis in carried_axes(series) if axis.is_of_cases for name in axis.names)


def _is_series(thing: Any) -> bool:
    return hasattr(thing, "__len__") and not isinstance(thing, str)


def _is_pair_of_series(thing: Any) -> bool:
    return isinstance(thing, tuple | list) and len(thing) == 2 and any(map(_is_series, thing))


def _is_plain_curve(thing: Any) -> bool:
    return not isinstance(thing, tuple) and not _is_pair_of_series(thing)


def _is_pair(curve: Any, x: Any, curves: Sequence[Any]) -> bool:
    """Two single values are one point, unless they can be read as a series over two stations."""
    if _is_pair_of_series(curve):
        return True
    if not isinstance(curve, tuple) or len(curve) != 2:
        return False
    if not _is_series(x) or row_count(x) != 2:
        return True
    model = next((other for other in curves if _is_plain_curve(other)), curve)
    try:
        alike(_largest(numeric(model)), _largest(numeric(curve)), _ON_ONE_AXIS)
    except CalcError:
        return True
    return False


def _checked_pair(pair: Any, position: int) -> tuple[Quantity, Quantity]:
    """A single value in it goes with each value of the other half."""
    where = f"argument {position + 1} of plot()"
    xs, ys = map(numeric, pair)
    counts = [row_count(half) for half in (xs, ys) if _is_series(half)]
    if 0 in counts:
        raise CalcError(f"{where} is empty", "if a selection may be empty, put this line in an if")
    if len(set(counts)) > 1:
        raise CalcError(f"{where} has {counts[0]} x values, but {counts[1]} y values")
    require_same_rows(pair)
    ys = _in_order_of(xs, ys)
    if _have_other_cases(xs, ys):
        raise CalcError(f"in {where}, {_other_cases(xs, ys)}", _SAME_CASES)
    return xs, ys


def _in_order_of(xs: Quantity, ys: Quantity) -> Quantity:
    """Axes that met in another order are put in that of the x values."""
    ours, theirs = carried_axes(xs), carried_axes(ys)
    if ours == theirs or set(ours) != set(theirs):
        return ys
    from calcdoc.axes.labelled import bare, labelled, spread

    values = labelled(spread(bare(ys.value), theirs, ours), ours)
    return numeric(make(values, ys.dimensions, ys.unit, ys.stated))


def _have_other_cases(xs: Quantity, ys: Quantity) -> bool:
    return len({names for names in map(_case_names, (xs, ys)) if names}) > 1


def _other_cases(xs: Quantity, ys: Quantity) -> str:
    across, up = (", ".join(_case_names(half)) for half in (xs, ys))
    return f"x has the cases {across}, but y has {up}"


def _numbers(values: Quantity) -> list[float]:
    return [values.value] if isinstance(values.value, float) else values.value.tolist()


def _largest(values: Quantity) -> Quantity:
    """One value that stands for a series of any length, where only its kind matters."""
    size = max(_numbers(values), key=abs, default=0.0)
    return numeric(make(size, values.dimensions, values.unit, values.stated))


def _require_same_axes(
    x: Quantity, drawn: Sequence[tuple[Quantity, Quantity]], limits: Sequence[Quantity]
) -> None:
    across, up = zip(*drawn, strict=True)
    for axis, members in (("x", (x, *across)), ("y", (*up, *limits))):
        model = _largest(members[0])
        for member in map(_largest, members):
            try:
                shared = alike(model, member, f"plot on the {axis} axis")
            except CalcError as error:
                error.hint = "a pair is (x values, y values), each of the same kind as the plot's"
                raise
            model = shared if shared.dimensions != d.NONE or shared.unit else member
    for limit in filter(_is_series, limits):
        if row_count(limit) != row_count(x):
            raise CalcError(f"a limit has {row_count(limit)} values, but x has {row_count(x)}")


def _warn_of_false_lines(drawn: Sequence[tuple[Quantity, Quantity]], are_points: bool) -> None:
    for xs, ys in drawn:
        is_named = _case_names(xs) or _case_names(ys)
        if not is_named and xs is not drawn[0][0]:  # a pair's members and named rows are points
            is_named = next((axis.names for axis in carried_axes(ys)), ())
        if _have_other_cases(xs, ys):
            doubt(f"{_other_cases(xs, ys)}, so the points have no names", _SAME_CASES)
            return
        is_one_value_each = is_named and len(is_named) == len(_numbers(ys))
        if not are_points and not is_one_value_each and _is_unordered(_numbers(xs)):
            which = "the first series is" if xs is drawn[0][0] else "the x values of a pair are"
            hint = "sort the rows, or draw them with points=True"
            doubt(f"{which} in no order, so the line runs to and fro", hint)
            return


def _is_unordered(values: Sequence[float]) -> bool:
    """A closed curve or a few loops turn back seldom."""
    steps = [after - before for before, after in pairwise(values)]
    return sum(first * second < 0 for first, second in pairwise(steps)) > max(10, len(steps) / 3)


def _listed(things: Any) -> list[Any]:
    return list(things) if isinstance(things, list | tuple) else [things]


def figure(image: Any, caption: str = "", name: str = "", width: Any = None) -> None:
    """A numbered figure from a sketch, a Matplotlib figure, or a PNG, JPEG, GIF or SVG file.

    A list of them is set side by side. `width` is a length, or a share of the text's width.
    """
    listener.require_text(caption=caption, name=name)
    size = None if width is None else _checked_width(width)
    parts = [_requested(part) for part in _listed(image)]
    if not 0 < len(parts) <= len(ascii_lowercase):
        raise CalcError(f"a figure has 1 to {len(ascii_lowercase)} parts, but got {len(parts)}")
    values = [value for _, part_values in parts for value in part_values]
    if size is None and len(parts) == 1:
        listener.current.asked(replace(parts[0][0], caption=caption, name=name), *values)
        return
    panels = tuple(requests.Panel(part, len(part_values)) for part, part_values in parts)
    listener.current.asked(requests.Panels(caption, name, panels, size), *values)


def _checked_width(width: Any) -> requests.Width:
    hint = "give a length, as width=80 * mm, or a share of the text's width, as width=0.5"
    size = None if isinstance(width, bool) else lift(width)
    if size is None or not isinstance(size.value, float):
        raise CalcError(f"the width of a figure must be one number, but is {width!r}", hint)
    if size.dimensions == d.LENGTH:
        if not _NARROWEST <= size.value <= _WIDEST:
            limits = f"{_NARROWEST * 1000:g} mm to {_WIDEST * 1000:g} mm"
            raise CalcError(f"the width of a figure must be from {limits}, but is {width}", hint)
        return requests.Width(size.value, is_share=False)
    if size.dimensions != d.NONE or as_text(size.unit or ()) not in ("", "%"):
        raise CalcError(f"the width of a figure cannot be {size.kind}", hint)
    if not _LEAST_SHARE <= size.value <= 1:
        message = f"a figure's share of the width must be from {_LEAST_SHARE} to 1, but is {width}"
        raise CalcError(message, hint)
    return requests.Width(size.value, is_share=True)


def _requested(image: Any) -> tuple[requests.Image | requests.Sketch, Sequence[Any]]:
    """One picture with no caption, and the values that it shows."""
    if isinstance(image, sketches.Sketch):
        return sketches.as_request(image)
    if isinstance(image, str | PathLike):
        data = read_image(listener.current.folder_of(str(image)), str(image))
        return requests.Image("", "", data, is_file=True), ()
    return requests.Image("", "", _drawn(getattr(image, "figure", image)), is_file=False), ()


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
