"""Values as LaTeX, for Jupyter to display. A report has its own notation."""

import re
from typing import Any

from calcdoc.units import labels

_MOST_SHOWN = 12
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def text_in_latex(text: str) -> str:
    return r"\text{" + re.sub(r"[\\{}$]", " ", text) + "}"


def _number(number: float) -> str:
    text = format(number, ".0f" if 1e4 <= abs(number) < 1e7 else ".4g")
    return re.sub(r"e\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", text)


def _unit(label: labels.Label) -> str:
    text = re.sub(r"[%#&_$]", r"\\\g<0>", labels.as_text(label)).replace(" ", r"\ ")
    text = re.sub("[⁰¹²³⁴-⁹⁻]+", lambda power: f"^{{{power[0].translate(_RAISED)}}}", text)
    return rf"\,\mathrm{{{text.replace('·', '{⋅}')}}}" if label else ""


def latex_of(value: Any) -> str:
    """A number, a quantity or a series."""
    if not hasattr(value, "shown_in"):
        return _number(value) if isinstance(value, int | float) else text_in_latex(str(value))
    label = value.shown_in()
    if isinstance(value.value, float):
        return _number(labels.in_unit(value.value, label)) + _unit(label)
    items = [_number(labels.in_unit(si, label)) for si in value.value.tolist()]
    if len(value.axes) == 1 and (names := value.axes[0].names):
        items = [
            rf"{text_in_latex(name)}\colon {item}" for name, item in zip(names, items, strict=True)
        ]
    if len(items) > _MOST_SHOWN:
        items[_MOST_SHOWN - 2 : -1] = [r"\ldots"]
    return r"\left[" + r",\ ".join(items) + r"\right]" + _unit(label)
