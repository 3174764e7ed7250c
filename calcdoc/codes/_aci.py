"""The rules that `aci318` and `aci318m` share: their constants are the same in both."""

from typing import Annotated, Any

from calcdoc.axes.functions import maximum, minimum
from calcdoc.rules.arguments import (
    NOT_NEGATIVE,
    POSITIVE,
    Area,
    ConcreteModulus,
    ConcreteStrength,
    Force,
    Length,
    Number,
    Range,
    SecondMoment,
    Size,
    SteelStrength,
    Strength,
    Stress,
    Time,
    out_of_range,
)
from calcdoc.rules.decorators import Editions, lookup, rule
from calcdoc.rules.tables import Table
from calcdoc.units import MPa, day
from calcdoc.units.floats import anywhere
from calcdoc.units.functions import sqrt

__all__ = [
    "block_depth", "compression_limit", "creep_coefficient", "decompression_strain",
    "deflection_limit", "flange_width", "flanged_block_depth", "flanged_moment_strength",
    "friction_coefficient", "hoop_zone", "jacking_limit", "long_term_camber",
    "long_term_deflection", "min_stirrups_prestressed", "moment_strength", "shear_friction_steel",
    "stirrup_shear", "strand_factor", "strand_stress", "strand_stress_with_bars", "strength_factor",
    "tensile_strain", "tension_depth", "transfer_limit",
]  # fmt: skip
# Each module has its own of these, as their constants differ and are printed as typed.
RULES_WITH_UNITS = [
    "block_factor", "concrete_shear_stress", "elastic_modulus", "interface_shear_limit",
    "intermediate_hoop_spacing", "max_stirrup_spacing", "min_stirrups", "min_stirrups_older",
    "rupture_modulus", "special_hoop_spacing", "tension_limit",
    "development_length", "flexure_shear_strength", "member_class", "shear_cracking_moment",
    "stirrup_shear_limit", "stirrup_spacing_limit", "stirrup_strength", "transfer_length",
    "web_shear_strength",
]  # fmt: skip

Factor = Annotated[Number, POSITIVE]
Index = Annotated[Number, NOT_NEGATIVE]
SteelArea = Annotated[Area, POSITIVE]
Tension = Annotated[Force, POSITIVE]
Shear = Annotated[Force, NOT_NEGATIVE]
BlockFactor = Annotated[Number, Range(0.65, 0.85)]
StrandFactor = Annotated[Number, Range(0.28, 0.55)]

_COMPRESSION = Table(
    "Compression limit as a share of the strength",
    {"transfer": 0.60, "transfer, at the ends": 0.70, "sustained load": 0.45, "total load": 0.60},
)
_STRAND_FACTORS = Table(
    "Factor for the type of strand",
    {"low-relaxation": 0.28, "stress-relieved": 0.40, "deformed bar": 0.55},
)
_STRENGTH_FACTORS = Table(
    "Strength reduction factors",
    {
        "flexure": 0.90,
        "shear": 0.75,
        "torsion": 0.75,
        "tied column": 0.65,
        "spiral column": 0.70,
        "shear under 1.4 D + 1.7 L": 0.85,
    },
)
_FACTOR_EDITIONS = Editions(
    "ACI 318-19",
    "action",
    [
        ("flexure", "ACI 318-19, if tension-controlled"),
        ("spiral column", "ACI 318-05"),
        ("shear under 1.4 D + 1.7 L", "ACI 318-99"),
    ],
)
_FRICTION = Table(
    "Coefficients of shear friction",
    {"monolithic": 1.4, "roughened": 1.0, "not roughened": 0.6, "steel": 0.7},
)
_DEFLECTION = Table(
    "Span over greatest deflection",
    {"flat roof": 180, "floor": 360, "fragile finishes": 480, "tolerant finishes": 240},
)


@lookup()
def _compression_share(stage: str) -> Any:
    return _COMPRESSION.cell("stage", stage)


@rule(ref="ACI 318-19 24.5")
def compression_limit(f_prime_c: ConcreteStrength, stage: str) -> Any:
    """Greatest compression in the concrete.

    It is a magnitude. `stage` is "transfer", "transfer, at the ends" (of a simple span),
    "sustained load" or "total load", and `f_prime_c` is the cylinder strength at that stage.
    """
    k_c = _compression_share(stage)  # Share of the strength
    return k_c * f_prime_c


