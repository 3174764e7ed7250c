"""Losses of prestress and long-term multipliers of the PCI method, and its design aids.

The rules and tables come from published worked examples, and the edition of the PCI Design Handbook
behind them is not known. Where the examples do not name a table's source, it is cited as "Typical
values". Losses and the concrete stresses that cause them are magnitudes.
"""

from typing import Annotated, Any, Literal

from calcdoc.axes.functions import maximum
from calcdoc.rules.arguments import (
    NOT_NEGATIVE,
    POSITIVE,
    ConcreteModulus,
    Length,
    Number,
    PerLength,
    Range,
    Share,
    Size,
    SteelModulus,
    SteelStrength,
    Strength,
    Stress,
    Time,
    out_of_range,
)
from calcdoc.rules.decorators import lookup, rule
from calcdoc.rules.tables import Axis, Curve, Table, Unconfirmed
from calcdoc.units import MPa, day, inch, ksi, m, mm, percent, psi
from calcdoc.units.floats import anywhere
from calcdoc.units.functions import exp, sqrt

__all__ = [
    "anchorage_set_loss",
    "anchored_stress",
    "creep_loss",
    "curvature_coefficient",
    "elastic_shortening_loss",
    "friction_loss",
    "lump_sum_loss",
    "multiplier",
    "relaxation_base",
    "relaxation_factor",
    "relaxation_loss",
    "relaxation_share",
    "shrinkage_factor",
    "shrinkage_loss",
    "shrinkage_loss_si",
    "span_depth_ratio",
    "strand_curve",
    "typical_creep_coefficient",
    "wobble_coefficient",
]

_REF = "PCI, edition not known"
_Magnitude = Annotated[Stress, NOT_NEGATIVE]
_Factor = Annotated[Number, POSITIVE]
_Bound = Literal["low", "high"]

_RELAXATION = Table(
    "Relaxation constants",
    {
        "270 stress-relieved": (20000 * psi, 0.15),
        "250 stress-relieved": (18500 * psi, 0.14),
        "240 stress-relieved": (17600 * psi, 0.13),
        "270 low-relaxation": (5000 * psi, 0.040),
        "250 low-relaxation": (4630 * psi, 0.037),
        "240 low-relaxation": (Unconfirmed(4400 * psi), Unconfirmed(0.035)),
        "bar": (6000 * psi, Unconfirmed(0.05)),
    },
    ("base loss", "share"),
)
_RATIOS = [hundredths / 100 for hundredths in range(60, 81)]
# fmt: off
_STRESS_LEVEL = {
    "stress-relieved": Curve(
        "Relaxation factor, stress-relieved strand or wire",
        Axis("ratio", _RATIOS[:16]),
        [0.49, 0.53, 0.58, 0.63, 0.68, 0.73, 0.78, 0.83, 0.89, 0.94,
         1.00, 1.09, 1.18, 1.27, 1.36, 1.45],
    ),
    "low-relaxation": Curve(
        "Relaxation factor, low-relaxation steel and bars",
        Axis("ratio", _RATIOS),
        [0.33, 0.37, 0.41, 0.45, 0.49, 0.53, 0.57, 0.61, 0.66, 0.70,
         0.75, 0.80, 0.85, 0.90, 0.95, 1.00, 1.05, 1.11, 1.16, 1.22, 1.28],
    ),
}
# fmt: on
_SHRINKAGE = Curve(
    "Shrinkage factor for post-tensioning",
    Axis("t", [days * day for days in (1, 3, 5, 7, 10, 20, 30, 60)]),
    [0.92, 0.85, 0.80, 0.77, 0.73, 0.64, 0.58, 0.45],
)
_LUMP_SUMS = Table(
    "Lump-sum losses in post-tensioning",
    {
        "stress-relieved": (207 * MPa, 241 * MPa),
        "low-relaxation": (103 * MPa, 138 * MPa),
        "bar": (138 * MPa, 172 * MPa),
    },
    ("slab", "beam"),
)
_WOBBLE = Table(
    "Wobble coefficients",
    {
        "wire in flexible sheath": (0.0033 / m, 0.0049 / m),
        "strand in flexible sheath": (0.0016 / m, 0.0066 / m),
        "bar in flexible sheath": (0.0003 / m, 0.0020 / m),
        "strand in rigid duct": (0.0007 / m, 0.0007 / m),
        "mastic-coated": (0.0033 / m, 0.0066 / m),
        "pre-greased": (0.0010 / m, 0.0066 / m),
    },
    ("low", "high"),
)
_CURVATURE = Table(
    "Curvature coefficients",
    {
        "wire in flexible sheath": (0.15, 0.25),
        "strand in flexible sheath": (0.15, 0.25),
        "bar in flexible sheath": (0.08, 0.30),
        "strand in rigid duct": (0.15, 0.25),
        "mastic-coated": (0.05, 0.15),
        "pre-greased": (0.05, 0.15),
    },
    ("low", "high"),
)
_MULTIPLIERS = Table(
    "Long-term multipliers",
    {
        "self weight": (1.85, 2.70, 2.40),
        "prestress": (1.80, 2.45, 2.20),
        "superimposed dead": (None, 3.00, 3.00),
        "topping": (None, None, 2.30),
    },
    ("erection", "final", "final with topping"),
)
_CREEP = Curve(
    "Creep coefficient by age at loading",
    Axis("t", [days * day for days in (1, 7, 28, 90, 365)]),
    [3.4, 2.4, 1.8, 1.5, 1.1],
)
_SPAN_DEPTH = Table(
    "Ratios of span to depth",
    {
        "I-beam": (24, 36),
        "single tee": (24, 36),
        "double tee": (30, 40),
        "bridge girder": (25, 30),
        "one-way slab": (35, 50),
        "hollow core": (40, 50),
        "flat plate": (40, 50),
    },
    ("low", "high"),
)


