"""More rules that `aci318` and `aci318m` share: ductility, least strength, and a beam's ends."""

from typing import Annotated, Any

from calcdoc.axes.functions import maximum, minimum
from calcdoc.rules.arguments import (
    NOT_NEGATIVE,
    POSITIVE,
    Length,
    Moment,
    Number,
    Range,
    SectionModulus,
    Size,
    Strength,
    Stress,
    out_of_range,
)
from calcdoc.rules.decorators import rule
from calcdoc.units.floats import anywhere

__all__ = [
    "cracking_moment", "developed_stress", "end_flexure_factor", "flexure_factor",
    "least_moment_strength", "shear_depth", "shear_transfer_length",
]  # fmt: skip

Distance = Annotated[Length, NOT_NEGATIVE]
Modulus = Annotated[SectionModulus, POSITIVE]
Precompression = Annotated[Stress, NOT_NEGATIVE]


@rule(ref="ACI 318-19 Table 21.2.2")
def flexure_factor(
    eps_t: Annotated[Number, Range(-0.003, 0.5)],
    eps_ty: Annotated[Number, Range(0.001, 0.004)] = 0.002,
) -> Any:
    """Strength reduction factor in bending.

    `eps_t` is the net tensile strain in the outermost steel, from `tensile_strain`. `eps_ty` is
    0.002 for strand, and the yield strain for bars. It is for members without spirals.
    """
    return minimum(maximum(0.65 + 0.25 * (eps_t - eps_ty) / 0.003, 0.65), 0.90)


@rule(ref="ACI 318-19 Table 21.2.3")
def end_flexure_factor(
    phi_p: Annotated[Number, Range(0.65, 0.9)], x: Distance, l_tr: Size, l_d: Size
) -> Any:
    """Strength reduction factor in bending, where strands are not fully developed.

    `phi_p` is from `flexure_factor`, and `x` is the distance from the member's end. `l_tr` and
    `l_d` are the transfer and development lengths. All the strands must be bonded to the end.
    """
    if anywhere(l_d <= l_tr):
        raise out_of_range("l_d", l_d, f"more than l_tr, {l_tr}")
    k_d = minimum(maximum((x - l_tr) / (l_d - l_tr), 0), 1)  # Share of the way between the two
    return minimum(0.75 + (phi_p - 0.75) * k_d, phi_p)


@rule(ref="ACI 318-19 25.4.8")
def developed_stress(f_se: Strength, f_ps: Strength, x: Distance, l_tr: Size, l_d: Size) -> Any:
    """Greatest stress that bond can develop in a strand.

    It rises to `f_se` over the transfer length `l_tr`, and on to `f_ps` at the development length
    `l_d`. `x` is the distance from the member's end.
    """
    if anywhere(l_d <= l_tr):
        raise out_of_range("l_d", l_d, f"more than l_tr, {l_tr}")
    k_d = minimum(maximum((x - l_tr) / (l_d - l_tr), 0), 1)  # Share of the way between the two
    return f_se * minimum(x / l_tr, 1) + (f_ps - f_se) * k_d


@rule(ref="First principles")
def cracking_moment(f_r: Strength, f_pe: Precompression, S_t: Modulus) -> Any:
    """Cracking moment.

    `f_r` is from `rupture_modulus`. `f_pe` is the compression from prestress alone, after losses,
    at the face that the loads stretch, and `S_t` is the section modulus there. It is for a member
    that is not composite.
    """
    return (f_r + f_pe) * S_t


@rule(ref="ACI 318-19 9.6.2.1")
def least_moment_strength(M_cr: Annotated[Moment, POSITIVE]) -> Any:
    """Least design moment strength, with bonded strand.

    `M_cr` is the cracking moment. The waiver for members of twice the needed strength is not used.
    """
    return 1.2 * M_cr


@rule(ref="ACI 318-19 22.5.2.1")
def shear_depth(d_p: Size, h: Size) -> Any:
    """Effective depth in shear.

    `d_p` is the depth to the centroid of the tension steel, and `h` the overall depth.
    """
    if anywhere(d_p > h):
        raise out_of_range("d_p", d_p, f"at most h, {h}")
    return maximum(d_p, 0.8 * h)


@rule(ref="ACI 318-19 22.5.7.1")
def shear_transfer_length(d_b: Size) -> Any:
    """Length over which the prestress builds up, for shear.

    `d_b` is the diameter of a strand. Plain wire needs twice this.
    """
    return 50 * d_b
