"""EN 1992-1-1:2004: resistance in bending, in shear, and at an interface."""

from typing import Annotated, Any, Literal

from calcdoc.axes.functions import maximum, minimum, where
from calcdoc.codes._en1992_concrete import CODE, Grade, PartialFactor, Tensile
from calcdoc.diagnostics import CalcError
from calcdoc.mechanics.arguments import SINGLE, Inertia, Modulus, Sizes
from calcdoc.mechanics.layers import Areas, Prestrain, bending_strength
from calcdoc.mechanics.outlines import Outline, Voids
from calcdoc.mechanics.searches import narrows_upward
from calcdoc.rules.arguments import (
    NOT_NEGATIVE,
    POSITIVE,
    Area,
    ConcreteStrength,
    Force,
    Number,
    Range,
    Share,
    Size,
    SteelModulus,
    SteelStrength,
    Stress,
    out_of_range,
)
from calcdoc.rules.decorators import lookup, rule
from calcdoc.rules.tables import Table, Unconfirmed
from calcdoc.units import MPa, deg, m, mm
from calcdoc.units.floats import anywhere
from calcdoc.units.functions import cos, sin, sqrt

__all__ = [  # noqa: RUF022
    "steel_design_strength", "bending_resistance",
    "cracked_shear_resistance", "uncracked_shear_resistance", "link_resistance", "strut_resistance",
    "least_links", "greatest_link_spacing", "interface_stress", "interface_resistance",
]  # fmt: skip

_Compression = Annotated[Stress, NOT_NEGATIVE]
_Cotangent = Annotated[Number, Range(1, 2.5)]
_LinkStrength = Annotated[SteelStrength, Range(high=600 * MPa)]
_SURFACES = {"very smooth": (0.025, 0.5), "smooth": (0.20, 0.6), "rough": (0.40, 0.7)}
_SURFACES["indented"] = 0.50, 0.9
_ROUGHNESS = Table(
    "Factors for the roughness of an interface",
    {name: tuple(map(Unconfirmed, factors)) for name, factors in _SURFACES.items()},
    ("cohesion", "friction"),
)


@lookup()
def _for_surface(surface: str, use: str) -> Any:
    """Factor for the surface."""
    return _ROUGHNESS.cell("surface", surface, use)


@rule(ref=CODE)
def steel_design_strength(f_k: SteelStrength, gamma_s: PartialFactor = 1.15) -> Any:
    """Design strength of steel.

    `f_k` is the yield strength of a bar, or the **0.1 % proof stress** of a tendon.
    """
    return f_k / gamma_s


@rule(ref=f"{CODE} 3.1.7")
def bending_resistance(
    outline: Outline,
    f_ck: Annotated[Grade, SINGLE],
    f_cd: Annotated[ConcreteStrength, SINGLE],
    A: Areas,
    d: Sizes,
    eps_0: Prestrain,
    E: SteelModulus,
    f_d: SteelStrength,
    k_w: Annotated[Number, Range(0.9, 1)] = 1,
    voids: Voids = (),
) -> Any:
    """Design sagging resistance, and the depth of the neutral axis.

    Write `M_Rd, x = bending_resistance(...)`. It is `mechanics.bending_strength`, whose arguments
    these are, with the rectangular block. The steel has the design strengths `f_d`, and a level top
    branch with no limit on strain. `k_w` must be 0.9 where the block narrows towards the top.
    Checked against: the section analysis of `structuralcodes`, whose block is a parabola, to 2 %.
    """
    if f_cd > f_ck:
        raise out_of_range("f_cd", f_cd, f"at most f_ck, {f_ck}")
    f_high = maximum(f_ck / MPa - 50, 0)  # Strength beyond 50 MPa
    beta = 0.8 - f_high / 400  # Depth of the block, over that of the neutral axis
    sigma_c = k_w * (1 - f_high / 200) * f_cd  # Its stress
    eps_cu = where(f_high > 0, 0.0026 + 0.035 * (0.4 - f_high / 100) ** 4, 0.0035)  # At crushing
    M_Rd, x = bending_strength(
        outline, sigma_c, beta, eps_cu, A, d, eps_0, E, f_d, f_d, 1, voids, False
    )
    if k_w > 0.9 and narrows_upward(outline, beta * x):
        raise CalcError("the stress block narrows towards the top", "add k_w=0.9")
    return M_Rd, x


@rule(ref=f"{CODE} (6.2), (6.3)")
def cracked_shear_resistance(
    f_ck: Grade,
    f_cd: ConcreteStrength,
    b_w: Size,
    d: Size,
    A_sl: Annotated[Area, NOT_NEGATIVE],
    sigma_cp: Stress,
    C_Rdc: Annotated[Number, Range(0.05, 0.2)] = 0.12,
    k_1: Annotated[Number, Range(0.05, 0.2)] = 0.15,
    k_min: Annotated[Number, Range(0.01, 0.06)] = 0.035,
) -> Any:
    """Shear resistance without links, where bending has cracked the member.

    `A_sl` is the bonded tension steel that is anchored beyond the section. `sigma_cp` is the mean
    compression from prestress and load; tension is negative. `C_Rdc` is 0.18 over the partial
    factor for concrete, and `k_min` is the factor in the least resistance.
    """
    k = minimum(1 + sqrt(200 * mm / d), 2)  # Factor for the depth
    rho_l = minimum(A_sl / (b_w * d), 0.02)  # Ratio of steel
    v_c = C_Rdc * k * (100 * rho_l * f_ck / MPa) ** (1 / 3) * MPa  # Stress that it resists
    v_min = k_min * k**1.5 * sqrt(f_ck / MPa) * MPa  # Its lower bound
    return maximum(maximum(v_c, v_min) + k_1 * minimum(sigma_cp, 0.2 * f_cd), 0) * b_w * d


