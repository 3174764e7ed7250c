"""The series in an expression, and the axes that its value runs along."""

from collections.abc import Iterator
from functools import reduce
from itertools import product

from calcdoc.axes.agreement import joined, match_of, rank
from calcdoc.axes.axis import (
    KEEP_PLACES,
    Axes,
    Axis,
    coordinates,
    counted,
    index_at,
    key_of_rows,
    shared_axis,
    stations_among,
)
from calcdoc.maths.naming.inlining import inlined
from calcdoc.maths.naming.items import axis_of_passes
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.ties import first_axes, labels_in
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import (
    Column,
    Items,
    Spot,
    Value,
    axes_of,
    carried_axes,
    gathered,
    is_crossed,
    length_of,
    place_in,
    spot_in,
)

EXTREMES = ("max", "min", "absmax", "absmin")
_REDUCTIONS = ("sum", *EXTREMES, "mean", "len")
MATRIX_CALLS = frozenset(
    [
        "matmul",
        "outer",
        "transpose",
        "inv",
        "linsolve",
        "det",
        "trace",
        "norm",
        "eigvals",
        "eigvecs",
        "diag",
        "eye",
        "zeros",
    ]
)


def reduces(call: e.Call) -> bool:
    return call.known in _REDUCTIONS and len(call.arguments) == 1


def is_envelope(call: e.Call) -> bool:
    """Whether it is the greatest or least over some of a series' axes, and keeps the rest."""
    return reduces(call) and isinstance(call.value, Column) and is_crossed(call.values[0])


def rivals_at(envelope: e.Call, index: int) -> list[int]:
    """The indices of the values that an envelope chooses among, at this index of its own."""
    whole, left = axes_of(envelope.values[0]), axes_of(envelope.value)
    kept = dict(
        zip((match_of(axis, whole) for axis in left), coordinates(left, index), strict=True)
    )
    positions = (
        [kept[place]] if place in kept else range(axis.count) for place, axis in enumerate(whole)
    )
    return [index_at(whole, each) for each in product(*positions)]


def has_series(expression: e.Expression) -> bool:
    return any(True for _ in series_parts(expression))


def series_parts(expression: e.Expression) -> Iterator[e.Variable | e.Selected | e.Call]:
    """The series that it follows station by station, not those that it sums or looks up."""
    match expression:
        case e.Variable(value=value) | e.Selected(value=value):
            if length_of(value) is not None:
                yield expression
        case e.Each():
            yield from _runs_over(expression)
        case e.Call() if is_envelope(expression) or _changes_length(expression):
            yield expression
        case e.Call(arguments=[e.Each(terms=terms)], value=Column()) if reduces(expression):
            yield from (part for term in terms[:1] for part in series_parts(term))
        case e.Call() if reduces(expression) and not isinstance(expression.value, Column):
            pass
        case e.Call(_, known) if known in MATRIX_CALLS or (expression.part is not None and known):
            pass
        case e.Call(_, "interp", [at, *_]) | e.Comparison([at, _], ["in" | "not in"]):
            yield from series_parts(at)
        case _:
            for child in e.children(expression):
                yield from series_parts(child)


def _changes_length(call: e.Call) -> bool:
    """As `np.diff` and `np.append` do. Its value is then a series like any that has a name."""
    if call.known or call.derivation or call.inlined or not length_of(call.value):
        return False
    parts = (part for argument in call.arguments for part in series_parts(argument))
    return any(axes_of(part.value)[-1].count != axes_of(call.value)[-1].count for part in parts)


def index_in(value: Value | None, station: int, count: int | None) -> int | None:
    """Its own index at a station of a line that has so many, if it follows those."""
    if isinstance(station, Spot):
        return place_in(value, station)
    return station if length_of(value) == count and station < (count or 0) else None


