"""Notes the rows that a line or a check rests on, which a shortened table must keep."""

from bisect import bisect
from collections.abc import Iterable

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.maths.layout.calls import EXTREMES, reduces
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Column, Value, rows_of, stations_in


def note_rows(builder: ChapterBuilder, series: Value | None, places: Iterable[int | None]) -> None:
    """Where cases are crossed with stations, each station comes several times."""
    count, rows = stations_in(series), rows_of(series)
    for place in (one % count for one in places if count and one is not None):
        builder.registry.telling.add(
            (rows.total, rows.places[place]) if rows else (count or 0, place)
        )


def note_rows_read(builder: ChapterBuilder, expression: e.Expression) -> None:
    """Its items of series, its greatest and least values, and where it interpolates."""
    for part in e.walk(expression):
        if isinstance(part, e.Variable) and part.keys and isinstance(part.value, Amount):
            whole = builder.names.find(e.Variable(part.name, None, sheet=part.sheet))
            if whole and isinstance(whole.value, Column) and part.value.si in whole.value.si:
                note_rows(builder, whole.value, [_place_of_item(part, whole.value, part.value)])
        elif isinstance(part, e.Call) and part.known in EXTREMES and reduces(part):
            series, best = part.values[0], part.value
            if isinstance(series, Column) and isinstance(best, Amount) and best.si in series.si:
                note_rows(builder, series, [series.si.index(best.si)])
        elif isinstance(part, e.Call) and part.known == "interp" and len(part.values) == 3:
            at, known, _ = part.values
            if isinstance(at, Amount) and isinstance(known, Column):
                after = bisect(known.si, at.si)
                note_rows(builder, known, (after - 1, after))


def _place_of_item(item: e.Variable, series: Column, value: Amount) -> int:
    if item.position is not None:
        return item.position
    names = series.cases.names if series.cases else ()
    return names.index(item.keys[0]) if item.keys[0] in names else series.si.index(value.si)
