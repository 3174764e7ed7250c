"""Reading a table that has numbers for headings, between its rows and its columns."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from calcdoc.axes.lookup import position_of
from calcdoc.diagnostics import CalcError
from calcdoc.sheet import listener
from calcdoc.sheet.usage import ledger
from calcdoc.units.origins import Origin, Use
from calcdoc.units.quantity import Quantity, numeric
from calcdoc.units.slips import UnitError

if TYPE_CHECKING:
    from calcdoc.project.tables import Columns


@dataclass(frozen=True, slots=True)
class Side:
    """Its name, and its headings as typed and, if all are numbers, as values."""

    name: str
    texts: tuple[str, ...]
    values: tuple[Any, ...] | None


@dataclass(frozen=True, slots=True)
class CellReading:
    """`lines` are the interpolations, as in a library's table: along each row, then between."""

    origin: Origin
    names: tuple[str, str]
    asked: tuple[Any, Any]
    rows: tuple[Any, ...]
    columns: tuple[str, ...]
    lines: tuple[tuple[Any, ...], ...]
    value: Any


def read_at(found: Columns, origin: Origin, row: Any, column: Any) -> Any:
    (corner, first), *others = found.columns.items()
    for fault in (one for one in found.columns.values() if isinstance(one, CalcError)):
        raise fault
    down = Side(corner, found.marks, tuple(first) if isinstance(first, Quantity) else None)
    titles = tuple(name for name, _ in others)
    across = Side(found.across, titles, found.headings)
    rows, columns = (
        _around(down, row, found.file, "row"),
        _around(across, column, found.file, "column"),
    )
    lines: list[tuple[Any, ...]] = []

    def between(side: Side, places: list[int], x: Any, ys: list[Any]) -> Any:
        if len(places) == 1 or not side.values:
            return ys[0]
        x_0, x_1 = (side.values[place] for place in places)
        y = ys[0] + (x - x_0) / (x_1 - x_0) * (ys[1] - ys[0])
        lines.append((x, x_0, x_1, *ys, y))
        return y

    def cell(i: int, j: int) -> Any:
        name, values = others[j]
        if not isinstance(values, Quantity):
            raise CalcError(f'the column "{name}" of {found.file} holds words, and not numbers')
        ledger.picked.add(Use(origin.table, name, (i,), True))
        return values.at(i)

    along = [between(across, columns, column, [cell(i, j) for j in columns]) for i in rows]
    value = between(down, rows, row, along)
    at_rows = tuple((down.values or down.texts)[i] for i in rows)
    at_columns = tuple(titles[j] for j in columns)
    names = corner, found.across
    listener.current.read_cells(
        CellReading(origin, names, (row, column), at_rows, at_columns, tuple(lines), value)
    )
    return value


def _around(side: Side, x: Any, file: str, what: str) -> list[int]:
    """The one place at x, or the two on either side of it."""
    if isinstance(x, str):
        return [position_of(x, side.texts, f"{file} has no {what}")]
    if not side.values:
        hint = f'give its name in quotes, as in "{side.texts[0]}"'
        raise CalcError(f"the {what}s of {file} have names, and not numbers", hint)
    at, model = numeric(x), numeric(max(side.values))
    if not isinstance(at.value, float):
        hint = "read each in a comprehension: [table.at(one, ...) for one in z]"
        raise CalcError("at() reads one value at a time", hint)
    if at.kind != model.kind and at.value:
        raise UnitError(
            f"the {what} is given as {at.kind}, but {file} has {model.kind} there",
            "give the headings their unit in the file's corner, as in h [m] \\ slope [deg]; "
            "or divide the value by its unit",
        )
    steps = {bool(b > a) if a != b else None for a, b in pairwise(side.values)}
    if steps not in ({True}, {False}, set()):
        raise CalcError(f"the {what}s of {file} must rise, or fall, from each to the next")
    for place, value in enumerate(side.values):
        if at == value:
            return [place]
    for place, (a, b) in enumerate(pairwise(side.values)):
        if min(a, b) < at < max(a, b):
            return [place, place + 1]
    raise CalcError(
        f"{x} is outside the {what}s of {file}, which run from {side.texts[0]} to {side.texts[-1]}",
        "a table is never extrapolated; if its last value holds beyond it, say so with min or max",
    )