@rule(ref="ACI 318-19 Table 20.3.2.5.1")
def jacking_limit(f_pu: SteelStrength, f_py: SteelStrength) -> Any:
    """Greatest strand stress at jacking.

    `f_pu` is the strand's tensile strength, and `f_py` its yield strength.
    """
    if anywhere(f_py > f_pu):
        raise out_of_range("f_py", f_py, f"at most f_pu, {f_pu}")
    return minimum(0.80 * f_pu, 0.94 * f_py)


@rule(ref="ACI 318-77")
def transfer_limit(f_pu: SteelStrength) -> Any:
    """Greatest strand stress just after transfer.

    `f_pu` is the strand's tensile strength. The 2019 edition keeps this limit only at the
    anchorages of a post-tensioned tendon.
    """
    return 0.70 * f_pu


@lookup(ref=_FACTOR_EDITIONS)
def strength_factor(action: str) -> Any:
    """Strength reduction factor.

    `action` is "flexure" (of a tension-controlled section; `flexure_factor` serves for any),
    "shear", "torsion", "tied column", "spiral column" or "shear under 1.4 D + 1.7 L".
    """
    return _STRENGTH_FACTORS.cell("action", action)


@rule(ref="ACI 318-11")
def flange_width(b_w: Size, h_f: Size, L: Size, s: Size) -> Any:
    """Effective width of a slab on both sides of a beam.

    `b_w` is the width of the web, `h_f` the depth of the slab, `L` the span and `s` the spacing of
    the beams.
    """
    return minimum(b_w + 16 * h_f, L / 4, s)


@lookup(ref="ACI 318-19 Table 20.3.2.3.1")
def strand_factor(steel: str) -> Any:
    """Factor for the type of strand.

    This is `gamma_p`. `steel` is "low-relaxation" (yield strength at least 0.90 of the tensile
    strength), "stress-relieved" (0.85) or "deformed bar" (0.80).
    """
    return _STRAND_FACTORS.cell("steel", steel)


def prestress_is_outside(f_se: Any, f_pu: Any, least: float) -> bool:
    return bool(anywhere(f_se < least * f_pu) or anywhere(f_se > f_pu))


def bad_prestress(f_se: Any, f_pu: Any, least: float) -> Exception:
    return out_of_range("f_se", f_se, f"from {least} f_pu to f_pu, {least * f_pu} to {f_pu}")


@rule(ref="ACI 318-19 20.3.2.3.1")
def strand_stress(
    f_pu: SteelStrength,
    f_se: Strength,
    rho_p: Factor,
    f_prime_c: ConcreteStrength,
    gamma_p: StrandFactor,
    beta_1: BlockFactor,
) -> Any:
    """Stress in bonded strand at nominal strength.

    `f_pu` is the strand's tensile strength and `f_se` its stress after losses, at least half of
    `f_pu`. `rho_p` is the area of strand over the width of the compression face and the depth to
    the strand. `gamma_p` is from `strand_factor`, and `beta_1` from `block_factor`.
    """
    if prestress_is_outside(f_se, f_pu, 0.5):
        raise bad_prestress(f_se, f_pu, 0.5)
    if anywhere(f_pu * (1 - gamma_p / beta_1 * rho_p * f_pu / f_prime_c) < f_se):
        raise out_of_range("rho_p", rho_p, "small enough to leave a stress of at least f_se")
    return f_pu * (1 - gamma_p / beta_1 * rho_p * f_pu / f_prime_c)


@rule(ref="ACI 318-19 20.3.2.3.1")
def strand_stress_with_bars(
    f_pu: SteelStrength,
    f_se: Strength,
    rho_p: Factor,
    f_prime_c: ConcreteStrength,
    gamma_p: StrandFactor,
    beta_1: BlockFactor,
    d_p: Size,
    d: Size,
    omega: Index,
    omega_prime: Index = 0,
    d_prime: Size = None,
) -> Any:
    """Stress in bonded strand at nominal strength, with bars.

    As `strand_stress`. `d_p`, `d` and `d_prime` are the depths to the strand, the tension bars and
    the compression bars. `omega` and `omega_prime` are the indices of those bars: their ratio
    times their yield strength, over `f_prime_c`. Compression bars count only within 0.15 `d_p`.
    """
    if prestress_is_outside(f_se, f_pu, 0.5):
        raise bad_prestress(f_se, f_pu, 0.5)
    if omega_prime > 0 and (d_prime is None or d_prime > 0.15 * d_p):
        raise out_of_range("d_prime", d_prime, f"above 0 and at most 0.15 d_p, {0.15 * d_p}")
    if omega_prime > 0:
        X = maximum(rho_p * f_pu / f_prime_c + d / d_p * (omega - omega_prime), 0.17)  # Steel index
    else:
        X = rho_p * f_pu / f_prime_c + d / d_p * omega  # Steel index
    if anywhere(f_pu * (1 - gamma_p / beta_1 * X) < f_se):
        raise out_of_range("the steel index", X, "small enough to leave a stress of at least f_se")
    return f_pu * (1 - gamma_p / beta_1 * X)


