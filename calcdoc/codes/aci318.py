"""ACI 318 for prestressed beams of normal-weight concrete, with its inch-pound constants.

Arguments may be in any units. `aci318m` has the same names, with the SI constants, which
are rounded differently.

Each rule prints its edition, which is that of 2019 unless a published example needed an older one.

Checked against: worked examples, and public summaries and implementations, which also gave the
clause numbers. Only the clauses of Chapter 21 were seen as printed, in the SI edition. The years of
older editions were not checked.
"""

from typing import Annotated, Any

from calcdoc.axes.functions import maximum, minimum, where
from calcdoc.codes import _aci, _aci_beams
from calcdoc.codes._aci import *  # noqa: F403
from calcdoc.codes._aci import (
    Shear,
    SteelArea,
    StirrupStrength,
    bad_prestress,
    prestress_is_outside,
)
from calcdoc.codes._aci_beams import *  # noqa: F403
from calcdoc.codes._aci_beams import Modulus, Precompression
from calcdoc.rules.arguments import (
    POSITIVE,
    ConcreteStrength,
    Force,
    Moment,
    Range,
    Share,
    Size,
    SteelStrength,
    Strength,
    Stress,
    out_of_range,
)
from calcdoc.rules.decorators import Editions, lookup, rule
from calcdoc.rules.tables import Table
from calcdoc.units import inch, ksi, psi
from calcdoc.units.floats import anywhere
from calcdoc.units.functions import sqrt

__all__ = sorted([*_aci.__all__, *_aci_beams.__all__, *_aci.RULES_WITH_UNITS])

_TENSION = Table(
    "Tension limit over the root of the strength in psi",
    {"transfer": 3, "transfer, at the ends": 6, "class U": 7.5, "class T": 12, "service": 6},
)


@rule(ref="ACI 318-19")
def elastic_modulus(f_prime_c: ConcreteStrength) -> Any:
    """Modulus of elasticity of the concrete.

    `f_prime_c` is the cylinder strength at the age in question.
    """
    return 57000 * sqrt(f_prime_c / psi) * psi


@rule(ref="ACI 318-19")
def rupture_modulus(f_prime_c: ConcreteStrength) -> Any:
    """Modulus of rupture.

    A member whose tension in service is within it is of class U, and is taken as uncracked.
    """
    return 7.5 * sqrt(f_prime_c / psi) * psi


@lookup()
def _tension_factor(stage: str) -> Any:
    return _TENSION.cell("stage", stage)


@rule(ref=Editions("ACI 318-19 24.5", "stage", [("service", "ACI 318-99")]))
def tension_limit(f_prime_c: ConcreteStrength, stage: str) -> Any:
    """Greatest tension in the concrete.

    `stage` is "transfer" or "transfer, at the ends" (of a simple span); or, in service, "class U"
    or "class T". "service" gives the one limit of older editions. `f_prime_c` is the cylinder
    strength at that stage.
    """
    k_t = _tension_factor(stage)  # Factor on the root of the strength
    return k_t * sqrt(f_prime_c / psi) * psi


@rule(ref="ACI 318-19 Table 22.2.2.4.3")
def block_factor(f_prime_c: ConcreteStrength) -> Any:
    """Depth of the stress block over that of the neutral axis.

    This is `beta_1`. `f_prime_c` is the cylinder strength of the concrete in compression.
    """
    return minimum(maximum(0.85 - 0.05 * (f_prime_c - 4000 * psi) / (1000 * psi), 0.65), 0.85)


@rule(ref="ACI 318-19 Table 22.5.6.2")
def concrete_shear_stress(
    f_prime_c: Annotated[ConcreteStrength, Range(high=10000 * psi)],
    V_u: Shear,
    M_u: Annotated[Moment, POSITIVE],
    d_p: Size,
    f_se: Strength,
    f_pu: SteelStrength,
) -> Any:
    """Shear stress that the concrete resists, by the approximate method.

    Multiply it by the web's width and effective depth. `V_u` and `M_u` are the factored shear and
    moment that act together, as magnitudes, and `d_p` is the depth to the strand. The strand's
    stress after losses, `f_se`, must be at least 0.4 of its tensile strength, `f_pu`.
    """
    if prestress_is_outside(f_se, f_pu, 0.4):
        raise bad_prestress(f_se, f_pu, 0.4)
    f_root = sqrt(f_prime_c / psi) * psi  # Root of the strength
    r_v = minimum(V_u * d_p / M_u, 1)  # Ratio of shear to moment
    v_0 = 0.6 * f_root + 700 * psi * r_v  # Shear stress, before its bounds
    return minimum(maximum(v_0, 2 * f_root), 5 * f_root)


