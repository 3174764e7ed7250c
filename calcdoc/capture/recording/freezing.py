"""Takes a lasting copy of a value, without running any of a sheet's code."""

import builtins
import dataclasses
import datetime
import math
from collections.abc import Mapping, ValuesView
from decimal import Decimal
from enum import Enum
from pathlib import PurePath
from types import FunctionType, ModuleType, SimpleNamespace
from typing import Any

from calcdoc import limits, sheet
from calcdoc.axes.axis import Governing
from calcdoc.diagnostics import CalcError
from calcdoc.sheet.checks import Watched
from calcdoc.sheet.columns import carried_axes
from calcdoc.sheet.data import DataTable, Row, axis_in, names_in
from calcdoc.sheet.results import Group, Results
from calcdoc.transcript.values import (
    Amount,
    BareUnit,
    Column,
    Function,
    Items,
    Marked,
    Matrix,
    Module,
    Thing,
    Value,
    members_of,
)
from calcdoc.units.foreign import library_of
from calcdoc.units.quantity import Figure, Quantity, Unit, lift

_DEEPEST = 3
_SYNONYMS = {
    "maximum": "max", "minimum": "min", "amax": "max", "amin": "min", "fabs": "abs",
    "absolute": "abs", "fsum": "sum", "arcsin": "asin", "arccos": "acos", "arctan": "atan",
    "arctan2": "atan2", "power": "pow", "array": "series", "asarray": "series",
    "solve": "linsolve", "dot": "matmul", "identity": "eye", "eigh": "eig", "eigvalsh": "eigvals",
}  # fmt: skip
_MATH = "sqrt cbrt exp log log10 log2 sin cos tan asin acos atan atan2 sinh cosh tanh hypot"
_MATH += " floor ceil fabs fsum pow radians degrees"
_BUILTINS = "abs min max sum round pow int float len print list tuple range zip enumerate"
_NUMPY = {*_MATH.split(), *_SYNONYMS, "where", "interp", "max", "min", "sum", "mean", "linspace"}
_NUMPY |= {"inv", "det", "eig", "eigvals", "norm", "matmul", "transpose", "diag", "trace", "outer"}
_NUMPY |= {"eye", "zeros", "ix_"}
_KNOWN = {
    id(function): name if name == "solve" else _SYNONYMS.get(name, name)
    for owner, names in (
        (math, _MATH.split()),
        (builtins, _BUILTINS.split()),
        (sheet, set(sheet.__all__) - {"formula", "pi"}),
    )
    for name in names
    for function in [getattr(owner, name)]
}


class Pair(tuple[Any, Any]):
    """What a @handcalc function gives: its result at `place`, and an empty text for its LaTeX."""

    place: int


def freeze(thing: Any, depth: int = 0) -> Value:
    kind = type(thing)
    if kind is Quantity:
        place = getattr(thing, "place", None)
        return Amount(thing.value, thing.dimensions, thing.unit, thing.stated, place)
    if kind is float:
        return Amount(thing)
    if kind is str:
        return str(thing)
    if kind is Pair:
        return freeze(thing[thing.place], depth)
    if kind is Unit:
        return BareUnit(thing.unit)
    if kind is bool or kind.__name__ in ("bool", "bool_"):
        return bool(thing)
    if isinstance(thing, Enum):
        return thing.name
    if isinstance(thing, str | datetime.date):
        return "".join(str(thing))
    if isinstance(thing, PurePath):
        return thing.name  # the rest of it would differ between machines
    if kind in (Row, Results, Group):
        return str(thing)
    if kind is DataTable:
        names = names_in(thing)
        return (
            Thing(kind.__name__) if names is None else Items(tuple(names), axes=(axis_in(thing),))
        )
    if isinstance(thing, complex):
        return Thing("complex")
    if isinstance(thing, ModuleType) or callable(thing):
        return outline(thing)
    if depth >= _DEEPEST or kind is Watched:
        return Thing(kind.__name__)
    try:
        return _collection(float(thing) if isinstance(thing, Decimal) else thing, depth + 1)
    except (CalcError, OverflowError, TypeError, ValueError):
        return Thing(kind.__name__)