@rule(ref=_REF)
def elastic_shortening_loss(E_ps: SteelModulus, E_ci: ConcreteModulus, f_cir: _Magnitude) -> Any:
    """Loss by elastic shortening of a pretensioned member.

    `E_ps` is the strand's modulus, and `E_ci` the concrete's at transfer. `f_cir` is the concrete's
    compression at the strand just after transfer.
    """
    return E_ps / E_ci * f_cir


@rule(ref=_REF)
def creep_loss(
    E_ps: SteelModulus, E_c: ConcreteModulus, f_cir: _Magnitude, f_cds: _Magnitude
) -> Any:
    """Loss by creep of a pretensioned member of normal-weight concrete.

    `E_c` is the modulus at 28 days. `f_cir` is the concrete's compression at the strand just after
    transfer, and `f_cds` the relief of it by superimposed dead load.
    """
    if anywhere(f_cds > f_cir):
        raise out_of_range("f_cds", f_cds, f"at most f_cir, {f_cir}")
    return 2.0 * E_ps / E_c * (f_cir - f_cds)


@lookup(ref=_REF)
def shrinkage_factor(t: Time) -> Any:
    """Shrinkage factor of a post-tensioned member.

    This is `K_sh`. `t` is the time from the end of moist curing to stressing, 1 to 60 days.
    """
    return _SHRINKAGE.at(t)


@rule(ref=_REF)
def shrinkage_loss(
    E_ps: SteelModulus, VS: Annotated[Size, Range(high=inch / 0.06)], RH: Share, K_sh: Share = 1
) -> Any:
    """Loss by shrinkage.

    This form has the inch-pound constant. `VS` is the member's volume over its surface, and `RH`
    the relative humidity, as in `70 * percent`. `K_sh` is 1 for a pretensioned member; otherwise
    see `shrinkage_factor`.
    """
    return 8.2e-6 * K_sh * E_ps * (1 - 0.06 * VS / inch) * (100 - RH / percent)