@rule(ref="First principles")
def decompression_strain(
    P_e: Tension,
    e: Length,
    A_c: SteelArea,
    I_c: Annotated[SecondMoment, POSITIVE],
    E_c: ConcreteModulus,
) -> Any:
    """Strain that the strand gains as the concrete round it decompresses.

    `P_e` is the prestress after losses and `e` its eccentricity. `A_c`, `I_c` and `E_c` are the
    area, second moment and modulus of the concrete. The strand's whole strain at nominal strength
    is the sum of its strain under `P_e`, this one and `tensile_strain`.
    """
    return P_e / E_c * (1 / A_c + e**2 / I_c)


@rule(ref="ACI 318-19 22.2")
def tensile_strain(d: Size, c: Size) -> Any:
    """Net tensile strain when the concrete crushes.

    `d` is the depth to the steel, and `c` the depth to the neutral axis.
    """
    return 0.003 * (d - c) / c


@rule(ref="First principles")
def tension_depth(T_p: Tension, d_p: Size, T_s: Tension, d: Size) -> Any:
    """Depth to the resultant of strand and bars.

    `T_p` is the force in the strand, at the depth `d_p`, and `T_s` that in the bars, at `d`.
    """
    return (T_p * d_p + T_s * d) / (T_p + T_s)


@rule(ref="ACI 318-19 22.2")
def block_depth(T: Tension, f_prime_c: ConcreteStrength, b: Size) -> Any:
    """Depth of the stress block.

    `T` is the force in all the tension steel, and `b` the width of the compression face. In a
    flanged section, check that the block ends in the flange.
    """
    return T / (0.85 * f_prime_c * b)


@rule(ref="ACI 318-19 22.2")
def moment_strength(T: Tension, d: Size, a: Size) -> Any:
    """Nominal moment strength.

    `T` is the force in all the tension steel and `d` the depth to it. `a` is from `block_depth`.
    """
    if anywhere(a > d):
        raise out_of_range("a", a, f"at most d, {d}")
    return T * (d - a / 2)


@rule(ref="ACI 318-19 22.2")
def flanged_block_depth(
    T: Tension, f_prime_c: ConcreteStrength, b: Size, b_w: Size, h_f: Size
) -> Any:
    """Depth of a stress block that enters the web.

    `T` is the force in all the tension steel. The flange is `b` wide and `h_f` deep, and the web
    `b_w` wide. Where the flange alone can balance `T`, use `block_depth`.
    """
    if anywhere(b_w > b):
        raise out_of_range("b_w", b_w, f"at most b, {b}")
    if anywhere(0.85 * f_prime_c * b * h_f > T):
        raise out_of_range("T", T, f"at least the flange's force, {0.85 * f_prime_c * b * h_f}")
    return (T / (0.85 * f_prime_c) - (b - b_w) * h_f) / b_w


@rule(ref="ACI 318-19 22.2")
def flanged_moment_strength(
    T: Tension, d: Size, a: Size, f_prime_c: ConcreteStrength, b: Size, b_w: Size, h_f: Size
) -> Any:
    """Nominal moment strength, with the stress block in the web.

    `d` is the depth to the tension steel (see `tension_depth`). `a` is from `flanged_block_depth`,
    whose symbols these are.
    """
    if anywhere(b_w > b):
        raise out_of_range("b_w", b_w, f"at most b, {b}")
    if anywhere(a < h_f) or anywhere(a > d):
        raise out_of_range("a", a, f"from h_f to d, {h_f} to {d}")
    C_f = 0.85 * f_prime_c * (b - b_w) * h_f  # Force in the overhangs of the flange
    return (T - C_f) * (d - a / 2) + C_f * (d - h_f / 2)


