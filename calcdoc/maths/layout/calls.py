"""Lays out a call: roots, bars, sums over a series, cases and interpolation."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from calcdoc.axes.agreement import match_of
from calcdoc.maths.layout.big_signs import lay_out_over
from calcdoc.maths.layout.matrices import lay_out_matrix_call
from calcdoc.maths.layout.precedence import ATOM, POWER, PRODUCT, SUM, LaidOut, UndrawableError
from calcdoc.maths.layout.selections import name_of_axis, shared_tests, test_node
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks import numbers
from calcdoc.maths.marks.notation import Node
from calcdoc.maths.marks.symbols import GREEK, symbol
from calcdoc.maths.naming.along import EXTREMES, MATRIX_CALLS, is_envelope, reduces, rivals_at
from calcdoc.maths.naming.stations import BETWEEN_LABELS
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Column, axes_of, length_of, member, place_in, spot_in

if TYPE_CHECKING:
    from calcdoc.maths.layout.expressions import Layout

_FENCES = {"abs": ("|", "|"), "floor": ("⌊", "⌋"), "ceil": ("⌈", "⌉")}
_NAMES = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
# A sum or a greatest value over more stations than this is not written out term by term.
WRITTEN_OUT = 8
_VALUES_WRITTEN_OUT = 12  # of an envelope


def lay_out_call(layout: "Layout", call: e.Call) -> LaidOut:
    known, arguments = call.known, call.arguments
    if known in MATRIX_CALLS and arguments:
        return lay_out_matrix_call(layout, call)
    if call.inlined and layout.figures is not None:
        return layout.set(call.inlined)
    if known in ("case", "linspace"):
        return _described(layout, call) if layout.figures is None else _its_value(layout, call)
    if known in ("sqrt", "cbrt") and len(arguments) == 1:
        index = n.Digits("3") if known == "cbrt" else None
        return n.Root(_under_root(layout.node(arguments[0])), index), POWER
    if known in _FENCES and len(arguments) == 1:
        left, right = _FENCES[known]
        return n.Fence(left, right, layout.node(arguments[0])), ATOM
    if known == "where" and len(arguments) == 3:
        return _cases(layout, call)
    if known == "interp" and len(arguments) == 3:
        return _interpolated(layout, call)
    if reduces(call):
        return _reduced(layout, call)
    if known in ("log10", "log2") or (known == "log" and len(arguments) == 2):
        name = n.Word("log", known)
        if known == "log":
            return _applied(name, layout.listed(arguments))
        return _applied(n.Script(name, n.Digits(known[3:])), layout.listed(arguments))
    if known and known not in ("sum", "where", "interp", "solve", "check", "mean"):
        return _applied(n.Word(_NAMES.get(known, known), known), layout.listed(arguments))
    return written(layout, call) if layout.figures is None else _its_value(layout, call)


def written(layout: "Layout", call: e.Call) -> LaidOut:
    """A call as its name and arguments."""
    nodes = [layout.node(argument) for argument in call.arguments]
    first = len(nodes) - len(call.keywords)
    for position, keyword in enumerate(call.keywords, first):
        nodes[position] = n.row(symbol(keyword), n.EQUALS, nodes[position])
    name = call.name.rpartition(".")[2] if call.derivation else call.name
    head = name.partition("_")[0]
    is_symbol = "." not in name and (len(head) <= 2 or head in GREEK)
    return _applied(symbol(name) if is_symbol else n.Word(name), n.joined(nodes, n.COMMA))


def _described(layout: "Layout", call: e.Call) -> LaidOut:
    nodes = [layout.node(argument, SUM) for argument in call.arguments]
    if call.known == "case":
        return n.row(n.Word(say("case_of")), n.SPACE, nodes[0]), SUM
    if len(nodes) != 3:
        return written(layout, call)
    parts = [nodes[2], n.Word(say("evenly_from")), nodes[0], n.Word(say("to")), nodes[1]]
    return n.joined(parts, n.SPACE), SUM


def _applied(name: Node, arguments: Node) -> LaidOut:
    return n.row(name, n.Gap(0.05, ""), n.brackets(arguments)), POWER


def _its_value(layout: "Layout", call: e.Call) -> LaidOut:
    if call.value is None:
        raise UndrawableError
    if not call.derivation:
        layout.unworked.append(call)
    return layout.value(layout.names.fresh("", call.value))


def _under_root(body: Node) -> Node:
    """√(f/MPa) on one line, as the standards print it."""
    if not isinstance(body, n.Fraction) or isinstance(body.above, n.Row):
        return body
    start = n.first_mark(body.below)
    is_unit = isinstance(body.below, n.Word) or (isinstance(body.below, n.Row) and body.below.whole)
    if not (is_unit and isinstance(start, n.Word) and start.python and start.text != "π"):
        return body
    if not isinstance(body.above, n.Letter | n.Script):
        return body
    below = n.brackets(body.below) if isinstance(body.below, n.Row) else body.below
    return n.row(body.above, n.SLASH, below)


def _reduced(layout: "Layout", call: e.Call) -> LaidOut:
    (argument,) = call.arguments
    if isinstance(argument, e.Each) and call.known in ("sum", "max", "min"):
        if layout.figures is None:
            return lay_out_over(layout, call.known, argument)
        if not 0 < argument.count <= WRITTEN_OUT:
            return _its_value(layout, call)
        argument = e.Listing(argument.terms)
    listed = isinstance(argument, e.Listing) and not argument.whole
    name = n.Word(say("count") if call.known == "len" else call.known, call.known)
    if layout.figures is None and not listed:
        if over := _over(layout, call):
            return over
        if call.known == "sum":
            return n.row(n.Word("∑"), n.Gap(0.1, ""), layout.node(argument, ATOM)), PRODUCT
        return _applied(name, layout.node(argument))
    whole = call.values[0]
    places = _places(layout, call)
    count = len(argument.members) if isinstance(argument, e.Listing) else len(places)
    is_named = isinstance(argument, e.Variable | e.Selected) and call.known in EXTREMES
    most = _VALUES_WRITTEN_OUT if is_named and is_envelope(call) else WRITTEN_OUT
    if layout.figures is not None and (
        call.known in ("len", "mean") or not count or (count > most and not listed)
    ):
        return _its_value(layout, call)
    if isinstance(argument, e.Listing) and (
        layout.figures is None or not is_envelope(call) or count == len(places)
    ):
        terms = [(layout, one) for one in argument.members]
    else:
        each = replace(layout, count=length_of(whole), is_algebra=False)
        terms = [(replace(each, station=place), argument) for place in places]
    if len(terms) == 1 and call.known != "len":
        return terms[0][0].set(terms[0][1])
    if call.known == "sum" and terms:
        nodes = [own.node(term, PRODUCT, not i) for i, (own, term) in enumerate(terms)]
        return n.joined(nodes, n.PLUS), SUM
    return _applied(name, n.joined([own.node(term) for own, term in terms], n.COMMA))


def _over(layout: "Layout", call: e.Call) -> LaidOut | None:
    """A sign with what it runs over beneath it: the axes of an envelope, or a mask."""
    (argument,) = call.arguments
    limits: list[n.Node] = []
    left = axes_of(call.value)
    if call.known in ("max", "min") and is_envelope(call):
        gone = (axis for axis in axes_of(call.values[0]) if match_of(axis, left) is None)
        limits += (name_of_axis(axis, layout.names) for axis in gone)
    tests = shared_tests(argument) if call.known in ("sum", "max", "min") and not limits else ()
    limits += (test_node(layout, test) for test in tests)
    if not limits:
        return None
    body = replace(layout, stated_tests=tests).node(argument, PRODUCT, False)
    sign: Any = "∑" if call.known == "sum" else call.known
    return n.Big(sign, n.joined(limits, *BETWEEN_LABELS), None, body), SUM


def _places(layout: "Layout", call: e.Call) -> list[int]:
    whole = call.values[0]
    places: Sequence[int] = range(length_of(whole) or 0)
    if is_envelope(call):
        index = layout.index_in(call.value or "")
        places = () if index is None else rivals_at(call, place_in(call.value, index))
    return [spot_in(whole, place) for place in places]


def branch_taken(call: e.Call, station: int | None) -> bool:
    outcome = member(call.values[0] if call.values[0] is not None else "", station)
    if not isinstance(outcome, bool):
        raise UndrawableError
    return outcome


def _cases(layout: "Layout", call: e.Call) -> LaidOut:
    if layout.figures is not None:
        if layout.station is not None and call.values[0] is not None:
            layout.index_in(call.values[0])
        return layout.set(call.arguments[1 if branch_taken(call, layout.station) else 2])
    rows, notes = [], []
    rest: e.Expression = call
    while isinstance(rest, e.Call) and rest.known == "where" and len(rest.arguments) == 3:
        test, taken, rest = rest.arguments
        rows.append(layout.node(taken))
        notes.append(n.row(n.Word(say("if")), n.SPACE, layout.node(test)))
    cases = n.Stack((*rows, layout.node(rest)), (*notes, n.Word(say("otherwise"))))
    return n.Fence("{", "", cases), SUM


def _interpolated(layout: "Layout", call: e.Call) -> LaidOut:
    at, xs, ys = call.arguments
    if layout.figures is None:
        if isinstance(xs, e.Variable) and isinstance(ys, e.Variable):
            own, given = layout.node(xs), layout.node(at)
            is_same = n.plain_text(own) == n.plain_text(given)
            return _applied(layout.node(ys), given if is_same else n.row(own, n.EQUALS, given))
        return written(layout, call)
    point, known, values = call.values
    point = member(point, layout.index_in(point)) if point is not None else None
    if not (isinstance(point, Amount) and isinstance(known, Column) and isinstance(values, Column)):
        return _its_value(layout, call)

    def item(series: e.Expression, column: Column, index: int) -> e.Expression:
        whole = layout.names.of(series) if isinstance(series, e.Variable) else None
        whole = whole or layout.names.fresh("", column)
        return e.Number(whole.number(index, layout.figures or numbers.AS_DEFINED), whole.unit)

    for index, si in enumerate(known.si):
        if abs(si - point.si) <= 1e-12 * abs(si):
            return layout.set(item(ys, values, index))
    high = min(max(bisect_left(known.si, point.si), 1), len(known.si) - 1)
    x_0, x_1 = item(xs, known, high - 1), item(xs, known, high)
    y_0, y_1 = item(ys, values, high - 1), item(ys, values, high)
    return layout.set(straight_line(at, x_0, x_1, y_0, y_1))


def straight_line(*points: e.Expression) -> e.Expression:
    """y at x, from x, x_0, x_1, y_0 and y_1."""
    x, x_0, x_1, y_0, y_1 = points
    factors = (1, _difference(x, x_0)), (-1, _difference(x_1, x_0)), (1, _difference(y_1, y_0))
    return e.Sum(((1, y_0), (1, e.Product(factors))))


def _difference(left: e.Expression, right: e.Expression) -> e.Expression:
    return e.Sum(((1, left), (-1, right)))
