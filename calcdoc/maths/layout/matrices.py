"""Lays out the algebra of matrices."""

from typing import TYPE_CHECKING

from calcdoc.maths.layout.precedence import ATOM, POWER, PRODUCT, LaidOut, UndrawableError
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks import numbers
from calcdoc.maths.naming.along import MATRIX_CALLS
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Column, Items, Matrix, Value

if TYPE_CHECKING:
    from calcdoc.maths.layout.expressions import Layout

_APPLIED = {"det": "det", "trace": "tr", "norm": "norm"}
# These only build a matrix or take it apart, so there is nothing in them to work.
_NAMED = ("eigvals", "eigvecs", "diag", "eye", "zeros")
_T = n.Word("T", "T")


def is_algebra(expression: e.Expression, result: Value | None) -> bool:
    return isinstance(result, Matrix) or any(
        isinstance(getattr(part, "value", None), Matrix)
        or (isinstance(part, e.Call) and part.known in MATRIX_CALLS)
        for part in e.walk(expression)
    )


def is_array(expression: e.Expression) -> bool:
    if isinstance(expression, e.Listing):
        return True
    if (value := getattr(expression, "value", None)) is not None:
        return isinstance(value, Column | Matrix | Items)
    return any(map(is_array, e.children(expression)))


def is_row(expression: e.Expression) -> bool:
    """Whether it is a vector times a matrix. NumPy's vectors are neither rows nor columns."""
    if not isinstance(expression, e.Call) or expression.known != "matmul":
        return False
    return [isinstance(one, Matrix) for one in expression.values] == [False, True]


def transposed(node: n.Node) -> n.Node:
    return raised(node, _T)


def raised(node: n.Node, power: n.Node) -> n.Node:
    if isinstance(node, n.Script) and node.sup is None and not node.primes:
        return n.Script(node.base, node.sub, power, target=node.target)
    return n.Script(node, sup=power)


def lay_out_matrix_call(layout: "Layout", call: e.Call) -> LaidOut:
    first, *rest = call.arguments
    joint = n.BESIDE if layout.figures is None else n.TIMES
    match call.known, rest:
        case "matmul", [second]:
            is_column = call.values[0] is not None and not isinstance(call.values[0], Matrix)
            is_column &= not is_row(first)
            left = (
                transposed(layout.node(first, ATOM)) if is_column else layout.node(first, PRODUCT)
            )
            right = layout.node(second, PRODUCT, False)
            right = transposed(n.brackets(right)) if is_row(second) else right
            return n.row(left, joint, right), PRODUCT
        case "outer", [second]:
            return n.row(
                layout.node(first, PRODUCT), joint, transposed(layout.node(second, ATOM))
            ), PRODUCT
        case "transpose", []:
            is_vector = call.values[0] is not None and not isinstance(call.values[0], Matrix)
            return layout.set(first) if is_vector else (transposed(layout.node(first, ATOM)), POWER)
        case "inv" | "linsolve", _:
            inverse = raised(layout.node(first, ATOM), numbers.digits("-1"))
            loads = [part for one in rest for part in (joint, layout.node(one, PRODUCT, False))]
            return n.row(inverse, *loads), PRODUCT if rest else POWER
        case name, [] if name in _APPLIED:
            word = n.Word(_APPLIED[name], _APPLIED[name])
            return n.row(word, n.Gap(0.05, ""), n.brackets(layout.node(first))), POWER
    if call.known not in _NAMED:
        raise UndrawableError
    if layout.figures is not None or call.known == "zeros":
        if call.value is None:
            raise UndrawableError
        layout.unworked.extend([call] * call.known.startswith("eig"))
        return layout.value(layout.names.fresh("", call.value))
    if call.known == "eye":
        return n.Script(n.Word("I"), layout.listed(call.arguments)), ATOM
    word = n.Word(say(call.known))
    return n.row(word, n.Gap(0.05, ""), n.brackets(layout.listed(call.arguments))), POWER


def lay_out_entries(layout: "Layout", listing: e.Listing) -> LaidOut:
    """A list of rows is a matrix, and any other list a column."""
    rows = [one.members if isinstance(one, e.Listing) else (one,) for one in listing.members]
    if len({*map(len, rows)}) != 1 or any(is_array(one) for row in rows for one in row):
        raise UndrawableError
    return n.matrix([[layout.node(one) for one in row] for row in rows]), ATOM
