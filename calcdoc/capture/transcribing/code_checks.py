"""A check that has to be shown as code still has numbers, a governing one, and a utilisation."""

import ast
from collections.abc import Mapping

from calcdoc.axes.axis import Axes, axis_through
from calcdoc.capture.source.probes import RELATIONS
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Column, Items, Value, gathered


def compared(node: ast.expr, seen: Mapping[int, Value]) -> tuple[e.Expression, Value] | None:
    """The comparisons of bare values that it made, and their outcome at each station."""
    match node:
        case ast.Compare(left, _, others) if id(node) in seen:
            found = _comparison(node, [seen.get(id(one)) for one in (left, *others)])
            return (found, seen[id(node)]) if found else None
        case ast.BoolOp(ast.And(), values) if isinstance(seen.get(id(node)), bool):
            parts = [compared(one, seen) for one in values]
            singles = tuple(one[0] for one in parts if one and isinstance(one[1], bool))
            if len(singles) == len(parts):
                return e.Logic("and", singles, len(singles)), seen[id(node)]
        case ast.Call(ast.Name("all"), [ast.GeneratorExp(each) | ast.ListComp(each)]):
            passes = seen.get(id(each))
            if isinstance(each, ast.Compare) and isinstance(passes, Items):
                rows = [row.members for row in passes.members if isinstance(row, Items)]
                *sides, outcomes = zip(*rows, strict=True)
                found = _comparison(each, [gathered(list(side)) for side in sides])
                return (found, Items(outcomes, axes=_axes_of(sides))) if found else None
        case ast.Call(ast.Name("all") | ast.Attribute(_, "all"), [inner]):
            return compared(inner, seen)
        case ast.Call(ast.Attribute(inner, "all"), []):
            return compared(inner, seen)
    return None


def _axes_of(sides: list[tuple[Value, ...]]) -> Axes:
    """Those of the first side whose values are the items of a series."""
    each = (axis_through([getattr(item, "place", None) for item in side]) for side in sides)
    return next(((axis,) for axis in each if axis), ())


def _comparison(node: ast.Compare, sides: list[Value | None]) -> e.Comparison | None:
    values = tuple(one for one in sides if isinstance(one, Amount | Column))
    relations = tuple(RELATIONS[type(relation)] for relation in node.ops)
    if len(values) != len(sides) or any(one[0] not in "<>" for one in relations):
        return None
    return e.Comparison(tuple(map(e.Given, values)), relations, values)
