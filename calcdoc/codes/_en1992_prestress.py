"""EN 1992-1-1:2004: limits on stress, losses of prestress, and its transmission."""

from typing import Annotated, Any, Literal

from calcdoc.axes.functions import minimum
from calcdoc.codes._en1992_concrete import CODE, Tensile
from calcdoc.rules.arguments import (
    NOT_NEGATIVE,
    POSITIVE,
    Area,
    ConcreteModulus,
    ConcreteStrength,
    Length,
    Number,
    PerLength,
    Range,
    SecondMoment,
    Share,
    Size,
    SteelModulus,
    SteelStrength,
    Stress,
    Time,
    out_of_range,
)
from calcdoc.rules.decorators import lookup, rule
from calcdoc.rules.tables import Table
from calcdoc.units import hour, percent
from calcdoc.units.floats import anywhere
from calcdoc.units.functions import exp

__all__ = [  # noqa: RUF022
    "jacking_limit", "initial_limit", "tendon_limit",
    "transfer_compression_limit", "characteristic_compression_limit", "creep_compression_limit",
    "relaxation_loss", "elastic_loss", "friction_loss", "time_dependent_loss",
    "transmission_length",
]  # fmt: skip

_Magnitude = Annotated[Stress, NOT_NEGATIVE]
_Factor = Annotated[Number, Range(0.3, 1)]
_RELAXATION = Table(
    "Constants for the class of relaxation",
    {1: (5.39, 6.7), 2: (0.66, 9.1), 3: (1.98, 8.0)},
    ("factor", "exponent"),
)
_BOND = Table(
    "Factors for the kind of tendon",
    {"strand": (3.2, 0.19), "indented wire": (2.7, 0.25)},
    ("bond", "shape"),
)


@lookup()
def _for_class(steel_class: int, use: str) -> Any:
    """Constant for the class."""
    return _RELAXATION.cell("class", steel_class, use)


@lookup()
def _for_tendon(tendon: str, use: str) -> Any:
    """Factor for the tendon."""
    return _BOND.cell("tendon", tendon, use)


@rule(ref=f"{CODE} (5.41)")
def jacking_limit(
    f_pk: SteelStrength, f_p01k: SteelStrength, k_1: _Factor = 0.8, k_2: _Factor = 0.9
) -> Any:
    """Greatest stress at the jack.

    `f_pk` is the tendon's tensile strength, and `f_p01k` its 0.1 % proof stress. Checked against:
    the formula of Blueprints.
    """
    if anywhere(f_p01k > f_pk):
        raise out_of_range("f_p01k", f_p01k, f"at most f_pk, {f_pk}")
    return minimum(k_1 * f_pk, k_2 * f_p01k)


@rule(ref=f"{CODE} (5.43)")
def initial_limit(
    f_pk: SteelStrength, f_p01k: SteelStrength, k_7: _Factor = 0.75, k_8: _Factor = 0.85
) -> Any:
    """Greatest stress in a tendon just after transfer.

    The arguments are as in `jacking_limit`. Checked against: the formula of Blueprints.
    """
    if anywhere(f_p01k > f_pk):
        raise out_of_range("f_p01k", f_p01k, f"at most f_pk, {f_pk}")
    return minimum(k_7 * f_pk, k_8 * f_p01k)


@rule(ref=CODE, unconfirmed=True)
def tendon_limit(f_pk: SteelStrength, k_5: _Factor = 0.75) -> Any:
    """Greatest mean stress in a tendon in service.

    Checked against: no source.
    """
    return k_5 * f_pk


@rule(ref=f"{CODE} (5.42)")
def transfer_compression_limit(
    f_ck_t: ConcreteStrength, k: Annotated[Number, Range(0.3, 0.7)] = 0.6
) -> Any:
    """Greatest compression at transfer.

    `f_ck_t` is the characteristic strength at that age. Checked against: the formula of Blueprints.
    """
    return k * f_ck_t


@rule(ref=CODE, unconfirmed=True)
def characteristic_compression_limit(f_ck: ConcreteStrength, k_1: _Factor = 0.6) -> Any:
    """Greatest compression under the characteristic loads.

    It guards against cracks along the member. Checked against: no source.
    """
    return k_1 * f_ck


@rule(ref=f"{CODE} 3.1.4")
def creep_compression_limit(f_ck: ConcreteStrength, k_2: _Factor = 0.45) -> Any:
    """Greatest compression under the quasi-permanent loads, for linear creep.

    Checked against: the threshold in Blueprints' formula for non-linear creep.
    """
    return k_2 * f_ck