# Grade 420, which is also the cap of 60 ksi to the nearest 10 MPa.
StirrupStrength = Annotated[Stress, Range(100 * MPa, 420 * MPa)]


@rule(ref="ACI 318-19 22.5.8.5.3, before the limit for the web")
def stirrup_shear(A_v: SteelArea, f_yt: StirrupStrength, d: Size, s: Size) -> Any:
    """Shear strength of upright stirrups, before the limit for the web.

    `A_v` is the area of all legs of one stirrup, `f_yt` their yield strength and `s` the spacing.
    `d` is the effective depth. **It is not capped**: use `stirrup_strength`, which is.
    """
    return A_v * f_yt * d / s


@rule(ref="ACI 318-19")
def min_stirrups_prestressed(
    A_ps: SteelArea, f_pu: SteelStrength, f_se: Strength, f_yt: StirrupStrength, d: Size, b_w: Size
) -> Any:
    """Least stirrup area per length, by the rule for prestressed members.

    It may replace `min_stirrups` where the prestress is at least 0.4 of the strength of the tension
    steel; here that is the strand alone. `A_ps`, `f_pu` and `f_se` are the strand's area, tensile
    strength and stress after losses.
    """
    if prestress_is_outside(f_se, f_pu, 0.4):
        raise bad_prestress(f_se, f_pu, 0.4)
    return A_ps * f_pu / (80 * f_yt * d) * sqrt(d / b_w)


@lookup(ref="ACI 318-19")
def friction_coefficient(surface: str) -> Any:
    """Coefficient of shear friction.

    It is for normal-weight concrete. `surface` is "monolithic", "roughened" (hardened concrete, to
    6 mm or 1/4 inch), "not roughened" or "steel" (as rolled, with studs or bars).
    """
    return _FRICTION.cell("surface", surface)


@rule(ref="ACI 318-19")
def shear_friction_steel(
    V_n: Shear, mu: Annotated[Factor, Range(high=1.4)], f_y: StirrupStrength
) -> Any:
    """Area of steel for shear friction.

    `V_n` is the nominal shear along the plane, `mu` is from `friction_coefficient`, and `f_y` is
    the yield strength of bars square to the plane. The cap on the concrete's stress is not checked.
    """
    return V_n / (mu * f_y)


@rule(ref="ACI 318-19")
def hoop_zone(h: Size) -> Any:
    """Length with hoops at each end of a seismic beam.

    It starts at the face of the support. `h` is the depth of the beam.
    """
    return 2 * h


@lookup()
def _span_ratio(member: str) -> Any:
    return _DEFLECTION.cell("member", member)


@rule(ref="ACI 318-19 Table 24.2.2")
def deflection_limit(L: Size, member: str) -> Any:
    """Greatest deflection.

    `L` is the span. For a `member` that is a "flat roof" or a "floor" with nothing fragile on it,
    the limit is on the immediate deflection under live load. For one with "fragile finishes" or
    "tolerant finishes", it is on all that comes after they are fixed. None guards against ponding.
    """
    n_lim = _span_ratio(member)  # Least ratio of span to deflection
    return L / n_lim


@rule(ref="Published example")
def creep_coefficient(t: Annotated[Time, NOT_NEGATIVE], C_u: Factor) -> Any:
    """Creep coefficient after a time under load.

    `t` is that time. `C_u` is the ultimate coefficient, usually from 2 to 4.
    """
    k_t = (t / day) ** 0.6 / (10 + (t / day) ** 0.6)  # Share of the ultimate creep
    return k_t * C_u


@rule(ref="First principles")
def long_term_camber(delta_pi: Length, delta_pe: Length, C_t: Index) -> Any:
    """Deflection from prestress, after losses and creep.

    `delta_pi` and `delta_pe` are the elastic deflections under the initial and the effective
    prestress, with one sign. `C_t` is the creep coefficient.
    """
    if anywhere(delta_pi * delta_pe < 0):
        raise out_of_range("delta_pe", delta_pe, f"of the same sign as delta_pi, {delta_pi}")
    return delta_pe + C_t * (delta_pi + delta_pe) / 2


@rule(ref="First principles")
def long_term_deflection(delta: Length, C_t: Index) -> Any:
    """Deflection under sustained load, after creep.

    `delta` is the elastic deflection, and `C_t` the creep coefficient.
    """
    return delta * (1 + C_t)
