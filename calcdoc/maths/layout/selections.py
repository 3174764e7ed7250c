"""Lays out a part of a series. Its places are named as its table names them, never from 0."""

from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

from calcdoc.axes.axis import CASE, Axis
from calcdoc.maths.layout.precedence import ATOM, POWER, LaidOut, UndrawableError
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import symbol
from calcdoc.maths.naming.along import axes_of_whole, dropped_axes, positions_taken, series_parts
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import is_of_names, label_columns, quoted, stated
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Column, length_of, place_in, spot_in

if TYPE_CHECKING:
    from calcdoc.maths.layout.expressions import Layout

_MOST_LISTED = 6
# A longer series goes to a table, sooner if it follows stations.
LISTED_IN_LINE = 24


def shared_tests(expression: e.Expression) -> tuple[e.Expression, ...]:
    """The masks that all its series were picked by, which then need saying only once."""
    parts = list(series_parts(expression))
    every = [part.tests if isinstance(part, e.Selected) else () for part in parts]
    return every[0] if every and all(tests == every[0] for tests in every) else ()


def test_node(layout: "Layout", test: e.Expression) -> n.Node:
    """A mask that has a name is spelt out."""
    plain = replace(layout, figures=None, stated_tests=())
    if isinstance(test, e.Logic) and test.operator == "and":
        are_simple = all(isinstance(part, e.Variable | e.Comparison) for part in test.operands)
        if between := _between(test):
            return plain.node(between)
        if are_simple:
            return n.joined([test_node(layout, part) for part in test.operands], n.COMMA)
    known = layout.names.of(test).test if isinstance(test, e.Variable) else None
    return known or plain.node(test)


def _between(test: e.Logic) -> e.Comparison | None:
    """`(x >= a) & (x <= b)` is a ≤ x ≤ b."""
    rising = []
    for part in test.operands:
        if (
            not isinstance(part, e.Comparison)
            or part.relations[1:]
            or part.relations[0][0] not in "<>"
        ):
            return None
        is_falling = part.relations[0][0] == ">"
        low, high = part.operands[::-1] if is_falling else part.operands
        rising.append((low, part.relations[0].replace(">", "<"), high))
    for lower, upper in (rising, rising[::-1]) if len(rising) == 2 else ():
        if lower[2] == upper[0]:
            return e.Comparison((lower[0], lower[2], upper[2]), (lower[1], upper[1]))
    return None


def name_of_axis(axis: Axis, names: Names) -> n.Node:
    if is_of_names(axis):
        return n.Word(say("cases") if axis.rows.name == CASE else axis.rows.name)
    columns = label_columns(axis.part([0]), names) if axis.rows.name else []
    return columns[0].symbol if columns else n.Word(say("stations"))


def lay_out_selected(layout: "Layout", selected: e.Selected) -> LaidOut:
    if layout.figures is not None:
        return _substituted(layout, selected)
    cases, others = _qualifiers(layout, selected)
    whole = selected.whole
    if isinstance(whole, e.Variable) and cases and not others and _has_own_symbol(layout, whole):
        keys = (*whole.keys, *filter(None, [whole.member]), *cases)
        return n.linked(symbol(whole.name, keys), layout.names.of(whole).anchor), ATOM
    parts = [*(n.Word(f"“{case}”") for case in cases), *others]
    if not parts:
        return layout.set(whole)
    return _qualified(layout.set(whole), isinstance(whole, e.Variable), parts)


def _has_own_symbol(layout: "Layout", variable: e.Variable) -> bool:
    """Not that of a caller's argument, nor one that tells it from a lookalike."""
    keys = (*variable.keys, *filter(None, [variable.member]))
    return layout.names.of(variable).symbol == symbol(variable.name, keys)


def _qualified(whole: LaidOut, is_symbol: bool, parts: list[n.Node]) -> LaidOut:
    said = n.joined(parts, n.COMMA)
    if is_symbol:
        return n.Row((whole[0], n.brackets(said)), whole=len(parts) == 1), POWER
    return n.Script(n.Fence("[", "]", whole[0]), sub=said), POWER