@rule(ref=f"{CODE} (3.28) to (3.30)")
def relaxation_loss(
    sigma_pi: SteelStrength,
    f_pk: SteelStrength,
    t: Annotated[Time, Range(1 * hour)],
    steel_class: Literal[1, 2, 3],
    rho_1000: Annotated[Number, Range(0.5 * percent, 15 * percent)],
) -> Any:
    """Loss by relaxation.

    `sigma_pi` is the initial stress, and `t` the time since tensioning. `steel_class` is 1 for
    ordinary wire or strand, 2 for low-relaxation, or 3 for bars. `rho_1000` is the loss after 1000
    hours, as in `2.5 * percent`. Checked against: the formulas of Blueprints.
    """
    if anywhere(sigma_pi > f_pk):
        raise out_of_range("sigma_pi", sigma_pi, f"at most f_pk, {f_pk}")
    k_r = _for_class(steel_class, "factor")
    k_e = _for_class(steel_class, "exponent")
    mu = sigma_pi / f_pk  # Level of stress
    k_t = (t / (1000 * hour)) ** (0.75 * (1 - mu))  # Factor for the time
    return k_r * rho_1000 / percent * exp(k_e * mu) * k_t * 1e-5 * sigma_pi


@rule(ref=f"{CODE} (5.44)")
def elastic_loss(
    E_p: SteelModulus, E_cm_t: ConcreteModulus, sigma_c: _Magnitude, j: Share = 1
) -> Any:
    """Loss by elastic shortening.

    `sigma_c` is the compression at the tendons when they are stressed, and `E_cm_t` the concrete's
    modulus then. `j` is 1 in pretensioning, and (n − 1) / 2n for n like tendons that are stressed
    in turn. Checked against: the formula of Blueprints.
    """
    return j * E_p / E_cm_t * sigma_c


@rule(ref=f"{CODE} (5.45)")
def friction_loss(
    sigma_max: SteelStrength,
    mu: Share,
    theta: Annotated[Number, NOT_NEGATIVE],
    k: Annotated[PerLength, NOT_NEGATIVE],
    x: Annotated[Length, NOT_NEGATIVE],
) -> Any:
    """Loss by friction.

    `sigma_max` is the stress at the jack, and `theta` the angle that the tendon turns through in
    the length `x` from it. `k` is the unintended angle per length; ACI's wobble coefficient is `mu`
    times it. Checked against: the formula of Blueprints.
    """
    return sigma_max * (1 - exp(-mu * (theta + k * x)))


@rule(ref=f"{CODE} (5.46)")
def time_dependent_loss(
    eps_cs: Annotated[Number, Range(0, 0.002)],
    Delta_sigma_pr: _Magnitude,
    phi: Annotated[Number, Range(0, 10)],
    sigma_c: _Magnitude,
    E_p: SteelModulus,
    E_cm: ConcreteModulus,
    A_p: Annotated[Area, POSITIVE],
    A_c: Annotated[Area, POSITIVE],
    I_c: Annotated[SecondMoment, POSITIVE],
    z_cp: Length,
) -> Any:
    """Loss by creep, shrinkage and relaxation together.

    `eps_cs` is the shrinkage strain, `Delta_sigma_pr` the loss by relaxation alone, and `phi` the
    creep coefficient. `sigma_c` is the compression at the tendons under the initial prestress and
    the quasi-permanent loads, and `z_cp` is their eccentricity. Checked against: the formula of
    Blueprints.
    """
    n = E_p / E_cm  # Modular ratio
    k_r = 1 + n * A_p / A_c * (1 + A_c / I_c * z_cp**2) * (1 + 0.8 * phi)  # Restraint by the steel
    return (eps_cs * E_p + 0.8 * Delta_sigma_pr + n * phi * sigma_c) / k_r


@rule(ref=f"{CODE} (8.15), (8.16)")
def transmission_length(
    d_p: Size,
    sigma_pm0: SteelStrength,
    f_ctd_t: Tensile,
    tendon: Literal["strand", "indented wire"],
    alpha_1: Annotated[Number, Range(1, 1.25)] = 1.25,
    eta_1: Annotated[Number, Range(0.7, 1)] = 0.7,
) -> Any:
    """Basic transmission length.

    Design with 0.8 or 1.2 times it, whichever is worse. `d_p` is the tendon's diameter and
    `sigma_pm0` its stress just after release, when the concrete's design tensile strength is
    `f_ctd_t`. `alpha_1` is 1 for gradual release, and `eta_1` is 1 for good bond; the defaults give
    the longest length. Checked against: the formulas of Blueprints.
    """
    eta_p1 = _for_tendon(tendon, "bond")
    alpha_2 = _for_tendon(tendon, "shape")
    f_bpt = eta_p1 * eta_1 * f_ctd_t  # Bond stress
    return alpha_1 * alpha_2 * d_p * sigma_pm0 / f_bpt