@rule(ref=_REF)
def shrinkage_loss_si(
    E_ps: SteelModulus, VS: Annotated[Size, Range(high=mm / 0.0024)], RH: Share, K_sh: Share = 1
) -> Any:
    """Loss by shrinkage.

    As `shrinkage_loss`, with the rounded SI constant.
    """
    return 8.2e-6 * K_sh * E_ps * (1 - 0.0024 * VS / mm) * (100 - RH / percent)


@lookup(ref=_REF)
def relaxation_base(steel: str) -> Any:
    """Base loss by relaxation.

    This is `K_re`. `steel` is a grade in ksi (270, 250, or 240, which also covers 235) and then
    "stress-relieved" or "low-relaxation", as in "270 low-relaxation"; or "bar", of grade 145 or
    160. The entry for "240 low-relaxation" is unconfirmed.
    """
    return _RELAXATION.cell("steel", steel, "base loss")


@lookup(ref=_REF)
def relaxation_share(steel: str) -> Any:
    """Share of the other losses by which relaxation falls.

    This is `J`. `steel` is as for `relaxation_base`. The entries for "240 low-relaxation" and
    "bar" are unconfirmed.
    """
    return _RELAXATION.cell("steel", steel, "share")


@lookup(ref=_REF)
def relaxation_factor(ratio: Number, steel: Literal["stress-relieved", "low-relaxation"]) -> Any:
    """Factor on relaxation for the level of stress.

    This is `C`. `ratio` is the initial stress over the tensile strength: from 0.60 to 0.75 for
    stress-relieved strand or wire, or to 0.80 for low-relaxation steel, whose row bars also use.
    """
    return _STRESS_LEVEL[steel].at(ratio)


@rule(ref=_REF)
def relaxation_loss(
    K_re: Strength, J: Share, C: _Factor, ES: _Magnitude, CR: _Magnitude, SH: _Magnitude
) -> Any:
    """Loss by relaxation.

    `K_re`, `J` and `C` are from `relaxation_base`, `relaxation_share` and `relaxation_factor`.
    `ES`, `CR` and `SH` are the losses by elastic shortening, creep and shrinkage.
    """
    if anywhere(K_re < J * (ES + CR + SH)):
        raise out_of_range("ES + CR + SH", ES + CR + SH, f"at most K_re / J, {K_re / J}")
    return (K_re - J * (ES + CR + SH)) * C


@lookup(ref="Typical values")
def wobble_coefficient(tendon: str, bound: _Bound) -> Any:
    """Wobble coefficient, at one end of its usual range.

    `tendon` is "wire in flexible sheath", "strand in flexible sheath", "bar in flexible sheath",
    "strand in rigid duct", "mastic-coated" or "pre-greased".
    """
    return _WOBBLE.cell("tendon", tendon, bound)


@lookup(ref="Typical values")
def curvature_coefficient(tendon: str, bound: _Bound) -> Any:
    """Coefficient of friction on a curve, at one end of its usual range.

    `tendon` is as for `wobble_coefficient`.
    """
    return _CURVATURE.cell("tendon", tendon, bound)


@rule(ref="First principles")
def friction_loss(
    f_pj: SteelStrength,
    mu: Share,
    alpha: Annotated[Number, NOT_NEGATIVE],
    K: Annotated[PerLength, NOT_NEGATIVE],
    x: Annotated[Length, NOT_NEGATIVE],
) -> Any:
    """Loss by friction in a post-tensioned tendon.

    `f_pj` is the stress at the jack, and `alpha` the angle that the tendon turns through in the
    length `x` from it. `mu` and `K` are the curvature and wobble coefficients.
    """
    return f_pj * (1 - exp(-(mu * alpha + K * x)))


