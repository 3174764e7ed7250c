"""Names, and what is picked out of them: attributes, items, slices and the cells of data files."""

from __future__ import annotations

import ast
import math
from dataclasses import replace
from typing import TYPE_CHECKING

from calcdoc.capture.recording.events import Pick
from calcdoc.capture.source.syntax import dotted
from calcdoc.capture.transcribing import containers, selections
from calcdoc.capture.transcribing.parsing import NotMathematicsError
from calcdoc.maths.marks.symbols import name_of_column
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import (
    Amount,
    BareUnit,
    Column,
    Items,
    Marked,
    Matrix,
    Module,
    Thing,
    Value,
    is_data,
    length_of,
)
from calcdoc.units.origins import Origin

if TYPE_CHECKING:
    from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder

Indices = list[tuple[e.Expression, Value]]
_TABLES = (Thing("DataTable"), Thing("Row"))


def item(builder: ExpressionBuilder, node: ast.expr, value: Value | None) -> e.Expression:
    if isinstance(value, BareUnit):
        return e.UnitName(value.label)
    if builder.draws_selections and (part := selections.selected(builder, node, value)):
        return part
    match node:
        case ast.Attribute(owner, "T") if isinstance(builder.value(owner), Matrix | Column):
            return builder.applied("transpose", [owner], value)
        case ast.Subscript(ast.Dict() as options, key):
            return containers.picked(builder, options, key)
        case ast.Subscript(ast.List() | ast.Tuple() as listed, key):
            return containers.picked_from_list(builder, listed, key)
        case ast.Subscript(ast.Call() as call, ast.Constant(int(place))) if not _origin(
            builder, node
        ):
            return _part(builder, call, place, value)
        case ast.Attribute(ast.Call() as call, "eigenvalues" | "eigenvectors" as name):
            return _part(builder, call, name == "eigenvectors", value)
    return (
        _of_member(builder, node, value)
        or _cell(builder, node, value)
        or variable(builder, node, value)
    )


def _of_member(
    builder: ExpressionBuilder, node: ast.expr, value: Value | None
) -> e.Variable | None:
    """`B1.R`, `joists.R` or `joists.R["J2"]`."""
    whole = node.value if isinstance(node, ast.Subscript) else node
    owner = builder.event.seen.get(~id(whole))
    if not isinstance(owner, Marked) or not isinstance(whole, ast.Attribute):
        return None
    if value is None:  # in general terms, as in a sum over members
        return e.Variable(whole.attr, None, (dotted(whole.value),), is_bound=True)
    if not is_data(value):
        raise NotMathematicsError
    keys: tuple[str, ...] = ()
    if isinstance(node, ast.Subscript):
        key, position = _key(builder, node.slice, value)
        if not owner.mark and position is None and not isinstance(node.slice, ast.Slice):
            return e.Variable(whole.attr, value, member=key)
        keys = (key,)
    return e.Variable(whole.attr, value, keys, member=owner.mark or dotted(whole.value) or "all")


def _part(
    builder: ExpressionBuilder, call: ast.Call, place: int, value: Value | None
) -> e.Expression:
    if builder.known(call) == "formula" and builder.event.point.source.is_from_jupyter:
        whole = builder.value(call)  # of a @handcalc pair, only the result was recorded
        if whole is not None and whole == value:
            return builder.of(call)
    if builder.known(call) not in ("eig", "max", "min"):
        raise NotMathematicsError
    parts = containers.parts_of(builder, call)
    if not -len(parts) <= place < len(parts):
        raise NotMathematicsError
    return parts[place]


def variable(builder: ExpressionBuilder, node: ast.expr, value: Value | None) -> e.Expression:
    keys: list[str] = []
    position = None
    indices: Indices = []
    while isinstance(node, ast.Attribute | ast.Subscript):
        if isinstance(node, ast.Attribute):
            key, index = node.attr, None
        elif isinstance(node.slice, ast.Slice) and _differs_by_pass(builder, node):
            key, index = _general_range(builder, node, node.slice), None
        else:
            indices[:0] = computed(builder, node.slice)
            key, index = _key(builder, node.slice, None if keys else value)
        position = position if keys else index
        keys.insert(0, key)
        node = node.value
    if not isinstance(node, ast.Name) or (value is not None and not is_data(value)):
        raise NotMathematicsError
    name, owner, sheet = node.id, builder.event.names.get(node.id), ""
    if name in builder.bound:
        return e.Variable(name, value, tuple(keys), is_bound=True)
    if isinstance(owner, Module) and keys:
        name, sheet = keys.pop(0), owner.name if owner.name in builder.sheets else ""
        if not keys and value in (Amount(math.inf), Amount(math.e)) and name in ("inf", "e"):
            return e.Constant(name)
    if name in ("pi", "π") and value == Amount(math.pi):
        return e.Constant("pi")
    position = position if len(keys) == 1 else None
    return e.Variable(name, value, tuple(keys), sheet, position, tuple(indices))