def series_at(
    expression: e.Expression, station: int, count: int | None
) -> Iterator[tuple[e.Variable, int]]:
    """Each named series that gives its value at this station, with the index that does."""
    for part in series_parts(expression):
        index = index_in(part.value, station, count)
        if index is None:
            continue
        if isinstance(part, e.Variable):
            yield part, index
        elif isinstance(part, e.Selected):
            inner = spot_in(part.of_whole, part.indices[index])
            yield from series_at(part.whole, inner, length_of(part.of_whole))
        elif is_envelope(part) and isinstance(whole := part.values[0], Column):
            choose = min if part.known == "min" else max
            best = choose(rivals_at(part, index), key=whole.si.__getitem__)
            yield from series_at(part.arguments[0], spot_in(whole, best), len(whole.si))


def _runs_over(each: e.Each) -> Iterator[e.Variable]:
    """The series that it goes through; its first name, with the value of each pass; a count."""
    among = [clause for clause in each.clauses if isinstance(clause, e.Among)]
    if each.passes and len(each.passes) == each.count:
        texts = [bound.name for bound in each.passes[0] if isinstance(bound.value, str)]
        others = (bound.name for clause in among for bound in clause.names)
        name = next((name for name in (*texts, *others) if name != "_"), "")
        keys = getattr(getattr(among[0].source, "value", None), "keys", None) if among else None
        if keys and len(keys) == each.count and len(each.clauses) == 1:
            yield e.Variable(say("case_heading"), Items(keys), is_bound=True)
        values = [next((v for v in own if v.name == name), own[0]) for own in each.passes]
        words = tuple(bound.value for bound in values if isinstance(bound.value, str))
        whole = Items(words) if len(words) == each.count else gathered([v.value for v in values])
        if whole:
            yield e.Variable(values[0].name, whole, is_bound=True)
    yield e.Variable("", Column(tuple(map(float, range(1, each.count + 1)))), is_bound=True)
    is_filtered = any(isinstance(clause, e.Provided) for clause in each.clauses)
    if among and not is_filtered and isinstance(among[0].source, e.Variable):
        yield among[0].source


def axes_along(expression: e.Expression | None, value: Value, names: Names) -> Axes:
    """Those that it carries, with the stations that the sheet's own names give its parts.

    A plain list or array carries none, and a table may have tied a typed list to others.
    """
    axes = names.ties.resolved(axes_of(value))
    stations = stations_among(axes)
    if not stations or expression is None or stations.rows.kind == "members":
        return axes
    opened = inlined(expression, names) if names.functions else expression
    found = [axis for axis in _stations_in(opened, names) if axis.count == stations.count]
    found = [axis for axis in found if axis.rows.key]
    return (*axes[:-1], reduce(joined, found)) if found else axes


def _stations_in(part: e.Expression, names: Names) -> Iterator[Axis]:
    """Nothing says that a function of the sheet's leaves each value at its station."""
    axes: Axes = ()
    match part:
        case e.Variable() if length_of(part.value):
            axes = names.of(part).axes
        case e.Selected() if length_of(part.value):
            axes = _of_selection(part, names)
        case e.Each():
            axes = _of_comprehension(part, names)
        case e.Call(inlined=body) if body:
            yield from _stations_in(body, names)
        case e.Call() if is_envelope(part):
            whole = axes_along(part.arguments[0], part.values[0] or "", names)
            axes = whole if stations_among(axes_of(part.value)) else ()
        case e.Call(first=(name, first)) if not carried_axes(part.value):
            labels = labels_in(name, first) if isinstance(first, Column) else None
            axes = carried_axes(first) or ((shared_axis(labels),) if labels else ())
        case e.Call(name, "") if name not in KEEP_PLACES:
            axes = names.ties.resolved(axes_of(part.value))
        case e.Call(_, known) if _is_of_a_rule(known) and _has_named_stations(part.value, names):
            axes = names.ties.resolved(axes_of(part.value))
        case e.Call(arguments=arguments, value=Column(worked_at=int())):
            # A search takes its stations last. Its axles may be as many.
            for argument in [argument for argument in arguments if _may_be_series(argument)][-1:]:
                yield from _stations_in(argument, names)
        case e.Call(_, "interp", [at, *_]):
            yield from _stations_in(at, names)
        case e.Call(arguments=[e.Each(terms=[first_term, *_])]) if reduces(part):
            yield from _stations_in(first_term, names)
        case e.Call() if reduces(part) or part.known in MATRIX_CALLS or part.part is not None:
            pass
        case e.Listing() if not (part.keys or part.axis):
            pass
        case e.Variable() | e.Selected():
            pass
        case _:
            for child in e.children(part):
                yield from _stations_in(child, names)
    if stations := stations_among(axes):
        yield stations


