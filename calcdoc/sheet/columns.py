"""A column as a sheet fetches it from a data file, and the cells that it picks from it."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import or_
from types import FrameType
from typing import Any

from calcdoc.axes.axis import Cases, loosely, position_of, shared_rows
from calcdoc.diagnostics import CalcError, doubt
from calcdoc.sheet.usage import ledger, line_of
from calcdoc.units.origins import Origin, Use
from calcdoc.units.quantity import Figure, Quantity, make, with_digits


@dataclass(frozen=True, slots=True)
class Rows:
    """Some or all of a file's rows. `names` are those of all, and `origin` cites the file."""

    origin: Origin
    names: tuple[str, ...]
    cases: Cases

    @property
    def kept(self) -> tuple[int, ...]:
        assert self.cases.rows
        return self.cases.rows.places

    @property
    def is_selection(self) -> bool:
        assert self.cases.rows
        return not self.cases.rows.are_all_in_order

    def position(self, name: str) -> int:
        """Among those that are kept."""
        names = [self.names[row] for row in self.kept] if self.is_selection else self.names
        return position_of(name, names, f"{self.origin.file} has no row")

    def selected(self, index: Any) -> Rows:
        """By a mask, a slice or a list of places."""
        import numpy as np

        if np.asarray(index).dtype == bool:
            if len(index) != len(self.kept):
                raise CalcError(f"a mask of {len(index)} values cannot pick from {len(self.kept)}")
            if (wanted := getattr(index, "wanted", None)) and not np.asarray(index).any():
                position_of(wanted[0], wanted[1], f"{self.origin.file} has no row with")
            if theirs := getattr(index, "cases", None):
                self.cases.agrees_with(theirs)
            ledger.settle_masks(self.origin.table)
        return replace(self, cases=self.cases.part(index))

    def cite(self, place: int, column: str) -> Origin:
        """Note one row as used."""
        if not -len(self.kept) <= place < len(self.kept):
            if not self.kept:
                hint = "loosen the condition, or add rows to the file"
                raise CalcError(f"no rows of {self.origin.file} are left to pick from", hint)
            message = f"there is no row {place}: the {len(self.kept)} rows count from 0"
            raise CalcError(message, "to go through them all, write: for row in table.rows")
        row = self.kept[place]
        ledger.picked.add(Use(self.origin.table, column, (row,), True))
        count = len(self.kept) * self.is_selection
        place = place % count + 1 if count else 0
        name = self.names[row]
        number = row + 1 if self.cases.are_numbers and self.names.count(name) > 1 else 0
        return replace(
            self.origin, column=column, row=name, place=place, count=count, number=number
        )


class Text(str):
    origin: Origin


def cell_of(column: Any, place: int, origin: Origin) -> Any:
    """A value of its own, which tells where it was read."""
    if isinstance(column, list):
        cell: Any = Text(list.__getitem__(column, place))
    else:
        cell = column.at(place)
        cell = cell if isinstance(cell, Quantity | Figure) else Figure(cell)
    cell.origin = replace(origin, digits=getattr(cell, "digits", ()))
    return cell


class Fetch:
    """The `origin` of a fetched column."""

    def __init__(self, rows: Rows, name: str, frame: FrameType) -> None:
        self.rows, self.name, self.line = rows, name, line_of(frame)
        self.number = ledger.fetch(Use(rows.origin.table, name, rows.kept, rows.is_selection))
        self.origin = replace(rows.origin, column=name)

    def note_compared(self) -> None:
        ledger.compared.add(self.number)

    def close(self) -> None:
        ledger.fetched.pop(self.number, None)

    def pick(self, column: Any, index: Any, frame: FrameType) -> Any:
        if line_of(frame) == self.line:
            self.close()
        place = self.rows.position(index) if isinstance(index, str) else index
        if hasattr(place, "__index__") and not getattr(place, "ndim", 0):
            return cell_of(column, int(place), self.rows.cite(int(place), self.name))
        rows = self.rows.selected(place)
        places = {row: own for own, row in enumerate(self.rows.kept)}
        return fetched(column, [places[row] for row in rows.kept], Fetch(rows, self.name, frame))


def fetched(column: Any, places: Sequence[int] | None, fetch: Fetch) -> Any:
    """A copy of these rows of it, or of all."""
    own: Any
    if isinstance(column, list):
        texts = list(column)
        own = Texts(texts if places is None else [texts[place] for place in places])
    elif places is None:
        own = make(column.value, column.dimensions, column.unit, column.stated)
        own = with_digits(own, column.digits)
    else:
        from calcdoc.axes.labelled import named

        own = column.at(list(places))
        own.value = named(own.value, fetch.rows.cases)
    own.origin = fetch
    return own


class Texts(list[str]):
    """A column of words. Compared with one word, it gives a mask."""

    origin: Fetch
    __hash__ = None

    def __getitem__(self, index: Any) -> Any:
        if len(self) != len(self.origin.rows.kept):  # the sheet has changed it
            return list(self)[index]
        return self.origin.pick(self, index, sys._getframe(1))

    @property
    def iloc(self) -> Texts:
        return self

    values = iloc

    def __eq__(self, other: object) -> Any:
        if not isinstance(other, str):
            return list(self) == other
        import numpy as np

        from calcdoc.axes.labelled import named

        self.origin.note_compared()
        is_exact = other in self
        alike = [one for one in dict.fromkeys(self) if loosely(one) == loosely(other)]
        same = [one == other if is_exact else one in alike for one in self]
        for near in (one for one in alike if is_exact and one != other):
            doubt(f'"{near}" does not count as "{other}" here', "spell both in the same way")
        mask = named(np.array(same, dtype=bool), self._cases())
        mask.wanted = other, tuple(self)
        return mask

    def _cases(self) -> Cases | None:
        rows = self.origin.rows
        return rows.cases if len(self) == len(rows.kept) else None

    def isin(self, names: Iterable[str]) -> Any:
        return reduce(or_, (self == name for name in names))

    def __ne__(self, other: object) -> Any:
        return ~(self == other) if isinstance(other, str) else list(self) != other

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


def require_same_rows(columns: Iterable[Any]) -> None:
    """Of columns that are set side by side, as in a table or by zip."""
    found = (
        one._cases() if isinstance(one, Texts) else getattr(one, "cases", None) for one in columns
    )
    given = [one.along if one.crosses else one for one in found if isinstance(one, Cases)]
    shared_rows([*filter(None, given)])
