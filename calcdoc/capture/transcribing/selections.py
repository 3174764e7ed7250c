"""Masks, slices and sorts of a series, as expressions."""

from __future__ import annotations

import ast
from dataclasses import replace
from typing import TYPE_CHECKING

from calcdoc.capture.recording.events import Pick
from calcdoc.capture.source.syntax import dotted
from calcdoc.capture.transcribing.parsing import NotMathematicsError
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Column, Matrix, Module, Value, is_crossed, is_mask, length_of

if TYPE_CHECKING:
    from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder


def selected(builder: ExpressionBuilder, node: ast.expr, value: Value | None) -> e.Selected | None:
    pick = builder.event.beside.get(~id(node))
    if not (isinstance(pick, Pick) and isinstance(node, ast.Subscript) and value is not None):
        return None
    if (length_of(value) or 1) != len(pick.indices) or _has_matrices(builder):
        return None
    owner = node.value
    is_indexer = isinstance(owner, ast.Attribute) and owner.attr in ("loc", "iloc", "values")
    is_by_name = isinstance(builder.value(node.slice), str) and not is_indexer
    if is_by_name and (dotted(owner) or isinstance(owner, ast.Subscript)) and _is_path(owner):
        return None  # a name with one more subscript
    home = (
        builder.event.names.get(dotted(owner.value)) if isinstance(owner, ast.Attribute) else None
    )
    if isinstance(home, Module) and not length_of(value) and not is_indexer:
        return None  # an item of another sheet's series is like one of this sheet's
    owner = owner.value if is_indexer and isinstance(owner, ast.Attribute) else owner
    event = builder.event
    beside = event.beside | {id(owner): pick.origin} if pick.origin else event.beside
    inner = builder.reading(
        replace(event, seen=event.seen | {id(owner): pick.whole}, beside=beside)
    )
    parts = node.slice.elts if isinstance(node.slice, ast.Tuple) else [node.slice]
    found = e.Selected(
        inner.of(owner),
        pick.whole,
        pick.indices,
        value,
        tuple(builder.of(part) for part in parts if is_mask(builder.value(part))),
        next(filter(None, (_order_of(builder, part) for part in parts)), None),
        tuple(pair for part in parts for pair in builder.computed(part)),
    )
    return _in_one_step(found)


def _in_one_step(outer: e.Selected) -> e.Selected:
    """A slice of a slice is a slice of the whole, whose places it is named by."""
    inner = outer.whole
    if (
        not isinstance(inner, e.Selected)
        or inner.tests
        or inner.order
        or outer.tests
        or outer.order
    ):
        return outer
    indices = tuple(inner.indices[index] for index in outer.indices)
    return replace(
        inner, indices=indices, value=outer.value, computed=inner.computed + outer.computed
    )


def _is_path(node: ast.expr) -> bool:
    """`M`, `R.M` or `M["Dead"]`."""
    while isinstance(node, ast.Attribute | ast.Subscript):
        if isinstance(node, ast.Subscript) and not isinstance(node.slice, ast.Constant | ast.Name):
            return False
        if isinstance(node, ast.Attribute) and node.attr in ("loc", "iloc"):
            return False
        node = node.value
    return isinstance(node, ast.Name)


def _has_matrices(builder: ExpressionBuilder) -> bool:
    """The entries of a vector have subscripts, and no stations."""
    event = builder.event
    values = (*event.seen.values(), *event.names.values())
    return any(isinstance(value, Matrix) for value in values)


def _order_of(builder: ExpressionBuilder, index: ast.expr) -> tuple[e.Expression, bool] | None:
    match index:
        case ast.Call(function, [key], _) if dotted(function).endswith("argsort"):
            if isinstance(key, ast.UnaryOp) and isinstance(key.op, ast.USub):
                return builder.of(key.operand), False
            return builder.of(key), True
        case ast.Subscript(inner, ast.Slice(None, None, ast.UnaryOp(_, ast.Constant(1)) as step)):
            order = _order_of(builder, inner) if isinstance(step.op, ast.USub) else None
            return (order[0], not order[1]) if order else None
    return None


def sorted_series(builder: ExpressionBuilder, call: ast.Call) -> e.Selected | None:
    """`np.sort(V)`, `sorted(V)` or `np.flip(V)`."""
    name, value = dotted(call.func).rpartition(".")[2], builder.value(call)
    if name not in ("sort", "sorted", "flip") or len(call.args) != 1:
        return None
    whole, options = builder.value(call.args[0]), {word.arg: word.value for word in call.keywords}
    if not (isinstance(whole, Column) and isinstance(value, Column)) or is_crossed(whole):
        return None
    is_falling = "reverse" in options and builder.value(options.pop("reverse")) is True
    places = range(len(whole.si))
    if name == "flip":
        indices = list(reversed(places))
    else:
        indices = sorted(places, key=whole.si.__getitem__, reverse=is_falling)
    if options or tuple(whole.si[index] for index in indices) != value.si:
        return None  # by a key, or by a function of the sheet's own
    try:
        written = builder.of(call.args[0])
    except NotMathematicsError:
        return None
    order = None if name == "flip" else (written, not is_falling)
    return e.Selected(written, whole, tuple(indices), value, order=order)
