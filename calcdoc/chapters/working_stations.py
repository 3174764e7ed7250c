"""The station, and the case, at which each series of a sheet is worked."""

from dataclasses import dataclass, field

from calcdoc.axes.axis import Axis, coordinates, index_at
from calcdoc.chapters.facts import ChapterFacts
from calcdoc.maths.naming.along import index_in
from calcdoc.maths.naming.definitions import Definition
from calcdoc.transcript.values import Column, spot_in


@dataclass(slots=True)
class WorkingStations:
    """For the rows of each axis by their key: the one that `show_at` has `chosen`."""

    chosen: dict[object, int] = field(default_factory=dict)
    _last: dict[object, int] = field(default_factory=dict)

    def choose(self, axis: Axis, position: int) -> None:
        self.chosen[axis.rows] = axis.places[position]

    def pick(self, series: Definition, facts: ChapterFacts, held: tuple[int, int] | None) -> int:
        """Where the sheet chose, or where it governs, unless one station of so many is `held`.

        A series that leads to no check follows the line before it, or takes the middle.
        """
        value, axes = series.value, series.axes
        if isinstance(value, Column) and value.worked_at is not None:
            return value.worked_at
        if held and (index := index_in(value, *held)) is not None:
            return spot_in(value, index)
        index = facts.governing_index(series.name, value)
        if index is None:
            index = index_at(axes, (_position(axis, self._last, axis.count // 2) for axis in axes))
            if isinstance(value, Column) and not value.si[index]:
                index = value.si.index(max(value.si, key=abs))
        governing = zip(axes, coordinates(axes, index), strict=True)
        positions = [_position(axis, self.chosen, position) for axis, position in governing]
        for axis, position in zip(axes, positions, strict=True):
            self._last[axis.rows] = axis.places[position]
        return spot_in(value, index_at(axes, positions))


def _position(axis: Axis, rows: dict[object, int], otherwise: int) -> int:
    row = rows.get(axis.rows)
    return axis.places.index(row) if row is not None and row in axis.places else otherwise
