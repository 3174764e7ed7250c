"""Prestressed concrete, to the Turkish standard TS 3233.

The rules are as one published design of a bridge girder gives them, and were checked against that.
It names no edition or clause; the year is that of the only edition known to us. The empirical
constants are for kgf/cm², and each formula converts to that unit itself. Stress limits and losses
are magnitudes.
"""

from typing import Annotated, Any, Literal

from calcdoc.axes.functions import maximum, minimum
from calcdoc.rules.arguments import (
    NOT_NEGATIVE,
    POSITIVE,
    Area,
    ConcreteStrength,
    Force,
    Kind,
    Number,
    Range,
    SecondMoment,
    Size,
    SteelModulus,
    SteelStrength,
    Strength,
    Stress,
    out_of_range,
)
from calcdoc.rules.decorators import lookup, rule
from calcdoc.rules.tables import Table
from calcdoc.units import cm, kgf
from calcdoc.units.floats import anywhere
from calcdoc.units.functions import sqrt

__all__ = [
    "compression_limit",
    "concrete_shear_stress",
    "creep_loss",
    "decompression_moment",
    "flexure_shear_resistance",
    "greatest_stirrup_spacing",
    "modulus",
    "modulus_of_rupture",
    "share_reached",
    "stirrup_resistance",
    "strand_stress_at_failure",
    "strand_stress_limit",
    "tension_limit",
    "web_shear_resistance",
]

ksc = kgf / cm**2

_REF = "TS 3233:1979"
_Compression = Annotated[Stress, NOT_NEGATIVE]
_Shear = Annotated[Force, NOT_NEGATIVE]
_SteelArea = Annotated[Area, POSITIVE]
_PerStress = Annotated[Any, Kind((cm**2 / kgf).dimensions), POSITIVE]
_TensionCase = Literal["transfer", "transfer, end zone", "service", "service, reinforced"]

_COMPRESSION = Table("Compression limits", {"transfer": 0.6, "service": 0.4})
_TENSION = Table(
    "Tension limits",
    {"transfer": 0.8, "transfer, end zone": 1.6, "service": 1.6, "service, reinforced": 3.2},
)
_STRAND = Table("Strand stress limits", {"jacking": 0.8, "transfer": 0.7})


@lookup()
def _compression_factor(stage: str) -> Any:
    """Factor for the stage."""
    return _COMPRESSION.cell("stage", stage)


@lookup()
def _tension_factor(stage: str) -> Any:
    """Factor for the stage."""
    return _TENSION.cell("stage", stage)


@lookup()
def _strand_factor(stage: str) -> Any:
    """Factor for the stage."""
    return _STRAND.cell("stage", stage)


@rule(ref=_REF)
def modulus(f_ck: ConcreteStrength) -> Any:
    """Modulus of concrete.

    `f_ck` is the strength at the age in question.
    """
    return (10270 * sqrt(f_ck / ksc) + 140000) * ksc


@rule(ref=_REF)
def modulus_of_rupture(f_ck: ConcreteStrength) -> Any:
    """Modulus of rupture.

    `f_ck` is the strength of the concrete.
    """
    return 2 * sqrt(f_ck / ksc) * ksc


@rule(ref=_REF)
def compression_limit(f_ck: ConcreteStrength, stage: Literal["transfer", "service"]) -> Any:
    """Limit on compression in the concrete.

    `f_ck` is the strength at that stage. The factors are those that the design applies to a
    precast bridge girder, and in service to its slab.
    """
    k = _compression_factor(stage)
    return k * f_ck


@rule(ref=_REF)
def tension_limit(f_ck: ConcreteStrength, stage: _TensionCase) -> Any:
    """Limit on tension in the concrete.

    `f_ck` is the strength at that stage. `"service, reinforced"` needs extra bars in the tension
    zone.
    """
    k = _tension_factor(stage)
    return k * sqrt(f_ck / ksc) * ksc


@rule(ref=_REF)
def strand_stress_limit(f_pk: SteelStrength, stage: Literal["jacking", "transfer"]) -> Any:
    """Limit on the stress in the strand.

    `f_pk` is the strength of the strand. `"transfer"` is just after release.
    """
    k = _strand_factor(stage)
    return k * f_pk


@rule(ref=_REF)
def share_reached(t: Annotated[Number, Range(1, 6)]) -> Any:
    """Share of the shrinkage or creep that is reached.

    `t` is the time, as a plain number of months.
    """
    return 0.5 + 0.05 * (t - 1)


