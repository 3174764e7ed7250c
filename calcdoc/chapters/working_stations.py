"""The station, and the case, at which each series of a sheet is worked."""

from dataclasses import dataclass, field

from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.series_facts import SeriesFacts
from calcdoc.transcript.values import (
    Column,
    Items,
    Spot,
    Value,
    cases_of,
    length_of,
    place_in,
    spot_in,
)


@dataclass(slots=True)
class WorkingStations:
    """`chosen` are those of `show_at`, by the values of their axis."""

    chosen: dict[Value, int] = field(default_factory=dict)
    _last: dict[Value, int] = field(default_factory=dict)

    def pick(
        self,
        axis: Definition | None,
        value: Value,
        series: SeriesFacts,
        held: tuple[int, int] | None,
    ) -> int | None:
        """Where the sheet chose, or where it governs, unless one station of so many is `held`.

        A series that leads to no check follows the line before it, or takes the middle.
        """
        count, cases = length_of(axis.value) if axis else None, cases_of(value)
        is_crossed = bool(cases and cases.stations)
        if not is_crossed and (not axis or not count):
            return None
        if held and (place := _held(value, *held)) is not None:
            return place
        fact = series.about(value.si) if isinstance(value, Column) else None
        governing = fact.governing if fact else None
        each = cases.stations if cases and is_crossed else count or 1
        usual = self._last.get(axis.value, each // 2) if axis else each // 2
        if (
            isinstance(value, Column)
            and not is_crossed
            and len(value.si) == each
            and not value.si[usual]
        ):
            usual = value.si.index(max(value.si, key=abs))
        station = usual if governing is None else governing % each
        if axis:
            station = self._last[axis.value] = self.chosen.get(axis.value, station)
        if not cases or not is_crossed:
            return station
        case = len(cases.names) // 2 if governing is None else governing // each
        return spot_in(value, self.chosen.get(Items(cases.names), case) * each + station)


def _held(value: Value, station: int, count: int) -> int | None:
    if isinstance(station, Spot):
        return spot_in(value, place_in(value, station))
    return station if length_of(value) == count else None