def _qualifiers(layout: "Layout", selected: e.Selected) -> tuple[list[str], list[n.Node]]:
    """The cases that it takes by name, and all else that says which values it has."""
    axes, names = axes_of_whole(selected, layout.names), layout.names
    by_number = isinstance(selected.whole, e.Variable) and names.of(selected.whole).is_own_axis
    cases, others = [], []
    each = zip(axes, positions_taken(selected), dropped_axes(selected), strict=True)
    for axis, positions, is_dropped in each:
        if is_dropped and not (selected.tests and len(axes) == 1):
            name = _word_at(axis, positions[0])
            if name and any(name in other.printed_names for other in axes if other is not axis):
                others.append(n.row(name_of_axis(axis, names), n.EQUALS, quoted(name)))
            elif name:
                cases.append(name)
            else:
                others.append(stated(axis, positions[0], names, by_number))
        elif not (selected.tests or selected.order) and positions != list(range(axis.count)):
            others.append(_listed(axis, positions))
    if selected.tests != layout.stated_tests:
        others += (test_node(layout, test) for test in selected.tests)
    if selected.order:
        key, is_rising = selected.order
        way = "rising" if is_rising else "falling"
        if key == selected.whole:
            others.append(n.Word(say(f"sorted_{way}")))
        else:
            others.append(n.row(n.Word(say(f"order_{way}")), n.SPACE, layout.node(key)))
    return cases, others


def _word_at(axis: Axis, position: int) -> str:
    """Its label, if that is one text which no other place has."""
    labels = axis.rows.labels
    is_word = len(labels) == 1 and labels[0].texts and axis.rows.are_distinct and not axis.also
    return labels[0].texts[axis.places[position]] if is_word else ""


def _listed(axis: Axis, positions: list[int]) -> n.Node:
    """`No. 2…5`, the names of some cases, or how many there are."""
    if positions == list(range(axis.count))[::-1]:
        return n.Word(say("reversed"))
    if axis.names:
        names = axis.printed_names
        labels, opening = [f"“{names[position]}”" for position in positions], ""
    else:
        labels = [str(axis.places[position] + 1) for position in positions]
        opening = f"{say('number')} "
    rows = [axis.places[position] for position in positions]
    steps = {after - before for before, after in pairwise(rows)}
    if steps in ({1}, {-1}) and len(labels) > 2:
        return n.Word(f"{opening}{labels[0]}…{labels[-1]}")
    if len(labels) <= _MOST_LISTED:
        return n.Word(opening + ", ".join(labels))
    if len(steps) == 1:
        return n.Word(f"{opening}{labels[0]}, {labels[1]}…{labels[-1]}")
    return n.Word(f"{opening}{', '.join(labels[:3])} {say('more_items', count=len(labels) - 3)}")


def _substituted(layout: "Layout", selected: e.Selected) -> LaidOut:
    index = layout.index_in(selected.value) if length_of(selected.value) else 0
    if index is None:
        if len(selected.indices) > LISTED_IN_LINE:
            raise UndrawableError
        return layout.value(layout.names.fresh("", selected.value))
    inner = spot_in(selected.of_whole, selected.indices[place_in(selected.value, index)])
    return replace(layout, station=inner, count=length_of(selected.of_whole)).set(selected.whole)


def as_in_whole(part: Definition, selected: e.Selected, names: Names) -> Definition:
    """A part of a named series keeps the unit and the digits of that."""
    if not isinstance(selected.whole, e.Variable) or not isinstance(selected.of_whole, Column):
        return part
    whole = names.of(selected.whole)
    typed = tuple(whole.typed[index] for index in selected.indices) if whole.typed else ()
    return replace(part, unit=whole.unit, typed=typed)


def lay_out_item(layout: "Layout", item: e.Variable, whole: Definition) -> LaidOut | None:
    """`M[7]`. None for an item of a short list that has no table, which keeps its subscript."""
    assert item.position is not None
    axis = whole.axes[-1]
    is_short = axis.count <= LISTED_IN_LINE and axis.rows.are_distinct
    is_list = (whole.is_own_axis and is_short) or (not axis.rows.key and not whole.anchor)
    if whole.is_vector or len(whole.axes) > 1 or is_list or layout.is_algebra:
        return None
    has_label = axis.rows.are_distinct and len(axis.rows.labels) == 1 and not whole.is_own_axis
    if layout.names.item_labels == "none" or (layout.names.item_labels != "all" and not has_label):
        return None
    position = item.position % axis.count
    if (name := _word_at(axis, position)) and whole.symbol == symbol(item.name):
        return n.linked(symbol(item.name, (name,)), whole.anchor), ATOM
    place = stated(axis, position, layout.names, whole.is_own_axis)
    return n.Row((whole.symbol, n.brackets(place)), whole=True), POWER
