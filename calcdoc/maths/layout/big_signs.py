"""Sums, greatest values and integrals, under their large signs."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from calcdoc.maths.layout.clauses import limits
from calcdoc.maths.layout.precedence import PRODUCT, SUM, LaidOut
from calcdoc.maths.marks import notation as n
from calcdoc.maths.proof.readback import VARIABLE
from calcdoc.transcript import expressions as e

if TYPE_CHECKING:
    from calcdoc.maths.layout.expressions import Layout


def lay_out_over(layout: "Layout", known: str, each: e.Each) -> LaidOut:
    sign: Any = "∑" if known == "sum" else known
    is_nested = isinstance(getattr(each.term, "arguments", [None])[0], e.Each)
    node = layout.node(each.term, SUM if is_nested else PRODUCT, False)
    for below, above in reversed(limits(layout, each.clauses)):
        node = n.Big(sign, below, above, node)
    return node, SUM  # so that a factor after it does not seem to be under it


def lay_out_integral(layout: "Layout", integral: e.Integral) -> LaidOut:
    letter = replace(layout, figures=None).node(integral.variable)
    step = n.Row((n.Word("d", ""), _read_as(letter, "")), whole=True)
    term = layout.node(integral.term, PRODUCT, False)
    body = n.row(term, n.Gap(0.17, ""), step)
    return n.Big("∫", layout.node(integral.low), layout.node(integral.high), body), PRODUCT


def as_variable(symbol: n.Node) -> n.Node:
    """The variable of an integral stays a symbol, which the self-check must read."""
    return _read_as(symbol, VARIABLE)


def _read_as(symbol: n.Node, python: str) -> n.Node:
    if isinstance(symbol, n.Script):
        return replace(symbol, base=_read_as(symbol.base, python))
    return replace(symbol, python=python) if isinstance(symbol, n.Letter | n.Word) else symbol