@rule(ref="First principles")
def anchorage_set_loss(
    Delta_a: Annotated[Length, NOT_NEGATIVE], E_ps: SteelModulus, L: Size
) -> Any:
    """Mean loss by anchorage set.

    `Delta_a` is the set, and `L` the length of the tendon. Friction makes the true loss greater
    near the anchorage: `anchored_stress` allows for that.
    """
    return Delta_a / L * E_ps


@rule(ref="First principles")
def anchored_stress(
    f_pj: SteelStrength,
    mu: Share,
    alpha: Annotated[Number, NOT_NEGATIVE],
    K: Annotated[PerLength, NOT_NEGATIVE],
    Delta_a: Annotated[Length, Range(0, 50 * mm, above=True)],
    E_ps: SteelModulus,
    L: Size,
    x: Annotated[Length, NOT_NEGATIVE],
) -> Any:
    """Stress along a tendon, after friction and anchorage set.

    The tendon is jacked to `f_pj` from one end, and turns evenly through `alpha` over its whole
    length `L`, as a parabola does. `Delta_a` is the set, and `x` the distance from the jack. The
    friction is taken at its rate beside the jack, which overstates it a little; `mu * alpha +
    K * L` may be at most 0.3. Checked against: a published example, to 0.03 %.
    """
    if anywhere(x > L):
        raise out_of_range("x", x, f"at most L, {L}")
    if anywhere(mu * alpha + K * L > 0.3):
        raise out_of_range("mu * alpha + K * L", mu * alpha + K * L, "at most 0.3")
    p = (f_pj * (mu * alpha / L + K)).to(MPa / m)  # Loss by friction, per length
    l_set = sqrt(Delta_a * E_ps / maximum(p, Delta_a * E_ps / L**2))  # Length that the set reaches
    Delta_f = maximum(Delta_a * E_ps / l_set + p * (l_set - 2 * x), 0)  # Loss by the set
    if anywhere(Delta_a * E_ps / l_set + p * l_set >= f_pj):
        raise out_of_range("Delta_a", Delta_a, "small enough to leave the tendon in tension")
    return f_pj - p * x - Delta_f


@lookup(ref="Typical values")
def lump_sum_loss(steel: str, member: Literal["slab", "beam"]) -> Any:
    """Lump-sum loss of a post-tensioned member.

    It is for ordinary conditions. `steel` is "stress-relieved" (270 strand or 240 wire),
    "low-relaxation" (270 strand) or "bar". A joist counts as a beam. Add friction to it: that it
    leaves friction out is unconfirmed, but is the safe reading.
    """
    return _LUMP_SUMS.cell("steel", steel, member)


@rule(ref=_REF, unconfirmed=True)
def strand_curve(eps_ps: Annotated[Number, Range(0, 0.03)]) -> Any:
    """Stress in grade 270 low-relaxation strand at a given strain.

    With `solve`, it gives the strand's stress by strain compatibility.
    """
    if eps_ps <= 0.0086:
        return 28500 * ksi * eps_ps
    return 270 * ksi - 0.04 * ksi / (eps_ps - 0.007)


@lookup(ref=_REF)
def multiplier(load: str, stage: Literal["erection", "final", "final with topping"]) -> Any:
    """Multiplier on an elastic deflection.

    `load` is "self weight" or "prestress", whose deflections are those at release; or "superimposed
    dead" or "topping". A topping is one that acts with the member.
    """
    return _MULTIPLIERS.cell("load", load, stage)


@lookup(ref="Typical values")
def typical_creep_coefficient(t: Time) -> Any:
    """Final creep coefficient, for a notional size of 150 mm at 80 % humidity.

    `t` is the age at loading, from 1 to 365 days.
    """
    return _CREEP.at(t)


@lookup(ref="Typical values")
def span_depth_ratio(member: str, bound: _Bound) -> Any:
    """Ratio of span to depth, at one end of its usual range.

    `member` is "I-beam", "single tee", "double tee", "bridge girder", "one-way slab", "hollow core"
    or "flat plate".
    """
    return _SPAN_DEPTH.cell("member", member, bound)
