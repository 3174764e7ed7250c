"""The case, and the station, that a greatest or least value comes from."""

from calcdoc.axes.axis import (
    ALL_EQUAL,
    CASE,
    NO_ONE_CASE,
    Axis,
    Governing,
    coordinates,
    named_rows,
    over,
)
from calcdoc.axes.lookup import positions_of
from calcdoc.maths.naming.along import (
    EXTREMES,
    axes_along,
    axes_of_whole,
    dropped_axes,
    is_envelope,
    positions_taken,
    reduces,
)
from calcdoc.maths.naming.items import place_by_index
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import is_of_names
from calcdoc.maths.naming.ties import is_labelled_by
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Column, Value, length_of, member, members_of


def candidates_of(call: e.Call) -> list[Value | None]:
    return list(members_of(call.values[0]) or ()) if reduces(call) else list(call.values)


def winners_of(call: e.Call, candidates: list[Value | None], station: int | None) -> list[int]:
    best = member(call.value, station) if call.value is not None else None
    rivals = [member(rival or "", station) for rival in candidates]
    if not isinstance(best, Amount) or not all(isinstance(rival, Amount) for rival in rivals):
        return []
    close = 1e-9 * abs(best.si)
    return [
        index
        for index, rival in enumerate(rivals)
        if isinstance(rival, Amount) and abs(rival.si - best.si) <= close
    ]


def governing_of(expression: e.Expression, names: Names) -> tuple[Governing, ...]:
    """For an item, a greatest or least value, or an envelope, with or without its sign."""
    if isinstance(expression, e.Variable):
        whole = names.owner(expression)
        if whole and expression.position is not None:
            place = place_by_index(expression, names)
            own = [Governing(place[0], (place[1],))] if place else []
            return (*_at(whole.governing, [expression.position]), *own)
        return names.of(expression).governing
    if isinstance(expression, e.Prefixed) or getattr(expression, "known", "") == "abs":
        return governing_of(e.children(expression)[0], names)
    if isinstance(expression, e.Selected):
        taken = _at(governing_of(expression.whole, names), list(expression.indices))
        return taken if length_of(expression.value) else (*taken, *_of_item(expression, names))
    if not isinstance(expression, e.Call) or expression.known not in EXTREMES:
        return ()
    if isinstance(expression.value, Column) and expression.value.governing:
        return carried_governing(expression.value, expression, names)
    if expression.value is None or is_envelope(expression):
        return ()
    labels = getattr(expression.arguments[0], "keys", None) if reduces(expression) else None
    if isinstance(expression.arguments[0], e.Listing) and labels and not _is_series(expression):
        return _among_names(expression, labels)
    if expression.labels:
        return _among_names(expression, expression.labels)
    return () if length_of(expression.value) else _of_single(expression, names)


def _is_series(call: e.Call) -> bool:
    return isinstance(call.values[0], Column) and bool(call.values[0].axes)


def carried_governing(
    series: Column, expression: e.Expression, names: Names
) -> tuple[Governing, ...]:
    """As the series carries it. A single value carries nothing, and may come from another case."""
    singles = single_cases_in(expression, names) if series.governing else ()
    found = []
    for each in series.governing:
        others = {single.positions[0] for single in singles if single.axis == each.axis}
        positions = tuple(at if others <= {at} else NO_ONE_CASE for at in each.positions)
        found.append(Governing(names.ties.resolved((each.axis,))[0], positions))
    return tuple(found)


def single_cases_in(expression: e.Expression, names: Names) -> frozenset[Governing]:
    """The cases that it is worked from: those taken by name, and those of single extremes."""
    cases: set[Governing] = set()
    for part in e.walk(expression):
        if isinstance(part, e.Variable):
            known = names.find(part)
            cases.update(known.single_cases if known else ())
            cases.update(_named_cases(part, names))
        elif isinstance(part, e.Selected):
            cases.update(each for each in _picked(part, names) if each.axis.crosses)
        elif isinstance(part, e.Call) and part.known in EXTREMES and _takes_one_case(part):
            found = governing_of(part, names)
            cases.update(each for each in found if each.axis.crosses and each.positions[0] >= 0)
    return frozenset(cases)


def _named_cases(item: e.Variable, names: Names) -> list[Governing]:
    """Those of `M["ULS"]`."""
    whole = names.find(e.Variable(item.name, None, sheet=item.sheet)) if item.keys else None
    return [
        Governing(axis, (position,))
        for axis in (whole.axes if whole else ())
        for key in (item.keys if axis.crosses else ())
        for position in positions_of(key, axis.names)[:1]
    ]


def _takes_one_case(call: e.Call) -> bool:
    whole = call.values[0] if call.values else None
    if not isinstance(call.value, Amount) or not isinstance(whole, Column):
        return False
    return bool(whole.governing) or any(axis.crosses for axis in whole.axes)


def _at(governing: tuple[Governing, ...], indices: list[int]) -> tuple[Governing, ...]:
    return tuple(
        Governing(each.axis, tuple(each.positions[index] for index in indices))
        for each in governing
    )


def _among_names(call: e.Call, labels: tuple[str, ...]) -> tuple[Governing, ...]:
    """Of the values of a dictionary."""
    candidates, count = candidates_of(call), length_of(call.value)
    positions = []
    for station in range(count) if count else (None,):
        winners = winners_of(call, candidates, station)
        if not winners:
            return ()
        positions.append(ALL_EQUAL if count and len(winners) == len(labels) > 1 else winners[0])
    return (Governing(over(named_rows(labels, CASE, "cases"), crosses=True), tuple(positions)),)


def _of_single(call: e.Call, names: Names) -> tuple[Governing, ...]:
    candidates = candidates_of(call)
    winners = winners_of(call, candidates, None)
    if not winners:
        return ()
    argument, whole, index = call.arguments[0], call.values[0], winners[0]
    if not reduces(call):
        return governing_of(call.arguments[index], names) if len(winners) == 1 else ()
    if not isinstance(whole, Column):
        return ()
    axes = axes_along(argument, whole, names)
    inner = governing_of(argument, names) or carried_governing(whole, argument, names)
    found = [each for each in inner if len(each.positions) == len(whole.si)]
    is_level = len(winners) == len(candidates)
    places = (
        Governing(axis, (position,))
        for axis, position in zip(axes, coordinates(axes, index), strict=True)
        if is_of_names(axis)
        or (axis.rows.key and not is_level and not _is_own_label(argument, whole, axis))
    )
    return (*_picked(argument, names), *_at(tuple(found), [index]), *places)


def _picked(argument: e.Expression, names: Names) -> list[Governing]:
    """The cases that were taken from a series by name."""
    if not isinstance(argument, e.Selected):
        return []
    each = zip(
        axes_of_whole(argument, names),
        positions_taken(argument),
        dropped_axes(argument),
        strict=True,
    )
    return [Governing(axis, (positions[0],)) for axis, positions, is_dropped in each if is_dropped]


def _of_item(item: e.Selected, names: Names) -> list[Governing]:
    """Its place on each axis, unless it is a value of a typed list."""
    return [
        each
        for each in _picked(item, names)
        if each.axis.rows.key and not is_labelled_by(each.axis, item.of_whole, either_sign=True)
    ]


def _is_own_label(argument: e.Expression, whole: Column, axis: Axis) -> bool:
    """The greatest of a typed list is at no station worth naming."""
    return not isinstance(argument, e.Each) and is_labelled_by(axis, whole, either_sign=True)
