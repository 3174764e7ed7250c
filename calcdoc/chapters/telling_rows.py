"""Notes the rows that a line or a check rests on, which a shortened table must keep."""

from bisect import bisect
from collections.abc import Iterable

from calcdoc.axes.axis import Axes, key_of_rows
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.governing import values_taken
from calcdoc.maths.naming.along import axes_along, axes_of_whole
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Column, length_of


def note_rows(builder: ChapterBuilder, axes: Axes, indices: Iterable[int | None]) -> None:
    """A table has a row for each place on the last axis."""
    for axis in axes[-1:]:
        positions = {index % axis.count for index in indices if index is not None}
        rows = (places[at] for places in (axis.places, *axis.also) for at in positions)
        builder.registry.telling.update((key_of_rows(axis), row) for row in rows)


def note_rows_read(builder: ChapterBuilder, expression: e.Expression) -> None:
    """Its items of series, its greatest and least values, and where it interpolates."""
    names = builder.names
    for argument, series, index in values_taken(expression):
        note_rows(builder, axes_along(argument, series, names), [index])
    for part in e.walk(expression):
        if isinstance(part, e.Variable) and part.keys and isinstance(part.value, Amount):
            whole = names.find(e.Variable(part.name, None, sheet=part.sheet))
            if whole and whole.axes:
                labels, key = whole.axes[-1].names, part.keys[-1]
                position = labels.index(key) if key in labels else part.position
                note_rows(builder, names.ties.resolved(whole.axes), [position])
        elif isinstance(part, e.Selected) and not length_of(part.value):
            note_rows(builder, axes_of_whole(part, names), part.indices)
        elif isinstance(part, e.Call) and part.known == "interp" and len(part.values) == 3:
            at, known, values = part.values
            if isinstance(at, Amount) and isinstance(known, Column) and values:
                after = min(bisect(known.si, at.si), len(known.si) - 1)
                for written, points in zip(part.arguments[1:], (known, values), strict=True):
                    note_rows(builder, axes_along(written, points, names), (after - 1, after))
