"""Settles the axes of a line's result."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from calcdoc.axes.agreement import disagreement, rank
from calcdoc.axes.axis import Axes, Axis, Labels, stations_among
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.maths.naming.along import axes_along, own_axes, series_parts
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.ties import is_labelled_by, labels_in, own_axis
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import axes_of, carried_axes


def with_axes(builder: ChapterBuilder, made: Definition, expression: e.Expression) -> Definition:
    ties = builder.names.ties
    if not stations_among(made.axes):
        return made
    axes = axes_along(expression, made.value, builder.names)
    _note_as_released(builder.names, made, expression, axes)
    if not axes[-1].rows.key:
        return made
    found = replace(made, axes=ties.resolved(axes, made.name, made.value))
    labels = labels_in(made.name, made.value) if len(axes) == 1 and made.name else None
    # A formula's own names never replace the caller's.
    is_free = not builder.formula and not found.is_own_axis
    if labels and is_free and _gives_way(found.axes[0], labels):
        found = replace(found, axes=ties.resolved((own_axis(labels),)))
    # A function of the sheet's will pass on the axis that the value carries.
    for carried in carried_axes(made.value)[-1:]:
        if (
            carried.rows.kind == "stations"
            and carried.rows.name == made.name
            and is_labelled_by(carried, made.value)
        ):
            ties.tie(carried, found.axes[-1])
    return found


def warn_of_misplaced_lists(builder: ChapterBuilder, line: e.Expression, at: s.Context) -> None:
    """Only the page knows the rows of a comprehension or a tabled list, so no guard saw them."""
    names, parts = builder.names, list(series_parts(line))
    if not parts[1:] or any(isinstance(part, e.Each) for part in e.walk(line)):
        return
    has_ties = names.ties.of_rows or names.ties.of_series
    if not has_ties and all(carried_axes(part.value) for part in parts):
        return
    pairs = dict.fromkeys(
        (axes_of(part.value)[-1], axes_along(part, part.value or "", names)[-1]) for part in parts
    )
    for (carried, axis), (other_carried, other) in combinations(pairs, 2):
        is_unseen = (carried.rows, other_carried.rows) != (axis.rows, other.rows)
        if is_unseen and axis.count == other.count and not (axis.crosses or other.crosses):
            found = disagreement(axis, other)
            if found and not disagreement(carried, other_carried):
                builder.warn(at, found.message, found.hint)
                return


def _note_as_released(names: Names, made: Definition, line: e.Expression, axes: Axes) -> None:
    """The stations that earlier releases supposed it to have, for the sign-offs that they gave."""
    ties, axis = names.ties, axes[-1]
    if made.is_own_axis and axes == made.axes:
        given = argument_axes(line, names)
        alike = [other for other in given if other.count == axis.count and other != axis]
        ties.supposed.update((axis.rows.key, other) for other in alike[:1])
    if isinstance(line, e.Each):
        # They showed some comprehensions as code, along the first series that it read.
        parts = (part for term in line.terms[:1] for part in e.walk(term))
        wholes = (part.of_whole for part in parts if isinstance(part, e.Selected))
        read = [other for whole in wholes for other in axes_of(whole)] + [*own_axes(line)]
    elif ties.supposed_of_series:
        keys = ((getattr(part, "name", ""), part.value or "") for part in series_parts(line))
        read = [ties.supposed_of_series[key] for key in keys if key in ties.supposed_of_series]
    else:
        return
    for other in [other for other in read if other.count == axis.count][:1]:
        ties.supposed_of_series.setdefault((made.name, made.value), other)


def _gives_way(axis: Axis, labels: Labels) -> bool:
    """To new values of its own name, and shares of a span to the stations that they give."""
    if axis.rows.kind != "stations" or len(axis.rows.labels) != 1:
        return False
    are_shares = rank(axis)[0] == 1 and axis.rows.labels[0].numbers[:1] == (0,)
    are_stations = labels.is_rising_length and not labels.numbers[0]
    return axis.rows.name == labels.name or (are_shares and are_stations)


def _series_given(call: e.Expression) -> Iterator[e.Variable | e.Selected | e.Call]:
    for argument in call.arguments if isinstance(call, e.Call) else (call,):
        yield from series_parts(argument)


def argument_axes(call: e.Expression, names: Names) -> list[Axis]:
    parts = (axes_along(part, part.value or "", names) for part in _series_given(call))
    return [axis for axes in parts for axis in axes]