@rule(ref=f"{CODE} (6.4)")
def uncracked_shear_resistance(
    I: Inertia, b_w: Size, S: Modulus, f_ctd: Tensile, sigma_cp: _Compression, alpha_l: Share
) -> Any:
    """Shear resistance without links, where bending has not cracked a single span.

    `S` is the first moment of the area above the centroid, and `b_w` the width there, less any
    ducts. `sigma_cp` is the compression at the centroid. `alpha_l` is the share of the prestress
    that has been transmitted, which is 1 in post-tensioning. A narrower level may govern.
    """
    return I * b_w / S * sqrt(f_ctd**2 + alpha_l * sigma_cp * f_ctd)


@rule(ref=f"{CODE} (6.6N), (6.9), (6.11N)")
def strut_resistance(
    f_ck: Grade,
    f_cd: ConcreteStrength,
    b_w: Size,
    z: Size,
    sigma_cp: _Compression,
    cot_theta: _Cotangent,
    k_v: Annotated[Number, Range(0.3, 0.75)] = 0.6,
) -> Any:
    """Shear at which the struts crush, with upright links.

    `b_w` is the web's width, less any ducts, and `z` the lever arm. `sigma_cp` is the mean
    compression. `k_v` is the factor in the strength of cracked concrete.
    """
    if anywhere(sigma_cp >= f_cd):
        raise out_of_range("sigma_cp", sigma_cp, f"less than f_cd, {f_cd}")
    alpha_cw = minimum(1 + sigma_cp / f_cd, 1.25, 2.5 * (1 - sigma_cp / f_cd))  # For prestress
    nu = k_v * (1 - f_ck / (250 * MPa))  # For cracking
    return alpha_cw * b_w * z * nu * f_cd / (cot_theta + 1 / cot_theta)


@rule(ref=f"{CODE} (6.8)")
def link_resistance(
    A_sw: Annotated[Area, POSITIVE],
    s: Size,
    z: Size,
    f_ywd: _LinkStrength,
    cot_theta: _Cotangent,
    V_Rd_max: Annotated[Force, POSITIVE],
) -> Any:
    """Shear resistance with upright links.

    `A_sw` is the area of all legs of one link, `s` their spacing and `z` the lever arm. `V_Rd_max`
    is from `strut_resistance`, at the same `cot_theta`. The concrete adds nothing to it.
    """
    return minimum(A_sw / s * z * f_ywd * cot_theta, V_Rd_max)


@rule(ref=f"{CODE} (9.5N)")
def least_links(
    f_ck: Grade, f_yk: _LinkStrength, b_w: Size, k: Annotated[Number, Range(0.05, 0.2)] = 0.08
) -> Any:
    """Least area of upright links, per length.

    Checked against: the formula of Blueprints.
    """
    return (k * sqrt(f_ck / MPa) * MPa / f_yk * b_w).to(mm**2 / m)


@rule(ref=f"{CODE} (9.6N)")
def greatest_link_spacing(d: Size, k: Annotated[Number, Range(0.25, 1)] = 0.75) -> Any:
    """Greatest spacing of upright links.

    Checked against: the formula of Blueprints.
    """
    return k * d


@rule(ref=f"{CODE} 6.2.5 (6.24)")
def interface_stress(
    V_Ed: Annotated[Force, NOT_NEGATIVE], z: Size, b_i: Size, beta: Share = 1
) -> Any:
    """Design shear stress at an interface.

    `z` is the lever arm, and `b_i` the width of the interface. `beta` is the share of the force in
    the compression zone that lies in the new concrete. Checked against: the formula of Blueprints.
    """
    return beta * V_Ed / (z * b_i)


@rule(ref=f"{CODE} 6.2.5 (6.25)")
def interface_resistance(
    surface: Literal["very smooth", "smooth", "rough", "indented"],
    f_ck: Grade,
    f_cd: ConcreteStrength,
    f_ctd: Tensile,
    sigma_n: _Compression = 0 * MPa,
    rho: Annotated[Number, Range(0, 0.05)] = 0,
    f_yd: _LinkStrength = 435 * MPa,
    alpha: Annotated[Number, Range(45 * deg, 90 * deg)] = 90 * deg,
    k_v: Annotated[Number, Range(0.3, 0.75)] = 0.6,
) -> Any:
    """Design shear resistance of an interface.

    The strengths are those of the weaker concrete. `sigma_n` is the least compression across the
    interface. `rho` is the ratio of anchored steel that crosses it at the angle `alpha`. It does
    not hold for tension across the interface, fatigue or dynamic load. Checked against: the formula
    of Blueprints. The factors for roughness are unconfirmed; they are those of the corrected
    printings, which are lower than those of the first.
    """
    if anywhere(sigma_n >= 0.6 * f_cd):
        raise out_of_range("sigma_n", sigma_n, f"less than 0.6 f_cd, {0.6 * f_cd}")
    c = _for_surface(surface, "cohesion")
    mu = _for_surface(surface, "friction")
    v_max = 0.5 * k_v * (1 - f_ck / (250 * MPa)) * f_cd  # Upper limit
    return minimum(c * f_ctd + mu * sigma_n + rho * f_yd * (mu * sin(alpha) + cos(alpha)), v_max)
