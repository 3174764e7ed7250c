"""The functions that a sheet calls. They work under plain Python too."""

from calcdoc.axes.functions import interp, maximum, minimum, series, where
from calcdoc.sheet.checks import check, crosscheck
from calcdoc.sheet.data import read_table
from calcdoc.sheet.exhibits import show_at, table
from calcdoc.sheet.figures import figure, plot
from calcdoc.sheet.formulas import formula, solve
from calcdoc.sheet.integrals import integral
from calcdoc.sheet.member_calls import choose, member, members
from calcdoc.sheet.sketches import sketch
from calcdoc.sheet.strips import per_run
from calcdoc.units.functions import (
    acos,
    asin,
    atan,
    atan2,
    ceil,
    cos,
    cot,
    exp,
    floor,
    hypot,
    log,
    log10,
    pi,
    sin,
    sqrt,
    tan,
)

__all__ = [
    "acos", "asin", "atan", "atan2", "ceil", "check", "choose", "cos", "cot", "crosscheck",
    "exp", "figure", "floor", "formula", "hypot", "integral", "interp", "log", "log10", "maximum",
    "member", "members", "minimum", "per_run", "pi", "plot", "read_table", "series", "show_at",
    "sin", "sketch", "solve", "sqrt", "table", "tan", "where",
]  # fmt: skip
