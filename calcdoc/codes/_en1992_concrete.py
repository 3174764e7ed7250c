"""EN 1992-1-1:2004: the strength of concrete, its growth with age, creep and shrinkage."""

from typing import Annotated, Any, Literal

from calcdoc.axes.functions import maximum, minimum, where
from calcdoc.rules.arguments import (
    POSITIVE,
    Area,
    ConcreteModulus,
    Length,
    Number,
    Range,
    Size,
    Stress,
    Time,
    out_of_range,
)
from calcdoc.rules.decorators import lookup, rule
from calcdoc.rules.tables import Axis, Curve, Table
from calcdoc.units import GPa, MPa, day, mm, percent
from calcdoc.units.floats import anywhere
from calcdoc.units.functions import exp, log, sqrt

__all__ = [  # noqa: RUF022
    "mean_strength", "tensile_strength", "modulus", "strength_at", "tensile_strength_at",
    "modulus_at", "design_strength", "design_tensile_strength",
    "notional_size", "creep_coefficient", "drying_shrinkage", "autogenous_shrinkage",
]  # fmt: skip

CODE = "EN 1992-1-1:2004"
Grade = Annotated[Stress, Range(12 * MPa, 90 * MPa)]
Tensile = Annotated[Stress, Range(0.2 * MPa, 7 * MPa)]
PartialFactor = Annotated[Number, Range(1, 2)]
_Cement = Literal["S", "N", "R"]
_Age = Annotated[Time, Range(0.5 * day)]
_NotionalSize = Annotated[Length, Range(20 * mm, 5000 * mm)]

_CEMENT = Table(
    "Factors for the class of cement",
    {"S": (0.38, -1, 3, 0.13), "N": (0.25, 0, 4, 0.12), "R": (0.20, 1, 6, 0.11)},
    ("growth", "creep", "first for drying", "second for drying"),
)
# The table holds its last value for any thicker member, and 1 is the most that it can be.
_SIZE = Curve(
    "Factor for the notional size",
    Axis("h_0", [size * mm for size in (20, 100, 200, 300, 500, 5000)]),
    [1.0, 1.0, 0.85, 0.75, 0.70, 0.70],
)


@lookup()
def _for_cement(cement: str, use: str) -> Any:
    """Factor for the cement."""
    return _CEMENT.cell("cement", cement, use)


@lookup(ref=f"{CODE} Table 3.3")
def _for_size(h_0: Size) -> Any:
    """Factor for the size."""
    return _SIZE.at(h_0)


@rule(ref=f"{CODE} Table 3.1")
def mean_strength(f_ck: Grade) -> Any:
    """Mean cylinder strength.

    `f_ck` is the characteristic cylinder strength at 28 days, here and in every other rule.
    """
    return f_ck + 8 * MPa


@rule(ref=f"{CODE} Table 3.1")
def tensile_strength(f_ck: Grade) -> Any:
    """Mean tensile strength."""
    return where(
        f_ck <= 50 * MPa,
        0.30 * (f_ck / MPa) ** (2 / 3) * MPa,
        2.12 * log(1 + (f_ck + 8 * MPa) / (10 * MPa)) * MPa,
    )


@rule(ref=f"{CODE} Table 3.1")
def modulus(f_ck: Grade) -> Any:
    """Secant modulus of the concrete.

    It is for quartzite aggregate.
    """
    return 22 * ((f_ck + 8 * MPa) / (10 * MPa)) ** 0.3 * GPa


@rule(ref=f"{CODE} (3.1), (3.2)")
def strength_at(f_ck: Grade, t: Annotated[Time, Range(3 * day)], cement: _Cement) -> Any:
    """Characteristic strength at an age.

    It is the mean strength at the age `t`, less 8 MPa, and never more than `f_ck`. For an earlier
    age, the standard asks for tests.
    """
    s = _for_cement(cement, "growth")
    beta_cc = exp(s * (1 - sqrt(28 * day / t)))  # Factor for the age
    return minimum(beta_cc * (f_ck + 8 * MPa) - 8 * MPa, f_ck)


@rule(ref=f"{CODE} (3.2), (3.4)")
def tensile_strength_at(f_ctm: Tensile, t: _Age, cement: _Cement) -> Any:
    """Mean tensile strength at an age.

    `f_ctm` is that at 28 days, and `t` is the age.
    """
    s = _for_cement(cement, "growth")
    beta_cc = exp(s * (1 - sqrt(28 * day / t)))  # Factor for the age
    return where(t < 28 * day, beta_cc, beta_cc ** (2 / 3)) * f_ctm