def _is_of_a_rule(known: str) -> bool:
    return known == "formula" or known.startswith("said ")


def _has_named_stations(value: Value | None, names: Names) -> bool:
    stations = stations_among(names.ties.resolved(carried_axes(value)))
    return bool(stations and rank(stations)[0] > 1)


def _may_be_series(argument: e.Expression) -> bool:
    return has_series(argument) or any(isinstance(part, e.Listing) for part in e.walk(argument))


def positions_taken(selected: e.Selected) -> list[list[int]]:
    """On each axis of the whole, in the order that they were taken."""
    axes = axes_of(selected.of_whole)
    if len(axes) == 1:
        return [list(selected.indices)]
    each = zip(*(coordinates(axes, index) for index in selected.indices), strict=True)
    return [list(dict.fromkeys(positions)) for positions in each]


def axes_of_whole(selected: e.Selected, names: Names) -> Axes:
    """A typed list takes the stations of the mask that picks from it."""
    axes = axes_along(selected.whole, selected.of_whole, names)
    if stations := stations_among(axes):
        theirs = (axis for test in selected.tests for axis in _stations_in(test, names))
        alike = (axis for axis in theirs if axis.count == stations.count)
        return (*axes[:-1], max((stations, *alike), key=rank))
    return axes


def _is_stacked(selected: e.Selected) -> bool:
    """Whether a mask has made one axis of several."""
    whole, own = axes_of(selected.of_whole), axes_of(selected.value)
    return (
        len(whole) > 1
        and len(own) == 1
        and len(own[0].rows.labels) >= len(whole)
        and all(own[0].rows != axis.rows for axis in whole)
    )


def dropped_axes(selected: e.Selected) -> list[bool]:
    """For each axis of the whole, whether one place of it was taken by its name or number."""
    whole, own = axes_of(selected.of_whole), axes_of(selected.value)
    if own and (len(whole) == 1 or _is_stacked(selected)):
        return [False] * len(whole)
    return [match_of(axis, own) is None for axis in whole]


def _of_selection(selected: e.Selected, names: Names) -> Axes:
    own, whole = axes_of(selected.value), axes_of_whole(selected, names)
    positions = positions_taken(selected)[-1]
    if _is_stacked(selected) or not stations_among(whole) or len(positions) != own[-1].count:
        return own
    if not whole[-1].rows.key:
        whole = (counted(whole[-1].count, key_of_rows(whole[-1])),)
    return (whole[-1].part(positions, own[-1].taken or "slice"),)


def _of_comprehension(each: e.Each, names: Names) -> Axes:
    """Those of the series that it goes through or reads, or else its own."""
    first = each.clauses[0]
    is_simple = all(
        isinstance(c, e.Numbered) or getattr(c, "is_paired", False) for c in each.clauses[1:]
    )
    if is_simple and isinstance(first, e.Among):
        source = getattr(first.source, "value", None)
        axes = axes_along(first.source, source, names) if carried_axes(source) and source else ()
        is_named = len(axes) == 1 and not axes[0].crosses and rank(axes[0])[0] > 1
        if is_named and axes[0].count == each.count:
            return axes
    passed = axis_of_passes(each, names) or stations_among(carried_axes(each.value))
    return (passed,) if passed and rank(passed)[0] > 1 else own_axes(each)


def own_axes(each: e.Each) -> Axes:
    """The values of a comprehension's first name."""
    bound = next(_runs_over(each))
    return first_axes(bound.name, bound.value or "")