def computed(builder: ExpressionBuilder, index: ast.expr) -> Indices:
    if isinstance(index, ast.Tuple):
        return [pair for part in index.elts for pair in computed(builder, part)]
    value, names = builder.value(index), {getattr(part, "id", "") for part in ast.walk(index)}
    if (
        value is None
        or names == {""}
        or names & builder.bound
        or not isinstance(value, Amount | str)
    ):
        return []
    return [(builder.of(index), value)]


def _key(
    builder: ExpressionBuilder, index: ast.expr, whole: Value | None
) -> tuple[str, int | None]:
    """The subscript that stands for an index, and its place in a series if it is one."""
    key = index.value if isinstance(index, ast.Constant) else builder.value(index)
    if isinstance(key, str):
        return key, None
    number = key.si if isinstance(key, Amount) and key == Amount(key.si) else key
    if isinstance(number, int | float) and not isinstance(number, bool):
        return f"{number:g}", int(number) if number == int(number) else None
    if isinstance(index, ast.Tuple) and all(isinstance(i, ast.Constant) for i in index.elts):
        return ",".join(ast.unparse(part).strip("'") for part in index.elts), None
    parts = index.elts if isinstance(index, ast.Tuple) else [index]
    if isinstance(index, ast.Call) and builder.known(index) == "ix_":
        parts = index.args
    sizes = (
        [len(whole.rows), len(whole.rows[0])] if isinstance(whole, Matrix) else [length_of(whole)]
    )
    texts = []
    for part in parts:
        if isinstance(part, ast.Slice):
            texts.append(_range(builder, part, sizes.pop(0) if sizes else None))
        else:
            texts.append(_spelt(builder, part))
    return ",".join(texts), None


def _range(builder: ExpressionBuilder, part: ast.Slice, count: int | None) -> str:
    """Its first and last places, as Python's own end is one beyond the last."""
    first = builder.value(part.lower) if part.lower else Amount(0)
    if part.step or not count or not isinstance(first, Amount) or first.si < 0:
        raise NotMathematicsError
    return f"{first.si:g}…{first.si + count - 1:g}" if count > 1 else f"{first.si:g}"


def _differs_by_pass(builder: ExpressionBuilder, node: ast.Subscript) -> bool:
    return builder.draws_selections and builder.is_general and builder.value(node) is None


def _general_range(builder: ExpressionBuilder, node: ast.Subscript, part: ast.Slice) -> str:
    """`V[i:]` is i…3, and `V[:i + 1]` is 0…i."""
    pick = builder.event.beside.get(~id(node))
    count = length_of(pick.whole) if isinstance(pick, Pick) else None
    if part.step or not count:
        raise NotMathematicsError
    first = _end_of_range(builder, part.lower, count, 0) if part.lower else "0"
    last = _end_of_range(builder, part.upper, count, -1) if part.upper else str(count - 1)
    return f"{first}…{last}"


def _end_of_range(builder: ExpressionBuilder, end: ast.expr, count: int, shift: int) -> str:
    match end:
        case ast.Constant(int(place)):
            return str(min(place, count) + shift)
        case ast.UnaryOp(ast.USub(), ast.Constant(int(from_end))):
            return str(max(count - from_end, 0) + shift)
        case ast.BinOp(start, ast.Add() | ast.Sub() as sign, ast.Constant(int(step))):
            end, shift = start, shift + (step if isinstance(sign, ast.Add) else -step)
    return _in_general_terms(end) + (f"{shift:+}".replace("-", "−") if shift else "")


def _of_slice(builder: ExpressionBuilder, part: ast.Slice, value: Value | None) -> str:
    try:
        return _range(builder, part, length_of(value))
    except NotMathematicsError:
        ends = (ast.unparse(one) if one else "" for one in (part.lower, part.upper))
        return "…".join(ends) + (f"; {ast.unparse(part.step)}" if part.step else "")


def _spelt(builder: ExpressionBuilder, part: ast.expr) -> str:
    """One index: its value, the name of a list of places, or in general terms such as i+1."""
    value = builder.value(part)
    if isinstance(value, Amount | str) or isinstance(part, ast.Constant):
        return _key(builder, part, None)[0]
    if isinstance(part, ast.Name) and (value is None or isinstance(value, Column)):
        return part.id
    if value is None and builder.is_general:
        return _in_general_terms(part)
    raise NotMathematicsError


