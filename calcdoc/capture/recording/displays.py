"""What Jupyter would display of an object from another library, as plain data."""

import re
import sys
from typing import Any

from calcdoc import limits
from calcdoc.capture.recording.freezing import freeze
from calcdoc.project.images import image_format
from calcdoc.project.notebooks.markup import as_markdown
from calcdoc.sheet.figures import figure
from calcdoc.transcript.requests import Frame, Latex
from calcdoc.transcript.values import Thing, Value

_FIGURES = 5


def _is_from(thing: Any, package: str) -> bool:
    return any(kind.__module__.partition(".")[0] == package for kind in type(thing).__mro__)


def foreign(thing: Any) -> Latex | Frame | None:
    if "pandas" in sys.modules and _is_from(thing, "pandas"):
        return _frame(thing)
    if "sympy" in sys.modules and _holds_sympy(thing, 2):
        return _mathematics(thing)
    return None


def _holds_sympy(thing: Any, depth: int) -> bool:
    if type(thing) in (list, tuple, dict, set) and depth and len(thing) < 100:
        return any(
            _holds_sympy(one, depth - 1) for one in [*thing, *getattr(thing, "values", list)()]
        )
    return hasattr(type(thing), "free_symbols") and _is_from(thing, "sympy")


def _mathematics(thing: Any) -> Latex:
    sympy = sys.modules["sympy"]

    latex = sympy.latex(thing, mat_str="bmatrix", mat_delim="", min=-3, max=9)
    latex = re.sub(
        r"\d+\.\d{5,}", lambda one: f"{float(one[0]):.{max(_FIGURES, one[0].index('.'))}g}", latex
    )
    parts = thing if isinstance(thing, tuple) else (thing,)
    return Latex(latex, all(getattr(one, "is_Symbol", False) for one in parts))


def _frame(thing: Any) -> Frame | None:
    pandas = sys.modules["pandas"]
    caption = ""
    if type(thing).__name__ == "Styler":
        thing, caption = thing.data, str(thing.caption or "")
    if isinstance(thing, pandas.Series):
        thing = thing.to_frame("" if thing.name is None else thing.name)
    if not isinstance(thing, pandas.DataFrame):
        return None
    count, half = len(thing), limits.FRAME_ROWS // 2
    rows = thing.iloc[[*range(half), *range(count - half, count)]] if count > 2 * half else thing
    columns = [(_title(name), rows.iloc[:, index]) for index, name in enumerate(rows.columns)]
    if list(rows.index) != list(range(count)) or any(rows.index.names):
        levels = enumerate(rows.index.names)
        columns[:0] = [(_title(name), rows.index.get_level_values(n)) for n, name in levels]
    cells = tuple(tuple(map(_cell, values)) for _, values in columns)
    return Frame(tuple(title for title, _ in columns), cells, count, caption)


def _title(name: Any) -> str:
    return (
        " ".join(map(_title, name)).strip()
        if isinstance(name, tuple)
        else ""
        if name is None
        else str(name)
    )


def _cell(thing: Any) -> Value | None:
    pandas = sys.modules["pandas"]
    if any(thing is one for one in (None, pandas.NA, pandas.NaT)) or (
        isinstance(thing, float) and thing != thing
    ):
        return None
    value = freeze(thing)
    return str(thing) if isinstance(value, Thing) else value


def rich(thing: Any) -> str | bytes | None:
    """Markdown or an image, from the methods that Jupyter asks."""
    for kind in ("markdown", "latex", "png", "jpeg", "svg", "html"):
        method = getattr(type(thing), f"_repr_{kind}_", None)
        data = method(thing) if method else None
        data = data[0] if isinstance(data, tuple) else data
        if data is None:
            continue
        if kind in ("markdown", "latex", "html"):
            return as_markdown(re.sub(r"^\$(\\displaystyle.*)\$$", r"$$\1$$", data, flags=re.S))
        image = thing.data if isinstance(getattr(thing, "data", None), bytes) else data
        image = image.encode() if isinstance(image, str) else image
        if image_format(image):
            return bytes(image)
    return None


def is_figure(thing: Any) -> bool:
    return hasattr(type(thing), "savefig") and _is_from(thing, "matplotlib")


def show_figure(drawing: Any) -> None:
    """Once, and with its title as the caption."""
    if getattr(drawing, "is_in_report", False) or not (drawing.axes or drawing.artists):
        return
    titles = [drawing._suptitle] if drawing.get_suptitle() else [one.title for one in drawing.axes]
    titles = [one for one in titles if one.get_text()]
    caption = " ".join(titles[0].get_text().split()) if len(titles) == 1 else ""
    if len(drawing.axes) > 1 and not drawing.get_suptitle():
        caption = ""
    if caption:
        titles[0].set_visible(False)
    figure(drawing, caption)


def show_open_figures() -> None:
    """As Jupyter does after each cell, and at `plt.show()`."""
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        for number in pyplot.get_fignums():
            show_figure(pyplot.figure(number))
        pyplot.close("all")
