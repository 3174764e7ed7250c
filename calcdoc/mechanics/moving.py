"""Exact envelopes of a train of axles that crosses a simple span in both directions."""

# M_0 and V_0 are there to be printed.
# ruff: noqa: F841

from typing import Annotated, Any

from calcdoc.axes.functions import maximum, minimum, where
from calcdoc.diagnostics import CalcError
from calcdoc.mechanics.arguments import SERIES, Lengths, Span, beyond, outside
from calcdoc.mechanics.placings import envelope, peak, placing, station
from calcdoc.rules.arguments import POSITIVE, Force, Length, out_of_range
from calcdoc.rules.decorators import rule

Axles = Annotated[Force, POSITIVE, SERIES]


def _unpaired(W: Any, u: Any) -> CalcError:
    return out_of_range("the number of distances u", len(u), f"that of the loads W, {len(W)}")


@rule()
def moving_moment(W: Axles, u: Lengths, L: Span, x: Length) -> Any:
    """Greatest moment from the moving load.

    `W` holds the axle loads, and `u` their distances along the vehicle. Each axle is put on the
    station `x` in turn, with the vehicle heading each way; an axle off the span carries nothing.
    The worst station is worked in full, and a table in the HTML gives each governing placing.
    """
    if len(W) != len(u):
        raise _unpaired(W, u)
    if outside(x, L):
        raise beyond("x", x, L)
    x_0 = station(W, u, L, x, "greatest moment")  # Governing station
    Q, a = placing(W, u, L, x_0, "greatest moment")  # Axles on the span, and their places
    M_0 = sum(Q * minimum(a, x_0) * (L - maximum(a, x_0))) / L  # Worked at that station
    return envelope(W, u, L, x, "greatest moment")


@rule()
def moving_shear_max(W: Axles, u: Lengths, L: Span, x: Length) -> Any:
    """Greatest shear from the moving load.

    As `moving_moment`, with the axle on the station counted to the right of the cut.
    """
    if len(W) != len(u):
        raise _unpaired(W, u)
    if outside(x, L):
        raise beyond("x", x, L)
    x_0 = station(W, u, L, x, "greatest shear")  # Governing station
    Q, a = placing(W, u, L, x_0, "greatest shear")  # Axles on the span, and their places
    V_0 = sum(Q * where(a >= x_0, L - a, -a)) / L  # Worked at that station
    return envelope(W, u, L, x, "greatest shear")


@rule()
def moving_shear_min(W: Axles, u: Lengths, L: Span, x: Length) -> Any:
    """Least shear from the moving load.

    As `moving_moment`, with the axle on the station counted to the left of the cut.
    """
    if len(W) != len(u):
        raise _unpaired(W, u)
    if outside(x, L):
        raise beyond("x", x, L)
    x_0 = station(W, u, L, x, "least shear")  # Governing station
    Q, a = placing(W, u, L, x_0, "least shear")  # Axles on the span, and their places
    V_0 = sum(Q * where(a > x_0, L - a, -a)) / L  # Worked at that station
    return envelope(W, u, L, x, "least shear")


@rule()
def moving_peak_moment(W: Axles, u: Lengths, L: Span) -> Any:
    """Greatest moment from the moving load, anywhere on the span.

    `W` and `u` are as in `moving_moment`. The station and the governing placing are printed.
    """
    if len(W) != len(u):
        raise _unpaired(W, u)
    x_0 = peak(W, u, L)  # Station of the peak
    Q, a = placing(W, u, L, x_0, "greatest moment")  # Axles on the span, and their places
    return sum(Q * minimum(a, x_0) * (L - maximum(a, x_0))) / L