@rule(ref=_REF)
def creep_loss(
    C_cr: _PerStress, sigma_cp: _Compression, f_cik: ConcreteStrength, E_p: SteelModulus
) -> Any:
    """Full loss from creep, under the stress at transfer.

    `C_cr` is the creep strain per unit stress, and `sigma_cp` the compression in the concrete at
    the strands. `f_cik` is the strength at transfer, and `E_p` the modulus of the strand.
    """
    k_s = 1.25 if sigma_cp > 3 / 8 * f_cik else 1  # Factor for high stress
    k_f = max(1, 350 * ksc / f_cik)  # Factor for young concrete
    return k_s * k_f * C_cr * sigma_cp * E_p


@rule(ref=_REF)
def strand_stress_at_failure(
    f_pd: SteelStrength, rho_p: Annotated[Number, POSITIVE], f_cd: ConcreteStrength
) -> Any:
    """Stress in bonded strand at failure in bending.

    `f_pd` and `f_cd` are the design strengths of the strand and the concrete, and `rho_p` is the
    ratio of strand. The steel index, `rho_p * f_pd / f_cd`, may be at most 0.25.
    """
    if anywhere(rho_p * f_pd > 0.25 * f_cd):
        raise out_of_range("rho_p", rho_p, "at most 0.25 f_cd / f_pd")
    return f_pd * (1 - 0.4 * rho_p * f_pd / f_cd)


@rule(ref=_REF)
def web_shear_resistance(
    f_ck: ConcreteStrength, f_pc: _Compression, b_w: Size, h: Size, V_p: _Shear
) -> Any:
    """Shear at which the web cracks.

    `f_pc` is the prestress at the centroid, `b_w` the width of the web, `h` the overall depth and
    `V_p` the vertical part of the prestress.
    """
    f_ct = 0.8 * sqrt(f_ck / ksc) * ksc  # Limiting principal tension
    return 0.67 * b_w * h * sqrt(f_ct**2 + 0.8 * f_pc * f_ct) + V_p


@rule(ref=_REF)
def decompression_moment(
    sigma_cp: _Compression, I: Annotated[SecondMoment, POSITIVE], e: Size
) -> Any:
    """Decompression moment.

    `sigma_cp` is the compression at the strands from the prestress alone, `I` the second moment of
    area and `e` the eccentricity.
    """
    return 0.8 * sigma_cp * I / e


@rule(ref=_REF, unconfirmed=True)
def concrete_shear_stress(rho_w: Annotated[Number, Range(0.0122, 0.0156)]) -> Any:
    """Shear stress of the concrete.

    `rho_w` is the area of strand over that of the web, to the effective depth. The standard has a
    table; this is a line through the values that the design reads from it, and holds no further.
    """
    return (5.5 + 200 * rho_w) * ksc


@rule(ref=_REF)
def flexure_shear_resistance(
    f_ck: ConcreteStrength,
    tau_c: Strength,
    b_w: Size,
    d: Size,
    f_pe: _Compression,
    f_pk: SteelStrength,
    V_0: _Shear,
) -> Any:
    """Shear at which a flexural crack turns into a shear crack.

    `tau_c` is the shear stress of the concrete, `b_w` the width of the web and `d` the effective
    depth. `f_pe` is the strand's stress after losses, and `f_pk` its strength. `V_0` is the shear
    at decompression: the decompression moment times the design shear, over the design moment.
    """
    k_v = 1 - 0.55 * minimum(f_pe, 0.6 * f_pk) / f_pk  # Factor for prestress
    V_cr_min = 0.38 * b_w * d * sqrt(f_ck / ksc) * ksc  # Least cracking shear
    return maximum(V_cr_min, k_v * tau_c * b_w * d + V_0)


@rule(ref=_REF)
def stirrup_resistance(A_sw: _SteelArea, f_ywd: SteelStrength, d: Size, s: Size) -> Any:
    """Shear resistance of the stirrups.

    `A_sw` is the area of all legs of one stirrup, `f_ywd` their design strength, `d` the effective
    depth and `s` the spacing.
    """
    return A_sw * f_ywd * d / s


@rule(ref=_REF, unconfirmed=True)
def greatest_stirrup_spacing(
    A_sw: _SteelArea, f_ywd: SteelStrength, f_ctd: Strength, b_w: Size, d: Size
) -> Any:
    """Greatest spacing of stirrups, for least steel and for depth.

    `A_sw` is the area of all legs of one stirrup, and `f_ywd` their design strength. `f_ctd` is the
    design tensile strength of the concrete, `b_w` the width of the web and `d` the effective depth.
    Both limits are inferred from the design's figures.
    """
    return minimum(A_sw * f_ywd / (0.25 * f_ctd * b_w), 0.75 * d)
