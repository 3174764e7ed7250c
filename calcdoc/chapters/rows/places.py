"""Where a check of a series is decided, and where it fails."""

from itertools import groupby

from calcdoc.axes.agreement import is_same_axis, match_of
from calcdoc.axes.axis import Axes, Axis, coordinates, size_of, stations_among
from calcdoc.chapters.governing import failing_stations
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.governs import carried_governing, governing_of
from calcdoc.maths.naming.items import is_label_at, place_by_index, places_of_pass
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import (
    Place,
    governed_at,
    is_named_by_labels,
    is_of_names,
    labels_at,
    needs_number,
    number_at,
    place_at,
    stated,
)
from calcdoc.maths.naming.ties import is_labelled_by
from calcdoc.maths.working.utilisation import Link, deciding, governing_station
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Column, length_of, place_in

_MOST_NAMED, _SHORTEST_RUN = 30, 6


def place_of_check(step: s.Check, axes: Axes, names: Names) -> tuple[Place, bool]:
    """With what governs its demand; and whether its stations go by number.

    They do where a side is their own labels, as a value cannot name its own station.
    """
    station = governing_station(step.condition, step.outcome)
    link = deciding(step.condition, step.outcome, step.passed)
    stations = stations_among(axes)
    sides = link.comparison.values[link.position : link.position + 2] if link else ()
    by_number = bool(stations and any(is_labelled_by(stations, side, True) for side in sides))
    governed = _governed(link, station, names) if link else []
    # Beside a limit that has its own cases, an envelope's would be taken for one of those.
    governed = [pair for pair in governed if not pair[0].crosses or match_of(pair[0], axes) is None]
    if stations and not is_of_names(stations):  # a second station would be taken for this one
        governed = [pair for pair in governed if pair[0].crosses or is_of_names(pair[0])]
    if step.during and not axes:
        governed = _in_pass(step, governed, names)
    return [*governed, *place_at(axes, station)], by_number


def _in_pass(step: s.Check, governed: Place, names: Names) -> Place:
    """With the one place that its pass reads. The loop's own values may have named that."""
    values = [value for _, value in step.during]
    parts = e.walk(step.condition) if step.condition else []
    computed = (part for part in parts if isinstance(part, e.Variable) and part.indices)
    read = places_of_pass(values, names)
    read.update(filter(None, (place_by_index(part, names) for part in computed)))
    place = governed or (list(read) if len(read) == 1 else [])
    return [pair for pair in place if not any(is_label_at(pair, value) for value in values)]


def _governed(link: Link, station: int | None, names: Names) -> Place:
    """Nothing, if the limit has another case or station of the same axis."""
    demand, limit = (_of_side(link, side, station, names) for side in (link.demand, link.limit))
    if not demand and _is_typed(link):
        demand = [pair for pair in limit if pair[0].is_of_cases or station is None]
    for axis, position in demand:
        if any(
            is_same_axis(axis, other) and (axis, position) != (other, at) for other, at in limit
        ):
            return []
    is_series = station is not None and not length_of(link.comparison.values[link.demand])
    return [pair for pair in demand if pair[0].crosses or not is_series]


def _is_typed(link: Link) -> bool:
    """As the least that is asked for is, in `spare >= 10 * kN`."""
    return isinstance(link.comparison.operands[link.demand], e.Number)


def _of_side(link: Link, side: int, station: int | None, names: Names) -> Place:
    value = link.comparison.values[side]
    operand = link.comparison.operands[side]
    governing = governing_of(operand, names)
    if not governing and isinstance(value, Column):
        governing = carried_governing(value, operand, names)
    is_series = station is not None and length_of(value)
    return governed_at(governing, place_in(value, station or 0) if is_series else None)


def where_it_fails(
    step: s.Check, axes: Axes, names: Names, by_number: bool, is_shown: bool
) -> b.Spans:
    if not axes:
        return ()
    failing, stations = failing_stations(step), stations_among(axes)
    if axes[0].crosses:
        return tuple(_of_cases(axes, failing, names))
    assert stations
    if not failing:
        key = "holds_everywhere" if is_shown else "holds_at_all"
        return (b.Span(say(key, count=stations.count)),)
    opening = say("fails_at", failing=len(failing), count=stations.count)
    listed = stations_listed(stations, failing, names, by_number)
    return b.Span(f"{opening} ", bold=True), *listed, b.Span(".")


def _of_cases(axes: Axes, failing: list[int], names: Names) -> list[b.Span]:
    stations = stations_among(axes)
    cases, each = (axes[:-1], stations.count) if stations else (axes, 1)
    count = size_of(cases)
    if not failing:
        key = "holds_in_cases_everywhere" if each > 1 else "holds_in_cases"
        return [b.Span(say(key, count=count, stations=each))]
    failed = [(case, list(run)) for case, run in groupby(failing, lambda index: index // each)]
    spans = [b.Span(say("fails_in_cases", failing=len(failed), count=count) + " ", bold=True)]
    for case, indices in failed[:_MOST_NAMED]:
        positions = zip(cases, coordinates(cases, case), strict=True)
        spans.append(b.Span(", ".join(n.plain_text(stated(*pair, names)) for pair in positions)))
        if stations:
            listed = stations_listed(stations, [index % each for index in indices], names)
            spans += [b.Span(f" {say('for' if is_of_names(stations) else 'at')} "), *listed]
        spans.append(b.Span("; "))
    return [*spans, b.Span("…")] if failed[_MOST_NAMED:] else [*spans[:-1], b.Span(".")]


def stations_listed(
    axis: Axis, positions: list[int], names: Names, by_number: bool = False
) -> list[b.Span]:
    """`x = 2 m, 4 m to 9 m`, or their numbers."""
    has_labels = is_named_by_labels(axis) and not by_number
    ends = _runs(axis, positions, has_labels)
    more = ["…"] if ends[_MOST_NAMED:] else []
    if has_labels and len(axis.rows.labels) > 1:
        rows = (n.plain_text(stated(axis, run[0], names)) for run in ends[:_MOST_NAMED])
        return [b.Span("; ".join([*rows, *more]))]

    def label(position: int) -> str:
        if not has_labels:
            return number_at(axis, position)
        ((_, value),) = labels_at(axis, position, names)
        text = n.plain_text(value)
        if needs_number(axis, position):
            text += f" ({say('number')} {number_at(axis, position)})"
        return text if axis.rows.labels[0].texts else text.replace(" ", "\u00a0")

    runs = [f" {say('to')} ".join(map(label, run)) for run in ends[:_MOST_NAMED]]
    listed = b.Span(("; " if axis.also else ", ").join([*runs, *more]))
    if not has_labels:
        return [b.Span(say("station_word", count=len(positions)) + " "), listed]
    symbol = labels_at(axis, 0, names)[0][0]
    return [b.Span(math=symbol), b.Span("\u00a0=\u00a0"), listed] if symbol else [listed]


def _runs(axis: Axis, positions: list[int], has_labels: bool) -> list[tuple[int, ...]]:
    """Each is one station, or the ends of a run. Only rising numbers make runs."""
    numbers = axis.rows.labels[0].numbers if has_labels and len(axis.rows.labels) == 1 else ()
    has_runs = not axis.also and (not has_labels or (numbers and list(numbers) == sorted(numbers)))
    found: list[tuple[int, ...]] = []
    for _, pairs in groupby(enumerate(positions), lambda pair: axis.places[pair[1]] - pair[0]):
        run = [position for _, position in pairs]
        found += [(run[0], run[-1])] if has_runs and len(run) >= _SHORTEST_RUN else zip(run)
    return found