def _in_general_terms(index: ast.expr) -> str:
    simple = (ast.Name, ast.Constant, ast.BinOp, ast.Add, ast.Sub, ast.Load)
    if not all(isinstance(part, simple) for part in ast.walk(index)):
        raise NotMathematicsError
    return ast.unparse(index).replace(" ", "").replace("-", "−")


def _origin(builder: ExpressionBuilder, node: ast.expr) -> Origin | None:
    origin = builder.event.beside.get(id(node))
    return origin if isinstance(origin, Origin) else None


def _cell(builder: ExpressionBuilder, node: ast.expr, value: Value | None) -> e.Variable | None:
    """A row, a column or a cell of a data file, by whatever way it was reached."""
    origin = _origin(builder, node)
    if not origin or isinstance(node, ast.Name) or not is_data(builder.event.seen.get(id(node))):
        return None
    picks: list[ast.expr] = []
    steps = 0
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Call):
        picks += [node.slice] if isinstance(node, ast.Subscript) else getattr(node, "args", [])
        steps += not isinstance(node, ast.Call)
        node = node.func if isinstance(node, ast.Call) else node.value
    owner = builder.event.names.get(dotted(node))
    is_table = owner in _TABLES or isinstance(owner, str) or dotted(node) in builder.bound
    if steps == 1 and not is_table:
        return None  # a name that the sheet gave it
    indices: Indices = []
    masks = []
    for pick in picks:
        seen = builder.value(pick)
        if isinstance(seen, Items) and all(isinstance(one, bool) for one in seen.members):
            masks.append(builder.of(pick))
        else:
            indices += computed(builder, pick)
    # Which row it is depends on the pass, where it has no one value.
    origin = origin if value is not None else Origin(origin.table, origin.file, origin.column)
    slices = [] if origin.row else [one for one in picks[::-1] if isinstance(one, ast.Slice)]
    keys = tuple(_of_slice(builder, one, value if one is slices[-1] else None) for one in slices)
    if builder.is_general and builder.draws_selections:  # X["a"] and X["b"] are two values
        keys += tuple(dotted(pick) for pick in picks[::-1] if dotted(pick) in builder.bound)
    row = f"{origin.row},{origin.number}" if origin.number else origin.row
    home = row or (dotted(node) if is_table else "") or origin.file
    return e.Variable(
        name_of_column(origin.column), value, keys, home, None, tuple(indices), origin, tuple(masks)
    )


def method(builder: ExpressionBuilder, call: ast.Call) -> e.Expression | None:
    """A call of a method that picks or reads something."""
    if not isinstance(call.func, ast.Attribute):
        return None
    owner, name, value = call.func.value, call.func.attr, builder.value(call)
    whole = builder.value(owner)
    found: e.Expression | None = None
    match name, call.args, whole:
        case "row" | "item", _, _:
            found = _cell(builder, call, value)
            if not found and name == "item" and value is not None and builder.draws_selections:
                only = builder.of(owner)
                found = replace(only, value=value) if isinstance(only, e.Selected) else None
        case "sort_values", _, _ if builder.draws_selections:
            found = _cell(builder, call, value)
        case "at", [_, _], Thing("DataTable"):
            title = dotted(owner).rpartition(".")[2] or "table"
            plain = replace(builder.applied("", call.args, value), name=title)
            return replace(plain, derivation=builder.derive(id(call)))
        case "values", [], Items(_, tuple()):
            found = containers.values_of(builder, owner)
        case "get", [key, *_], Items(_, tuple(keys)) if _key(builder, key, None)[0] in keys:
            if isinstance(owner, ast.Dict):
                return containers.picked(builder, owner, key)
            return variable(builder, ast.Subscript(owner, key), value)
        case "dot", [other], Matrix():
            found = builder.applied("matmul", [owner, other], value)
        case "transpose", [], Matrix():
            found = builder.applied("transpose", [owner], value)
    return found


def index_text(index: ast.expr) -> str:
    """An index as it was written, but that a slice gives its last place."""
    match index:
        case ast.Tuple(parts) | ast.Call(ast.Attribute(_, "ix_"), parts):
            return ", ".join(map(index_text, parts))
        case ast.Slice(ast.Constant(int(first)), ast.Constant(int(stop)), None):
            return f"{first}…{stop - 1}"
        case ast.Name() | ast.Constant() | ast.BinOp() | ast.Subscript():
            return ast.unparse(index).replace("-", "−")
    raise NotMathematicsError