@rule(ref="ACI 318-19")
def min_stirrups(f_prime_c: ConcreteStrength, b_w: Size, f_yt: StirrupStrength) -> Any:
    """Least stirrup area per length.

    `b_w` is the width of the web, and `f_yt` the yield strength of the stirrups.
    """
    v_min = maximum(0.75 * sqrt(f_prime_c / psi) * psi, 50 * psi)  # Least stress from stirrups
    return v_min * b_w / f_yt


@rule(ref="ACI 318-99")
def min_stirrups_older(b_w: Size, f_yt: StirrupStrength) -> Any:
    """Least stirrup area per length, whatever the concrete.

    Newer editions ask for more in strong concrete: see `min_stirrups`.
    """
    return 50 * psi * b_w / f_yt


@rule(ref="ACI 318-19")
def max_stirrup_spacing(h: Size) -> Any:
    """Greatest spacing of stirrups in a prestressed member.

    `h` is the overall depth. The code halves this spacing where the stirrups must carry a shear
    stress of more than 4 times the root of the strength in psi; `stirrup_spacing_limit` does too.
    """
    return minimum(0.75 * h, 24 * inch)


@rule(ref="ACI 318-19")
def interface_shear_limit(b_v: Size, d: Size) -> Any:
    """Nominal horizontal shear above which shear friction applies.

    `b_v` is the width of the contact face, and `d` the effective depth. This is a cap, and not the
    strength of a joint: a smooth or untied one has much less.
    """
    return 500 * psi * b_v * d


@rule(ref="ACI 318-19")
def intermediate_hoop_spacing(d: Size, d_b: Size, d_h: Size) -> Any:
    """Greatest hoop spacing at the ends of a beam in an intermediate moment frame.

    `d` is the effective depth. `d_b` is the diameter of the smallest main bar, and `d_h` that of
    the hoop. The first hoop lies within 2 inches of the face of the support.
    """
    return minimum(d / 4, 8 * d_b, 24 * d_h, 12 * inch)


@rule(ref="ACI 318-19")
def special_hoop_spacing(d: Size, d_b: Size, f_y: Annotated[Strength, Range(high=80 * ksi)]) -> Any:
    """Greatest hoop spacing at the ends of a beam in a special moment frame.

    `d` is the effective depth. `d_b` and `f_y` are the diameter and yield strength of the smallest
    main bar. A strength between the code's two grades takes the closer spacing.
    """
    k_b = where(f_y <= 60 * ksi, 6, 5)  # Spacing in bar diameters
    return minimum(d / 4, k_b * d_b, 6 * inch)


@rule(ref="ACI 318-19 Table 24.5.2.1")
def member_class(f_t: Stress, f_prime_c: ConcreteStrength) -> Any:
    """Class of the member.

    It is "U" (uncracked), "T" (in transition) or "C" (cracked). `f_t` is the greatest stress in
    service, positive in tension, at the precompressed face of the uncracked section. A class is no
    check: compare `f_t` with `tension_limit`.
    """
    k_t = f_t / (sqrt(f_prime_c / psi) * psi)  # Tension over the root of the strength
    if k_t <= 7.5:
        return "U"
    if k_t <= 12:
        return "T"
    return "C"


@rule(ref="ACI 318-19 21.2.3")
def transfer_length(f_se: SteelStrength, d_b: Size) -> Any:
    """Transfer length.

    `f_se` is the stress after losses in seven-wire strand of the diameter `d_b`.
    """
    return f_se / (3000 * psi) * d_b


