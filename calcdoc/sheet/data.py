"""Tables of data that a sheet reads from a file."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping
from dataclasses import replace
from os import PathLike
from types import FrameType
from typing import TYPE_CHECKING, Any

from calcdoc.axes.axis import Axis
from calcdoc.diagnostics import CalcError, suggest
from calcdoc.sheet import listener, requests
from calcdoc.sheet.columns import Fetch, Rows, cell_of, fetched
from calcdoc.sheet.two_way import read_at
from calcdoc.units.origins import Origin
from calcdoc.units.quantity import Quantity

if TYPE_CHECKING:
    from calcdoc.project.tables import Columns


class NoColumnError(CalcError, AttributeError):
    """So that `hasattr` works on a table and its rows."""


def _column(found: Columns, name: Any) -> tuple[str, Any]:
    """Its name and its values. In an attribute, _ stands for a space."""
    columns = found.columns
    spelt = next((one for one in columns if "_".join(one.split()) == name), name)
    name = name if name in columns else spelt
    if name not in columns:
        raise NoColumnError(
            f'{found.file} has no column "{name}"',
            f'for the row, write .row("{name}")'
            if name in found.row_names
            else suggest(str(name), columns) or f"it has {', '.join(columns)}",
        )
    if isinstance(columns[name], CalcError):
        raise columns[name]
    return name, columns[name]


class Row:
    """Its columns are its attributes."""

    def __init__(self, found: Columns, rows: Rows, place: int) -> None:
        self._cited = rows.cite(place, "")
        self._found, self._row = found, rows.kept[place]
        self._all = Rows(replace(rows.origin, order=()), rows.names, found.axis)

    def __getitem__(self, name: str) -> Any:
        name, column = _column(self._found, name)
        return cell_of(column, self._row, self._all.cite(self._row, name))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self[name]

    def __str__(self) -> str:
        return self._cited.row

    __repr__ = __str__


class _ByName:
    def __init__(self, table: DataTable) -> None:
        self._table = table

    def __getitem__(self, index: Any) -> Any:
        rows, *column = index if isinstance(index, tuple) else (index,)
        part = self._table[rows] if getattr(rows, "ndim", False) else self._table.row(rows)
        return part[column[0]] if column else part


class _ByPlace:
    def __init__(self, found: Columns, rows: Rows) -> None:
        self._found, self._rows = found, rows

    def __getitem__(self, place: int | slice) -> Row | DataTable:
        if isinstance(place, slice):
            return DataTable(self._found, self._rows.selected(place))
        if not hasattr(place, "__index__"):
            raise CalcError("iloc takes one place, or a slice", "write iloc[0], or iloc[:3]")
        return Row(self._found, self._rows, int(place))


class DataTable(Mapping[str, Any]):
    """A file's columns by name: a series for numbers, a list for text."""

    def __init__(self, found: Columns, rows: Rows | None = None) -> None:
        self._found = found
        self._is_selection = rows is not None
        self._rows = rows or Rows(Origin(found.key, found.file), found.row_names, found.axis)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, list) or getattr(index, "ndim", False):
            if all(isinstance(one, str) for one in index):
                raise CalcError("take one column at a time", 'as in table["Zx"]')
            return DataTable(self._found, self._rows.selected(index))
        return self._fetch(index, sys._getframe(1))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._fetch(name, sys._getframe(1))

    def _fetch(self, name: Any, frame: FrameType) -> Any:
        name, column = _column(self._found, name)
        places = self._rows.kept if self._is_selection else None
        return fetched(column, places, Fetch(self._rows, name, frame))

    def row(self, name: Any) -> Row:
        """The row of this name. Spacing and letter case do not matter."""
        first = next(iter(self._found.columns.values()))
        if not isinstance(name, str) and isinstance(first, Quantity):
            same = (row for row in self._rows.kept if first.at(row) == name)
            name = next((self._rows.names[row] for row in same), name)
        return Row(self._found, self._rows, self._rows.position(str(name)))

    @property
    def iloc(self) -> _ByPlace:
        return _ByPlace(self._found, self._rows)

    @property
    def loc(self) -> _ByName:
        return _ByName(self)

    @property
    def rows(self) -> list[Row]:
        return [Row(self._found, self._rows, place) for place in range(len(self._rows.kept))]

    def iterrows(self) -> Iterator[tuple[int, Row]]:
        return enumerate(self.rows)

    def __setitem__(self, name: str, value: Any) -> None:
        raise CalcError("a data file cannot be changed", "give the result a name: M = ...")

    def sort_values(self, by: str | list[str], ascending: bool | list[bool] = True) -> DataTable:
        if isinstance(by, list):
            ways = ascending if isinstance(ascending, list) else [ascending] * len(by)
            if len(ways) != len(by):
                raise CalcError("ascending needs one value for each column that is sorted by")
            table = self
            for name, way in reversed([*zip(by, ways, strict=True)]):
                table = table.sort_values(name, way)
            return table
        ascending = ascending[0] if isinstance(ascending, list) else ascending
        values, kept = list(_column(self._found, by)[1]), self._rows.kept
        places = sorted(range(len(kept)), key=lambda i: values[kept[i]], reverse=not ascending)
        axis = self._rows.axis.sorted(places, by, bool(ascending))
        origin = replace(self._rows.origin, order=axis.order)
        return DataTable(self._found, Rows(origin, self._rows.names, axis))

    def at(self, row: Any, column: Any) -> Any:
        """The value at this row and column, by straight lines between the cells around it."""
        return read_at(self._found, self._rows.origin, row, column)

    def __contains__(self, name: object) -> bool:
        return name in self._found.columns

    def __iter__(self) -> Iterator[str]:
        return iter(self._found.columns)

    def __len__(self) -> int:
        """A whole table is a mapping of its columns, as it always was. A selection counts rows."""
        return len(self._rows.kept if self._is_selection else self._found.columns)


def origin_of(thing: Any) -> Origin | None:
    if isinstance(thing, Row):
        return thing._cited
    if isinstance(thing, DataTable):
        return thing._rows.origin
    is_ours = isinstance(thing, Quantity | float | str | list)
    origin = getattr(thing, "origin", None) if is_ours else None
    return origin.origin if isinstance(origin, Fetch) else origin


def names_in(table: DataTable) -> list[str] | None:
    """Those of the rows that a mask has left."""
    return [table._rows.names[row] for row in table._rows.kept] if table._is_selection else None


def axis_in(table: DataTable) -> Axis:
    return table._rows.axis


def read_table(path: str | PathLike[str], sheet: str = "", decimal: str = "") -> DataTable:
    """Read a CSV or xlsx file. A header such as `P [kN]` gives a column its name and unit.

    `sheet` picks a worksheet. `decimal`, "." or ",", settles numbers that read in two ways.
    """
    from calcdoc.project.tables import read_columns

    listener.require_text(sheet=sheet, decimal=decimal)
    if decimal not in ("", ".", ","):
        raise CalcError('decimal must be "." or ","')
    found = read_columns(listener.current.folder_of(str(path)), str(path), sheet, decimal)
    listener.current.asked(requests.Data(found.described()), *found.sound().values())
    return DataTable(found)


def columns_of(table: DataTable | Row) -> tuple[Columns, tuple[int, ...]]:
    """All of its file, and the rows of it that it keeps."""
    return table._found, (table._row,) if isinstance(table, Row) else tuple(table._rows.kept)
