"""A line of matrices, proved as it is printed."""

import math
from dataclasses import replace
from typing import Any

from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.matrices import is_row, transposed
from calcdoc.maths.layout.precedence import PRODUCT, SUM, UndrawableError
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.breaking import width
from calcdoc.maths.marks.numbers import ALL_FIGURES, AS_DEFINED
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.maths.proof.printed_matrices import PrintedMatrix
from calcdoc.maths.proof.readback import UnreadableError, as_python, evaluate
from calcdoc.maths.proof.selfcheck import TOLERANCE, MismatchError
from calcdoc.maths.working.worked import Worked, distinct
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Matrix, Value, members_of
from calcdoc.units.quantity import Quantity

# A larger matrix is printed as a table, and is not substituted.
_MOST_ROWS, _WIDEST = 8, 29.0
_FIGURES = (AS_DEFINED, 5, 6, 7)


def is_large(node: n.Node) -> bool:
    """Whether it is a matrix in brackets that no row can hold."""
    body = getattr(node, "body", None)
    return isinstance(body, n.Grid) and (len(body.rows) > _MOST_ROWS or width(node) > _WIDEST)


def _holds_large(node: Any) -> bool:
    parts = getattr(node, "items", None) or (
        getattr(node, name, None) for name in ("body", "base", "above", "below")
    )
    return is_large(node) or any(_holds_large(part) for part in parts if part)


def _entries(value: Any) -> list[Quantity]:
    if isinstance(value, PrintedMatrix):
        return value.entries()
    if not isinstance(value, Quantity) or not isinstance(value.value, float):
        raise UnreadableError
    return [value]


def _agree(worked: list[Quantity], result: list[Quantity], slack: float) -> bool:
    """`slack` is the share of the largest entry of its kind by which any entry may be out."""
    for ours, theirs in zip(worked, result, strict=False):
        if ours.value and theirs.value and ours.dimensions != theirs.dimensions:
            return False
        kind = (one.value for one in result if one.dimensions == ours.dimensions)
        floor = slack * max(map(abs, kind), default=0)
        if not math.isclose(ours.value, theirs.value, rel_tol=TOLERANCE, abs_tol=floor):
            return False
    return len(worked) == len(result)


def work_algebra(
    expression: e.Expression, definition: Definition, names: Names, station: int | None
) -> Worked:
    definition = replace(definition, is_vector=True)

    def print_at(layout: Layout) -> n.Node:
        node = layout.node(expression, SUM)
        return transposed(n.brackets(node)) if is_row(e.unconverted(expression)) else node

    def gives_result(figures: int) -> bool:
        worked = evaluate(print_at(replace(layout, figures=figures)))
        return _agree(_entries(worked), _entries(evaluate(result)), 1e-9)

    layout = Layout(names, is_algebra=True)
    formula, result = print_at(layout), definition.printed(station)
    unworked = Worked(distinct([formula, result]), definition, None, "unevaluated")
    try:
        first = print_at(replace(layout, figures=AS_DEFINED))
        if station is not None or layout.unworked:
            return unworked
        if first == result or isinstance(e.unconverted(expression), e.Variable):
            return replace(unworked, proof="none")
        if _holds_large(first):
            return unworked
        figures = next(filter(gives_result, _FIGURES), None)
        if figures is None and getattr(e.unconverted(expression), "known", "") in (
            "linsolve",
            "inv",
        ):
            return unworked  # it is multiplied back
        if figures is None:
            # An entry that cancels to nothing needs more figures than a page should hold.
            worked = _entries(evaluate(print_at(replace(layout, figures=ALL_FIGURES))))
            pairs = zip(worked, _entries(evaluate(result)), strict=False)
            if not all(_agree([ours], [theirs], 0) for ours, theirs in pairs if theirs.value):
                raise MismatchError
            return unworked
    except (UndrawableError, UnreadableError):
        return unworked
    substitution = print_at(replace(layout, figures=figures))
    steps = distinct([formula, substitution, result])
    return Worked(steps, definition, as_python(substitution), "evaluated")


def _numbers(value: Value | None) -> list[list[float]]:
    rows = value.rows if isinstance(value, Matrix) else [[one] for one in members_of(value) or ()]
    return [[getattr(one, "si", math.nan) for one in row] for row in rows]


def multiplied_back(call: e.Call, solution: Definition, names: Names) -> list[n.Node]:
    """The steps of `K u = F` or `K K⁻¹ = I`, whose right side is worked here in plain floats."""
    matrix, found = _numbers(call.values[0]), _numbers(solution.value)
    identity = [[float(i == j) for j in range(len(matrix))] for i in range(len(matrix))]
    wanted = _numbers(call.values[1]) if call.known == "linsolve" else identity
    if not (0 < len(matrix) == len(found) == len(wanted)):
        return []
    for row, loads in zip(matrix, wanted, strict=True):
        for j, load in enumerate(loads):
            terms = [entry * own[j] for entry, own in zip(row, found, strict=True)]
            if not abs(math.fsum(terms) - load) <= 1e-6 * max(map(abs, (*terms, load))):
                raise MismatchError
    layout = Layout(names, is_algebra=True)
    left = n.row(layout.node(call.arguments[0], PRODUCT), n.BESIDE, solution.symbol)
    if call.known == "inv":
        return [left, n.Word("I")]
    given = call.arguments[1]
    right = replace(layout, figures=AS_DEFINED).value(names.fresh("", call.values[1] or ""))[0]
    return list(distinct([left, *[right] * (not _holds_large(right)), layout.node(given, SUM)]))
