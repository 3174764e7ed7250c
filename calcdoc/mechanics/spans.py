"""Shear, moment and deflection of a simple span under loads that stand still."""

from typing import Annotated, Any

from calcdoc.axes.functions import maximum, minimum, series, where
from calcdoc.diagnostics import CalcError
from calcdoc.mechanics.arguments import SINGLE, Inertia, Span, beyond, each, outside
from calcdoc.rules.arguments import Force, Length, LineLoad, Size, Strength, require
from calcdoc.rules.decorators import in_words, rule


@rule()
def udl_shear(w: LineLoad, L: Span, x: Length) -> Any:
    """Shear from a uniform load.

    `w` covers the span `L`, and `x` is the station.
    """
    if outside(x, L):
        raise beyond("x", x, L)
    return w * (L / 2 - x)


@rule()
def udl_moment(w: LineLoad, L: Span, x: Length) -> Any:
    """Moment from a uniform load.

    `w` covers the span `L`, and `x` is the station.
    """
    if outside(x, L):
        raise beyond("x", x, L)
    return w * x * (L - x) / 2


@rule()
def udl_deflection(w: LineLoad, L: Span, x: Length, E: Strength, I: Inertia) -> Any:
    """Deflection from a uniform load.

    `w` covers the span `L`, `x` is the station, and `E` times `I` is the bending stiffness.
    """
    if outside(x, L):
        raise beyond("x", x, L)
    return w * x * (L - x) * (L**2 + L * x - x**2) / (24 * E * I)


@rule()
def udl_midspan_moment(w: LineLoad, L: Size) -> Any:
    """Midspan moment from a uniform load.

    `w` covers the span `L`.
    """
    return w * L**2 / 8


@rule()
def udl_midspan_deflection(w: LineLoad, L: Size, E: Strength, I: Inertia) -> Any:
    """Midspan deflection from a uniform load.

    `w` covers the span `L`, and `E` times `I` is the bending stiffness.
    """
    return 5 * w * L**4 / (384 * E * I)


@rule()
def point_shear(W: Force, a: Length, L: Span, x: Length) -> Any:
    """Shear from a point load.

    `W` is at `a` from the left support, and `x` is the station. Under the load itself, this is the
    shear just to its left.
    """
    if outside(a, L):
        raise beyond("a", a, L)
    if outside(x, L):
        raise beyond("x", x, L)
    return where(x <= a, W * (L - a) / L, -W * a / L)


@rule()
def point_moment(W: Force, a: Length, L: Span, x: Length) -> Any:
    """Moment from a point load.

    `W` is at `a` from the left support, and `x` is the station.
    """
    if outside(a, L):
        raise beyond("a", a, L)
    if outside(x, L):
        raise beyond("x", x, L)
    return W * minimum(a, x) * (L - maximum(a, x)) / L


@rule()
def point_deflection(W: Force, a: Length, L: Span, x: Length, E: Strength, I: Inertia) -> Any:
    """Deflection from a point load.

    `W` is at `a` from the left support, `x` is the station, and `E` times `I` is the bending
    stiffness.
    """
    if outside(a, L):
        raise beyond("a", a, L)
    if outside(x, L):
        raise beyond("x", x, L)
    l_1 = minimum(a, x)  # Left support to the nearer of load and station
    l_2 = L - maximum(a, x)  # Right support to the nearer of them
    return W * l_1 * l_2 * (L**2 - l_1**2 - l_2**2) / (6 * L * E * I)


@rule()
def point_midspan_deflection(W: Force, L: Size, E: Strength, I: Inertia) -> Any:
    """Midspan deflection from a central load.

    `W` is at the middle of the span `L`, and `E` times `I` is the bending stiffness.
    """
    return W * L**3 / (48 * E * I)


@rule()
def pair_midspan_deflection(W: Force, a: Length, L: Span, E: Strength, I: Inertia) -> Any:
    """Midspan deflection from two equal loads.

    Each load is `W`, at `a` from its support. `E` times `I` is the bending stiffness.
    """
    if outside(a, L / 2):
        raise beyond("a", a, L / 2, "half the span")
    return W * a * (3 * L**2 - 4 * a**2) / (24 * E * I)


@in_words("stations_between")
def stations(start: Length, end: Length, parts: int, also: Any = (), mirrored: bool = False) -> Any:
    """Stations from `start` to `end`, rising, that divide that length into equal `parts`.

    `also` lists more: put one at each kink, and on both sides of each step in a load or a limit.
    With `mirrored`, each is taken from the other end too. Those outside the length are left out.
    """
    also = also if isinstance(also, list | tuple) else each(also)
    for name, value in (("start", start), ("end", end), *(("also", one) for one in also)):
        require(name, value, Annotated[Length, SINGLE])
    if end <= start or type(parts) is not int or parts < 1:
        raise CalcError("stations() needs an end beyond its start, and a whole number of parts")
    own = [*also, *(start + end - one for one in also if mirrored)]
    even = (start + (end - start) * index / parts for index in range(parts + 1))
    # Of two that differ only by rounding, the one that was asked for stays.
    found = {round((one - start) / (end - start), 9): one for one in (*even, *own)}
    return series([found[share] for share in sorted(found) if 0 <= share <= 1])