@rule(ref=f"{CODE} (3.2), (3.5)")
def modulus_at(E_cm: ConcreteModulus, t: _Age, cement: _Cement) -> Any:
    """Secant modulus at an age.

    `E_cm` is that at 28 days, and `t` is the age.
    """
    s = _for_cement(cement, "growth")
    beta_cc = exp(s * (1 - sqrt(28 * day / t)))  # Factor for the age
    return beta_cc**0.3 * E_cm


@rule(ref=f"{CODE} (3.15)")
def design_strength(
    f_ck: Grade, alpha_cc: Annotated[Number, Range(0.8, 1)] = 1.0, gamma_c: PartialFactor = 1.5
) -> Any:
    """Design compressive strength."""
    return alpha_cc * f_ck / gamma_c


@rule(ref=f"{CODE} (3.16)")
def design_tensile_strength(
    f_ctm: Tensile, alpha_ct: Annotated[Number, Range(0.5, 1)] = 1.0, gamma_c: PartialFactor = 1.5
) -> Any:
    """Design tensile strength.

    `f_ctm` is the mean tensile strength, of which the characteristic one is 0.7.
    """
    return alpha_ct * 0.7 * f_ctm / gamma_c


@rule(ref=f"{CODE} (B.6)")
def notional_size(A_c: Annotated[Area, POSITIVE], u: Size) -> Any:
    """Notional size.

    `A_c` is the area of the section, and `u` the part of its perimeter that dries.
    """
    return 2 * A_c / u


@rule(ref=f"{CODE} (B.1) to (B.9)")
def creep_coefficient(
    f_ck: Grade,
    h_0: _NotionalSize,
    RH: Annotated[Number, Range(40 * percent, 100 * percent)],
    t_0: _Age,
    t: _Age,
    cement: _Cement,
) -> Any:
    """Creep coefficient.

    The member has the notional size `h_0`, in the relative humidity `RH`. It is loaded at the age
    `t_0`, and `t` is the age in question. It holds for a stress of up to 0.45 of the strength at
    loading.
    """
    if anywhere(t < t_0):
        raise out_of_range("t", t, f"at least t_0, {t_0}")
    f_cm = f_ck + 8 * MPa  # Mean strength
    r = minimum(35 * MPa / f_cm, 1)  # Base of the factors for strength
    phi_RH = (1 + (1 - RH) / (0.1 * (h_0 / mm) ** (1 / 3)) * r**0.7) * r**0.2  # For humidity
    alpha = _for_cement(cement, "creep")
    t_adj = maximum(t_0 * (9 / (2 + (t_0 / day) ** 1.2) + 1) ** alpha, 0.5 * day)  # Adjusted age
    phi_0 = phi_RH * 16.8 / sqrt(f_cm / MPa) / (0.1 + (t_adj / day) ** 0.2)  # Notional coefficient
    beta_H = minimum(
        1.5 * (1 + (1.2 * RH) ** 18) * h_0 / mm + 250 * sqrt(r), 1500 * sqrt(r)
    )  # For time
    return phi_0 * ((t - t_0) / (beta_H * day + t - t_0)) ** 0.3


@rule(ref=f"{CODE} (3.9), (3.10), (B.11)")
def drying_shrinkage(
    f_ck: Grade,
    h_0: _NotionalSize,
    RH: Annotated[Number, Range(20 * percent, 100 * percent)],
    t_s: _Age,
    t: _Age,
    cement: _Cement,
) -> Any:
    """Drying shrinkage strain.

    The member has the notional size `h_0`, in the relative humidity `RH`. It starts to dry at the
    age `t_s`, and `t` is the age in question. Add `autogenous_shrinkage` for the total. Checked
    against: SOFiSTiK's benchmark 21 too.
    """
    if anywhere(t < t_s):
        raise out_of_range("t", t, f"at least t_s, {t_s}")
    alpha_ds1 = _for_cement(cement, "first for drying")
    alpha_ds2 = _for_cement(cement, "second for drying")
    k_f = exp(-alpha_ds2 * (f_ck + 8 * MPa) / (10 * MPa))  # For strength
    beta_RH = 1.55 * (1 - RH**3)  # For humidity
    eps_cd0 = 0.85 * (220 + 110 * alpha_ds1) * k_f * 1e-6 * beta_RH  # Basic strain
    k_h = _for_size(h_0)
    beta_ds = (t - t_s) / (t - t_s + 0.04 * (h_0 / mm) ** 1.5 * day)  # For time
    return beta_ds * k_h * eps_cd0


@rule(ref=f"{CODE} (3.11) to (3.13)")
def autogenous_shrinkage(f_ck: Grade, t: _Age) -> Any:
    """Autogenous shrinkage strain.

    `t` is the age.
    """
    return (1 - exp(-0.2 * sqrt(t / day))) * 2.5 * (f_ck / MPa - 10) * 1e-6