@rule(ref="ACI 318-19 25.4.8.1")
def development_length(f_ps: SteelStrength, f_se: SteelStrength, d_b: Size) -> Any:
    """Development length.

    `f_ps` is the stress at nominal strength, and `f_se` that after losses, in seven-wire strand of
    the diameter `d_b`. It is for strand that is bonded to the member's end.
    """
    if anywhere(f_ps < f_se):
        raise out_of_range("f_ps", f_ps, f"at least f_se, {f_se}")
    return f_se / (3000 * psi) * d_b + (f_ps - f_se) / (1000 * psi) * d_b


@rule(ref="ACI 318-19 22.5.6.3.1")
def shear_cracking_moment(
    f_prime_c: ConcreteStrength, f_pe: Stress, f_d: Stress, S_t: Modulus
) -> Any:
    """Moment from applied loads that causes cracking.

    This is `M_cre`. At the face that the loads stretch, `f_pe` is the compression from prestress
    alone, `f_d` the tension from unfactored dead load, and `S_t` the section modulus.
    """
    return S_t * (6 * minimum(sqrt(f_prime_c / psi), 100) * psi + f_pe - f_d)


@rule(ref="ACI 318-19 22.5.6.3.1")
def flexure_shear_strength(
    f_prime_c: ConcreteStrength,
    b_w: Size,
    d: Size,
    V_d: Shear,
    V_i: Shear,
    M_max: Annotated[Moment, POSITIVE],
    M_cre: Moment,
    k_p: Share = 0,
) -> Any:
    """Shear at which a flexural crack turns into a shear crack.

    This is `V_ci`. `d` is from `shear_depth`. `V_d` is the shear from unfactored dead load. `V_i`
    and `M_max` are the rest of the factored shear and moment, which act together. `M_cre` is from
    `shear_cracking_moment`. `k_p` is the prestress over the strength of all the tension steel; from
    0.4, the lower bound is higher.
    """
    f_root = minimum(sqrt(f_prime_c / psi), 100) * psi  # Root of the strength
    V_min = where(k_p >= 0.4, 2, 1.7) * f_root * b_w * d  # Lower bound
    return maximum(0.6 * f_root * b_w * d + V_d + V_i * M_cre / M_max, V_min)


@rule(ref="ACI 318-19 22.5.6.3.2")
def web_shear_strength(
    f_prime_c: ConcreteStrength, f_pc: Precompression, b_w: Size, d: Size, V_p: Force
) -> Any:
    """Shear at which the web cracks.

    This is `V_cw`; the concrete's strength is the lesser of it and `V_ci`. `f_pc` is the
    compression at the centroid, and `V_p` the vertical part of the prestress, positive where it
    relieves the load. Within `shear_transfer_length` of an end, reduce both.
    """
    return (3.5 * minimum(sqrt(f_prime_c / psi), 100) * psi + 0.3 * f_pc) * b_w * d + V_p


@rule(ref="ACI 318-19 22.5.1.2")
def stirrup_shear_limit(f_prime_c: ConcreteStrength, b_w: Size, d: Size) -> Any:
    """Greatest shear that the web allows in its stirrups.

    `b_w` is the width of the web, and `d` the effective depth.
    """
    return 8 * sqrt(f_prime_c / psi) * psi * b_w * d


@rule(ref="ACI 318-19 22.5.8.5.3, 22.5.1.2")
def stirrup_strength(
    A_v: SteelArea, f_yt: StirrupStrength, d: Size, s: Size, f_prime_c: ConcreteStrength, b_w: Size
) -> Any:
    """Shear strength of upright stirrups.

    This is `stirrup_shear`, up to `stirrup_shear_limit`.
    """
    return minimum(A_v * f_yt * d / s, 8 * sqrt(f_prime_c / psi) * psi * b_w * d)


@rule(ref="ACI 318-19 9.7.6.2.2")
def stirrup_spacing_limit(
    h: Size, V_s: Force, f_prime_c: ConcreteStrength, b_w: Size, d: Size
) -> Any:
    """Greatest spacing of stirrups in a prestressed beam.

    `h` is the overall depth. The spacing is halved where `V_s`, the shear that the stirrups must
    carry, is high. The spacing of legs across the web is not covered.
    """
    V_half = 4 * sqrt(f_prime_c / psi) * psi * b_w * d  # Shear above which it is halved
    return where(V_s > V_half, 0.5, 1) * minimum(0.75 * h, 24 * inch)
