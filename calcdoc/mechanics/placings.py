"""Searches for the placing of a train of axles that is worst for a station of a simple span.

The report says in words what these functions find. Inside, they work in SI numbers.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal, NamedTuple

from calcdoc.axes.functions import series, worked_along
from calcdoc.mechanics.arguments import each
from calcdoc.rules.decorators import in_words
from calcdoc.sheet import listener, requests
from calcdoc.sheet.figures import figure
from calcdoc.sheet.sketches import sketch
from calcdoc.units.quantity import make, numeric

Effect = Literal["greatest moment", "greatest shear", "least shear"]
# Places and effects that differ by less than this share are the same.
_ROUNDING = 1e-9


class _Placing(NamedTuple):
    effect: float
    places: list[float]


def _numbers(values: Any) -> list[float]:
    return [numeric(one).value for one in each(values)]


def _like(model: Any, value: float) -> Any:
    return make(value, model.dimensions, model.unit)


def _ordinate(effect: Effect, a: float, L: float, x: float) -> float:
    """The influence line of the station x, under an axle at a."""
    if not 0 <= a <= L:
        return 0.0
    if effect == "greatest moment":
        return min(a, x) * (L - max(a, x)) / L
    is_right = a >= x if effect == "greatest shear" else a > x
    return (L - a) / L if is_right else -a / L


def _snapped(a: float, L: float, x: float) -> float:
    return next((mark for mark in (x, 0.0, L) if abs(a - mark) <= _ROUNDING * L), a)


def _first_worst(effects: list[float], effect: Effect) -> int:
    signed = [-one if effect == "least shear" else one for one in effects]
    enough = max(signed) - _ROUNDING * max(map(abs, signed))
    return next(index for index, one in enumerate(signed) if one >= enough)


def _governing(W: Any, u: Any, L: Any, x: float, effect: Effect) -> _Placing:
    weights, offsets, span = _numbers(W), _numbers(u), numeric(L).value
    at = _snapped(x, span, span)
    tried = []
    for heading in (1, -1):
        for on in offsets:
            places = [_snapped(at + heading * (own - on), span, at) for own in offsets]
            ordinates = (_ordinate(effect, a, span, at) for a in places)
            total = sum(load * one for load, one in zip(weights, ordinates, strict=True))
            tried.append(_Placing(total, places))
    return tried[_first_worst([one.effect for one in tried], effect)]


def _draw(axles: list[tuple[Any, Any]], L: Any, x: Any, effect: Effect) -> None:
    drawing = sketch().line([(0, 0), (L, 0)]).support((0, 0)).support((L, 0), "roller")
    for load, place in axles:
        drawing.load((place, 0), load)
    places = sorted(place for _, place in axles)
    for start, end in pairwise([0 * L, *places, L]):
        drawing.dimension((start, 0), (end, 0), side="below")
    drawing.bars((x, 0))
    figure(drawing, f"The axles as they stand for the {effect}, at the marked station")


@in_words("axles_on_span", "axle_places")
def placing(W: Any, u: Any, L: Any, x: Any, effect: Effect) -> tuple[Any, Any]:
    """The loads and places of the axles that are on the span, in the placing that governs."""
    places = (_like(L, a) for a in _governing(W, u, L, numeric(x).value, effect).places)
    on_span = [(load, a) for load, a in zip(W, places, strict=True) if 0 <= a <= L]
    _draw(on_span, L, x, effect)
    return series([load for load, _ in on_span]), series([a for _, a in on_span])


@in_words("station_of_effect")
def station(W: Any, u: Any, L: Any, x: Any, effect: Effect) -> Any:
    """The station at which the envelope is at its extreme."""
    effects = [_governing(W, u, L, at, effect).effect for at in _numbers(x)]
    return each(x)[_first_worst(effects, effect)]


@in_words("envelope_of_effect")
def envelope(W: Any, u: Any, L: Any, x: Any, effect: Effect) -> Any:
    """The effect at each station. For a series, it adds a folded table of the placings."""
    found = [_governing(W, u, L, at, effect) for at in _numbers(x)]
    model = W[0] * L if effect == "greatest moment" else W[0]
    values = [_like(model, one.effect) for one in found]
    if isinstance(numeric(x).value, float):
        return values[0]
    places = [series([_like(L, one.places[axle]) for one in found]) for axle in range(len(W))]
    worst = _first_worst([placing.effect for placing in found], effect)
    result = worked_along(series(values), series(x), worst)
    caption = f"Where each axle stands for the {effect}, measured from the left support"
    labels = ("x", *(f"Axle {n}" for n in range(1, len(W) + 1)), effect.capitalize())
    listener.current.asked(requests.Table(caption, "", labels, is_folded=True), x, *places, result)
    return result


def _peaks(weights: list[float], offsets: list[float], L: float) -> Iterator[float]:
    """Stations at which the moment may peak under the axle whose offset is zero.

    That moment is a parabola between the places at which another axle enters or leaves the span.
    """
    crossings = {end - offset for offset in offsets for end in (0, L)}
    for start, end in pairwise(sorted(at for at in crossings if 0 <= at <= L)):
        middle = (start + end) / 2
        on = [(w, d) for w, d in zip(weights, offsets, strict=True) if 0 <= middle + d <= L]
        resultant = sum(w * d for w, d in on) / sum(w for w, _ in on)
        yield min(max((L - resultant) / 2, start), end)


@in_words("station_of_peak")
def peak(W: Any, u: Any, L: Any) -> Any:
    """The station in the left half of the span that has the greatest moment of all."""
    offsets, span = _numbers(u), numeric(L).value
    peaks = (x for on in offsets for x in _peaks(_numbers(W), [d - on for d in offsets], span))
    return station(W, u, L, series([_like(L, min(x, span - x)) for x in peaks]), "greatest moment")
