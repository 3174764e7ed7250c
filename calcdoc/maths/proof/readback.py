"""Reads printed mathematics as a checker with a calculator would.

It sees only the marks on the page, and groups nothing that the page does not group. So a bracket
that the layout lost changes the answer here too.
"""

import math
import re
from typing import Any

from calcdoc import units
from calcdoc.axes.functions import maximum, minimum, series
from calcdoc.diagnostics import CalcError
from calcdoc.maths.marks import notation as n
from calcdoc.maths.proof.printed_matrices import TRANSPOSED, PrintedMatrix
from calcdoc.units import functions
from calcdoc.units.catalogue import CATALOGUE
from calcdoc.units.floats import whole
from calcdoc.units.quantity import Quantity, lift


def _as_number(function: Any) -> Any:
    return lambda *arguments: function(*arguments) / units.rad


def _of_each(function: Any) -> Any:
    """A list that is typed into a line is printed whole, and worked value by value."""

    def worked(first: Any, *others: Any) -> Any:
        if hasattr(first, "__len__"):
            return series([function(value, *others) for value in first])
        return function(first, *others)

    return worked


def _integral(function: Any, low: Any, high: Any) -> Any:
    """By the midpoint rule, which shares nothing with the integral that the sheet ran."""
    step = (high - low) / _STRIPS
    return sum(function(low + (strip + 0.5) * step) * step for strip in range(_STRIPS))


VARIABLE = "x_"
_STRIPS = 400
_PLAIN_NUMBER = re.compile(r"-?[\d.]+")
_FENCES = {"|": "abs", "⌊": "floor", "⌈": "ceil"}
_PLAIN = ("deg", "rad", "percent", "microstrain")
_OWN = "exp log10 floor ceil pi"
_NAMESPACE: dict[str, Any] = {
    "__builtins__": {},
    **{name: _of_each(getattr(math, name)) for name in ("log", "log2", "sinh", "cosh", "tanh")},
    **{name: getattr(math, name) for name in ("radians", "degrees")},
    **{name: getattr(functions, name) for name in _OWN.split()},
    **{name: getattr(units, name) for name in CATALOGUE},
    **{name: _of_each(getattr(math, name)) for name in ("sin", "cos", "tan")},
    "cot": _of_each(lambda angle: 1 / math.tan(angle)),
    # On a calculator an angle or a percentage is a plain number, and 0.7 / 0.1 is 7.
    **{name: getattr(units, name).value for name in _PLAIN},
    # Nor does it know cycles from radians.
    **{name: Quantity(CATALOGUE[name].size, units.Hz.dimensions) for name in ("Hz", "rpm")},
    **{name: _as_number(getattr(functions, name)) for name in ("asin", "acos", "atan", "atan2")},
    "int": lambda x: whole(x, math.trunc),
    "round": lambda x, *places: round(float(f"{x:.14g}"), *places),
    "min": minimum, "max": maximum, "series": series,
    "sqrt": lambda x: x**0.5,
    "cbrt": lambda x: abs(x) ** (1 / 3) * (-1 if x < 0 else 1),
    "hypot": lambda *sides: sum(side**2 for side in sides) ** 0.5,
    "abs": abs, "pow": pow,
    "absmax": lambda *values: max(values, key=abs), "absmin": lambda *values: min(values, key=abs),
    "integral": _integral, "matrix": PrintedMatrix.of, "T": TRANSPOSED,
    "det": lambda matrix: matrix.apply("det"), "norm": lambda matrix: matrix.apply("norm"),
    "tr": lambda matrix: matrix.apply("trace"),
}  # fmt: skip


class UnreadableError(Exception):
    """A calculator could not follow this."""


def as_python(node: n.Node) -> str:
    """The printed line as a Python expression over units and mathematical functions."""
    if (spelt := getattr(node, "python", None)) is not None:
        return str(spelt)
    # Patterns that unpack are slow, so the commonest marks have none.
    match node:
        case n.Digits():
            return node.text.replace(",", ".")
        case n.Row():
            if node.whole and (power := _power_of_ten(node.items)):
                return f"{as_python(n.row(*node.items[:-4]))}e{as_python(power)}"
            return "".join(map(as_python, node.items))
        case n.Fraction():
            return f"{_grouped(node.above)}/{_grouped(node.below)}"
        case n.Root(body, index):
            return f"{'cbrt' if index else 'sqrt'}({as_python(body)})"
        case n.Script():
            if not node.sup:
                return as_python(node.base)
            base, exponent = node.base, as_python(node.sup)
            simple = _PLAIN_NUMBER.fullmatch(exponent)
            # With no brackets, a power of 2×10⁶ would be a power of the ten alone.
            lower = "".join(map(as_python, base.items if isinstance(base, n.Row) else [base]))
            return f"{lower}**{exponent if simple else f'({exponent})'}"
        case n.Fence(_, _, n.Grid(rows)):
            lines = (f"({','.join(map(as_python, cells))},)" for cells in rows)
            return f"matrix({','.join(lines)})"
        case n.Big("∫", low, high, body) if high:
            return (
                f"integral(lambda {VARIABLE}:{as_python(body)},{as_python(low)},{as_python(high)})"
            )
        case n.Fence("[", _, body):
            return f"[{as_python(body)}]"
        case n.Fence(left, _, body) if left != "{":
            return f"{_FENCES.get(left, '')}({as_python(body)})"
    raise UnreadableError


def _power_of_ten(marks: tuple[n.Node, ...]) -> n.Node | None:
    """The 6 of 2×10⁶."""
    match marks:
        case [*_, _, n.Sign("×", _, "tight"), _, n.Script(sup=power)]:
            return power
    return None


def _grouped(node: n.Node) -> str:
    text = as_python(node)
    return text if isinstance(node, n.Digits | n.Word | n.Fence) else f"({text})"


def evaluate(node: n.Node) -> Any:
    """The value of what is printed, with its units."""
    text = as_python(node)
    if "'" not in text and '"' not in text and " in " not in text:
        text = text.replace("[", "series([").replace("]", "])")
    try:
        value = eval(text, _NAMESPACE)
    except (CalcError, ArithmeticError, SyntaxError, TypeError, ValueError, MemoryError) as error:
        raise UnreadableError from error
    return value if isinstance(value, bool | str | PrintedMatrix) else lift(value)