def outline(thing: Any) -> Value:
    """What a thing is, without its content."""
    if isinstance(thing, ModuleType):
        return Module(thing.__name__)
    if isinstance(thing, Results | Group):
        return Marked(str(thing) * isinstance(thing, Results))
    if not callable(thing):
        return Thing(type(thing).__name__)
    thing = getattr(thing, "stands_for", thing) if isinstance(thing, FunctionType) else thing
    if getattr(thing, "shows_working", False) is True:
        return Function("formula")
    if isinstance(thing, FunctionType) and (keys := vars(thing).get("in_words")):
        return Function(" ".join(("said", *keys)))
    name = getattr(thing, "__name__", "")
    homes = (type(thing).__module__, getattr(thing, "__module__", None) or "")
    if name in _NUMPY and any(home.partition(".")[0] == "numpy" for home in homes):
        return Function(_SYNONYMS.get(name, name))
    return Function(_KNOWN.get(id(thing), ""))


def _collection(thing: Any, depth: int) -> Value:
    if (fields := _fields(thing)) is not None:
        if len(fields) > limits.SERIES_LENGTH:
            return Thing(f"{len(fields)} values")
        keys = tuple(key if isinstance(key, str) else _key_text(key) for key in fields)
        return Items(tuple(freeze(item, depth) for item in fields.values()), keys)
    thing = list(thing) if isinstance(thing, ValuesView) else thing
    thing = lift(thing) if library_of(thing) else thing
    is_ours = isinstance(thing, Quantity)
    listed = isinstance(thing, list | tuple | range) or (
        not is_ours and getattr(thing, "ndim", False)
    )
    if listed or (is_ours and not isinstance(thing.value, float)):
        count = getattr(thing, "size", None) or len(thing)
        if count > limits.SERIES_LENGTH:
            return Thing(f"{count} values")
        if listed and not _is_series(thing):
            rows = thing.to_numpy() if hasattr(thing, "to_numpy") else thing
            members = tuple(freeze(item, depth) for item in rows)
            return _matrix(rows, members) or Items(members, axes=carried_axes(thing))
    lifted = lift(thing)
    if lifted is None:
        return Thing("None" if thing is None else type(thing).__name__)
    if isinstance(lifted.value, float):
        place = getattr(thing, "place", None) if isinstance(thing, Figure) else None
        return Amount(lifted.value, lifted.dimensions, lifted.unit, lifted.stated, place)
    return _column(lifted)


def _column(series: Quantity) -> Column:
    array = series.value
    governs = getattr(array, "governs", None) or {}
    return Column(
        tuple(array.tolist()),
        series.dimensions,
        series.unit,
        series.stated,
        getattr(array, "axes", ()),
        tuple(Governing(axis, tuple(found.tolist())) for axis, found in governs.items()),
        getattr(array, "lineage", None),
        getattr(array, "worked_at", None),
    )


def _matrix(thing: Any, members: tuple[Value, ...]) -> Matrix | None:
    """A list of tuples is records, and a list of series is curves."""
    rows = [members_of(one) or () for one in members]
    if len({*map(len, rows)}) != 1 or not rows[0]:
        return None
    amounts = tuple(tuple(one for one in row if isinstance(one, Amount)) for row in rows)
    if sum(map(len, amounts)) < len(rows) * len(rows[0]):
        return None
    if not hasattr(thing, "ndim") and any(isinstance(row, tuple | Quantity) for row in thing):
        return None
    # A series gives its bare zeros the unit of their neighbours, which a matrix must not.
    cells = getattr(thing, "cells", thing)
    return Matrix(
        tuple(
            tuple(one if one.si or isinstance(own, Quantity) else Amount(0.0) for one, own in pairs)
            for pairs in map(zip, amounts, cells)
        )
    )


def _is_series(items: Any) -> bool:
    if len({getattr(one, "dimensions", None) for one in getattr(items, "cells", ())}) > 1:
        return False  # a vector of several kinds keeps the kind of each zero
    if getattr(items, "ndim", 1) > 1 or any(
        isinstance(freeze(one, _DEEPEST), bool) for one in items
    ):
        return False
    try:
        return len(items) > 0 and lift(items) is not None
    except CalcError:
        return False


def _fields(thing: Any) -> Mapping[Any, Any] | None:
    if isinstance(thing, dict):
        return thing
    if isinstance(thing, SimpleNamespace):
        return vars(thing)
    if isinstance(thing, tuple) and hasattr(thing, "_fields"):
        return dict(zip(thing._fields, thing, strict=True))
    if dataclasses.is_dataclass(thing):
        return {field.name: getattr(thing, field.name, None) for field in dataclasses.fields(thing)}
    return None


def _key_text(key: Any) -> str:
    return str(key) if isinstance(key, int | float | tuple | Quantity | Enum) else "?"
