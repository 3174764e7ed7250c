"""Straight, harped and parabolic tendons that are symmetric about midspan."""

from typing import Annotated, Any

from calcdoc.axes.functions import minimum
from calcdoc.mechanics.arguments import Inertia, Prestress, Span, beyond, outside
from calcdoc.rules.arguments import NOT_NEGATIVE, Length, Number, Range, Size, Strength
from calcdoc.rules.decorators import rule
from calcdoc.units import deg
from calcdoc.units.functions import atan, sin


@rule()
def harped_eccentricity(e_end: Length, e_mid: Length, a: Size, L: Span, x: Length) -> Any:
    """Eccentricity of a harped tendon.

    It runs straight from `e_end` at each support to `e_mid` at a hold-down, `a` from that support.
    `x` is the station.
    """
    if outside(a, L / 2):
        raise beyond("a", a, L / 2, "half the span")
    if outside(x, L):
        raise beyond("x", x, L)
    return e_end + (e_mid - e_end) * minimum(x, L - x, a) / a


@rule()
def parabolic_eccentricity(e_end: Length, e_mid: Length, L: Span, x: Length) -> Any:
    """Eccentricity of a parabolic tendon.

    It is `e_end` at the supports and `e_mid` at midspan. `x` is the station.
    """
    if outside(x, L):
        raise beyond("x", x, L)
    return e_end + 4 * (e_mid - e_end) * x * (L - x) / L**2


@rule()
def harp_angle(rise: Annotated[Length, NOT_NEGATIVE], a: Size) -> Any:
    """Slope of the harped strands.

    They climb by `rise` over the length `a`, from a hold-down to the end of the beam.
    """
    return atan(rise / a)


@rule()
def hold_down_force(P: Prestress, theta: Annotated[Number, Range(0 * deg, 90 * deg)]) -> Any:
    """Uplift on each hold-down.

    `P` is the force in the harped strands alone, which slope at `theta` on one side and are level
    on the other. A single hold-down at midspan takes twice this. Friction is ignored.
    """
    return P * sin(theta)


@rule()
def straight_camber(P: Prestress, e: Length, L: Size, E: Strength, I: Inertia) -> Any:
    """Midspan deflection from a straight tendon.

    `P` acts at the eccentricity `e`, and `E` times `I` is the bending stiffness.
    """
    return -P * e * L**2 / (8 * E * I)


@rule()
def harped_camber(
    P: Prestress, e_end: Length, e_mid: Length, a: Size, L: Span, E: Strength, I: Inertia
) -> Any:
    """Midspan deflection from a harped tendon.

    The eccentricity of `P` is `e_end` at the supports, and `e_mid` between hold-downs that are `a`
    from each. For a single hold-down, `a` is half of `L`. `E` times `I` is the bending stiffness.
    """
    if outside(a, L / 2):
        raise beyond("a", a, L / 2, "half the span")
    return -P * e_mid * L**2 / (8 * E * I) + P * (e_mid - e_end) * a**2 / (6 * E * I)


@rule()
def parabolic_camber(
    P: Prestress, e_end: Length, e_mid: Length, L: Size, E: Strength, I: Inertia
) -> Any:
    """Midspan deflection from a parabolic tendon.

    The eccentricity of `P` is `e_end` at the supports and `e_mid` at midspan. `E` times `I` is the
    bending stiffness.
    """
    return -P * L**2 * (e_end + 5 * (e_mid - e_end) / 6) / (8 * E * I)
