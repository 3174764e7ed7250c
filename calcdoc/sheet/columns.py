"""A column as a sheet fetches it from a data file, and the cells that it picks from it."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import or_
from types import FrameType
from typing import TYPE_CHECKING, Any

from calcdoc.axes.agreement import require_agreement
from calcdoc.axes.axis import Axis, stations_among
from calcdoc.axes.lookup import loosely, position_of
from calcdoc.diagnostics import CalcError, doubt
from calcdoc.sheet.usage import ledger, line_of
from calcdoc.units.origins import Origin, Use
from calcdoc.units.quantity import Figure, Quantity, make, with_digits

if TYPE_CHECKING:
    from calcdoc.axes.selection import Way


@dataclass(frozen=True, slots=True)
class Rows:
    """Some or all of a file's rows. `names` are those of all, and `origin` cites the file."""

    origin: Origin
    names: tuple[str, ...]
    axis: Axis

    @property
    def kept(self) -> Sequence[int]:
        return self.axis.places

    @property
    def is_selection(self) -> bool:
        return not self.axis.is_whole

    @property
    def kept_names(self) -> tuple[str, ...]:
        return tuple(self.names[row] for row in self.kept) if self.is_selection else self.names

    def position(self, name: str) -> int:
        """Among those that are kept."""
        return position_of(name, self.kept_names, f"{self.origin.file} has no row")

    def selected(self, index: Any) -> Rows:
        """By a mask, a slice or a list of places."""
        import numpy as np

        from calcdoc.axes.selection import along

        if np.asarray(index).dtype == bool:
            if len(index) != len(self.kept):
                raise CalcError(f"a mask of {len(index)} values cannot pick from {len(self.kept)}")
            if (wanted := getattr(index, "wanted", None)) and not np.asarray(index).any():
                position_of(wanted[0], wanted[1], f"{self.origin.file} has no row with")
            ledger.settle_masks(self.origin.table)
        positions, axis = along(self.axis, index, "iloc")
        assert axis
        return replace(self, axis=self.axis.part(positions.tolist(), axis.taken))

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
        number = row + 1 if not self.axis.rows.names and self.names.count(name) > 1 else 0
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
        self.number = ledger.fetch(
            Use(rows.origin.table, name, tuple(rows.kept), rows.is_selection)
        )
        self.origin = replace(rows.origin, column=name)

    def note_compared(self) -> None:
        ledger.compared.add(self.number)

    def close(self) -> None:
        ledger.fetched.pop(self.number, None)

    def pick(self, column: Any, index: Any, way: Way, frame: FrameType) -> Any:
        from calcdoc.axes.selection import warn_if_also_a_name

        if line_of(frame) == self.line:
            self.close()
        if way == "either":
            warn_if_also_a_name(self.rows.axis.names, index, frame)
        place = self._place(index, way)
        if hasattr(place, "__index__") and not getattr(place, "ndim", 0):
            return cell_of(column, int(place), self.rows.cite(int(place), self.name))
        whole = ledger.fetched.get(self.number)
        rows = self.rows.selected(place)
        if whole:  # it has a name, so other lines may use all of it
            ledger.picked.add(whole)
        places = {row: own for own, row in enumerate(self.rows.kept)}
        return fetched(column, [places[row] for row in rows.kept], Fetch(rows, self.name, frame))

    def _place(self, index: Any, way: Way) -> Any:
        from calcdoc.axes.selection import name_of, require_fitting_index

        if isinstance(index, list) and not any(isinstance(part, bool) for part in index):
            return [self._place(part, way) for part in index]
        require_fitting_index(index, way)
        is_single = not isinstance(index, list | slice) and not getattr(index, "ndim", 0)
        if isinstance(index, str) or (way == "loc" and is_single):
            return self.rows.position(name_of(index, self.rows.kept_names))
        return index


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
        own = column.at(list(places) or slice(0))
        own.value.axes = (fetch.rows.axis,)
    own.origin = fetch
    return own


class Texts(list[str]):
    """A column of words. Compared with one word, it gives a mask."""

    origin: Fetch
    __hash__ = None

    def __getitem__(self, index: Any) -> Any:
        return self._pick(index, "either", sys._getframe(1))

    def _pick(self, index: Any, way: Way, frame: FrameType) -> Any:
        return self.origin.pick(self, index, way, frame) if self.axes else list(self)[index]

    @property
    def axes(self) -> tuple[Axis, ...]:
        """None once the sheet has changed its length."""
        rows = self.origin.rows
        return (rows.axis,) if len(self) == len(rows.kept) else ()

    @property
    def iloc(self) -> Any:
        from calcdoc.axes.series import Indexer

        return Indexer(self, "iloc")

    @property
    def loc(self) -> Any:
        from calcdoc.axes.series import Indexer

        return Indexer(self, "loc")

    @property
    def values(self) -> Texts:
        return self

    def __eq__(self, other: object) -> Any:
        if not isinstance(other, str):
            return list(self) == other
        import numpy as np

        from calcdoc.axes.labelled import labelled

        self.origin.note_compared()
        is_exact = other in self
        alike = [one for one in dict.fromkeys(self) if loosely(one) == loosely(other)]
        same = [one == other if is_exact else one in alike for one in self]
        for near in (one for one in alike if is_exact and one != other):
            doubt(f'"{near}" does not count as "{other}" here', "spell both in the same way")
        mask = labelled(np.array(same, dtype=bool), self.axes)
        mask.wanted = other, tuple(self)
        return mask

    def isin(self, names: Iterable[str]) -> Any:
        return reduce(or_, (self == name for name in names))

    def __ne__(self, other: object) -> Any:
        return ~(self == other) if isinstance(other, str) else list(self) != other

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


def require_same_rows(columns: Iterable[Any]) -> None:
    """Of columns that are set side by side, as in a table or by zip."""
    leading = None
    first_on_rows: dict[str, Axis] = {}
    for column in columns:
        axis = stations_among(carried_axes(column))
        if not axis:
            continue
        if leading is None or (axis.rows != leading.rows and _is_stations(column, axis)):
            leading, first_on_rows = axis, {}
        other = first_on_rows.get(axis.rows.key, leading)
        first_on_rows.setdefault(axis.rows.key, axis)
        if axis.count == other.count:
            require_agreement(other, axis)


def _is_stations(column: Any, axis: Axis) -> bool:
    """Then it heads the columns after it, as in `table(x_1, M_1, x_2, M_2)`."""
    if axis.rows.kind != "stations" or not axis.rows.is_rising_length or not axis.is_whole:
        return False
    return isinstance(column, Quantity) and tuple(column.value) == axis.rows.labels[0].numbers


def warn_of_shuffled_cases(columns: Iterable[Any]) -> None:
    """Of series that are set side by side, as in a table or by zip."""
    cases = [axes[0].names for axes in map(carried_axes, columns) if axes and axes[0].is_of_cases]
    if any(names != cases[0] and set(names) == set(cases[0]) for names in cases):
        doubt("these series have their cases in different orders", "put both in the same order")


def carried_axes(thing: Any) -> tuple[Axis, ...]:
    """Empty for what is not a series of ours. pandas has axes of another kind."""
    axes = () if hasattr(type(thing), "__getattr__") else getattr(thing, "axes", ())
    return axes if isinstance(axes, tuple) and all(isinstance(a, Axis) for a in axes) else ()
