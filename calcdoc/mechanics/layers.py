"""A real section with layers of bonded strand and bar: its strength, and its cracked stresses."""

# T and c_0 are there to be printed.
# ruff: noqa: F841

from typing import Annotated, Any

from calcdoc.axes.functions import maximum, minimum, where
from calcdoc.mechanics.arguments import SERIES, SINGLE, GrossArea, Sizes
from calcdoc.mechanics.outlines import Outline, Voids
from calcdoc.mechanics.searches import balance, cracked_depth, zone
from calcdoc.rules.arguments import (
    NOT_NEGATIVE,
    ConcreteModulus,
    ConcreteStrength,
    Moment,
    Number,
    Range,
    SteelModulus,
    SteelStrength,
    Stress,
)
from calcdoc.rules.decorators import rule
from calcdoc.sheet.exhibits import table

Areas = Annotated[GrossArea, SERIES]
Prestrain = Annotated[Number, Range(0, 0.012)]


@rule()
def bending_strength(
    outline: Outline,
    sigma_c: Annotated[ConcreteStrength, SINGLE],
    beta: Annotated[Number, Range(0.5, 1), SINGLE],
    eps_cu: Annotated[Number, Range(0.002, 0.005), SINGLE],
    A: Areas,
    d: Sizes,
    eps_0: Prestrain,
    E: SteelModulus,
    f_y: SteelStrength,
    f_u: SteelStrength,
    eps_u: Annotated[Number, Range(0.005, 1)],
    voids: Voids = (),
    rounded: bool = True,
    breaks: bool = True,
) -> Any:
    """Sagging strength by strain compatibility, and the depth of the neutral axis.

    Write `M_n, c = bending_strength(...)`. No factor is applied. The concrete crushes at the strain
    `eps_cu`, under a block of the stress `sigma_c` that is `beta` times as deep as the neutral
    axis.

    The layers of steel have the areas `A` at the depths `d`. The rest are one value, or one for
    each layer. `eps_0` is the strain when the concrete beside it has none, which is 0 for a bar.
    The steel is elastic up to `f_y`, and then rises in a line to `f_u` at the strain `eps_u`. In a
    prestressed layer the knee between the two is `rounded`, as that of real strand is. A strain
    beyond `eps_u` is refused, unless `breaks` is false; then the stress stays at `f_u`. Steel in
    the block displaces no concrete. Checked against: examples 6.1 to 6.3 of Gilbert, Mickleborough
    and Ranzi, to 1 %, and a model of thin fibres.
    """
    c = balance(
        outline, voids, (sigma_c, beta, eps_cu), (A, d, eps_0, E, f_y, f_u, eps_u), rounded, breaks
    )  # Neutral axis
    eps_s = eps_0 + eps_cu * (d - c) / c  # Strains of the layers
    eps_y = f_y / E  # Their strains at yield
    f_h = f_y + (f_u - f_y) * (minimum(eps_s, eps_u) - eps_y) / (
        eps_u - eps_y
    )  # On the line beyond yield
    f_e = E * eps_s  # On the elastic line
    if rounded:
        f_s = where(  # Their stresses
            eps_0 > 0, f_e / (1 + (f_e / f_h) ** 10) ** 0.1, maximum(minimum(f_e, f_h), -f_y)
        )
    else:
        f_s = maximum(minimum(f_e, f_h), -f_y)  # Their stresses
    F_s = A * f_s  # Their forces
    table(
        d,
        A,
        eps_s,
        f_s,
        F_s,
        caption="The layers of steel, when the concrete crushes",
        labels=["Depth", "Area", "Strain", "Stress", "Force"],
    )
    T = sum(F_s)  # Net force in the steel
    a = beta * c  # Depth of the stress block
    b_1, b_2, z_1, t = zone(outline, voids, a)  # Its slices, from the top down
    A_i = (b_1 + b_2) * t / 2  # Their areas
    z_i = z_1 + t * (b_1 + 2 * b_2) / (3 * (b_1 + b_2))  # Depths to their centroids
    C = sigma_c * sum(A_i)  # Force in the concrete, which balances it
    z_c = sum(A_i * z_i) / sum(A_i)  # Depth to that force
    return sum(F_s * d) - C * z_c, c


@rule()
def cracked_stresses(
    outline: Outline,
    M: Annotated[Moment, NOT_NEGATIVE, SINGLE],
    E_c: Annotated[ConcreteModulus, SINGLE],
    A: Areas,
    d: Sizes,
    E: SteelModulus,
    f_0: Annotated[Stress, NOT_NEGATIVE],
    voids: Voids = (),
) -> Any:
    """Stress at the top, stresses in the steel, and the depth in compression.

    Write `sigma_top, f_s, c = cracked_stresses(...)`. `M` is the whole sagging moment in service.
    The concrete takes no tension, and all is elastic, so check `f_s` against its limit. If no part
    is in tension, `c` is the whole depth.

    The layers of steel have the areas `A` at the depths `d`. `E` and `f_0` are one value, or one
    for each layer. `f_0` is the stress when the concrete beside it has none, which is 0 for a bar.
    Checked against: example 5.7 of Gilbert, Mickleborough and Ranzi, to 0.3 %,
    and a model of thin fibres.
    """
    c = cracked_depth(outline, voids, M, E_c, (A, d, E, f_0))  # Neutral axis
    b_1, b_2, z_1, t = zone(outline, voids, c)  # Its slices, from the top down
    A_i = (b_1 + b_2) * t / 2  # Their areas
    z_i = z_1 + t * (b_1 + 2 * b_2) / (3 * (b_1 + b_2))  # Depths to their centroids
    I_i = t**3 * (b_1**2 + 4 * b_1 * b_2 + b_2**2) / (36 * (b_1 + b_2))  # Their own second moments
    n = E / E_c  # Modular ratio
    A_e = where(d < c, n - 1, n) * A  # Steel as concrete, less what it displaces
    A_cr = sum(A_i) + sum(A_e)  # Cracked area
    z_cr = (sum(A_i * z_i) + sum(A_e * d)) / A_cr  # Depth to its centroid
    I_cr = sum(I_i + A_i * (z_i - z_cr) ** 2) + sum(A_e * (d - z_cr) ** 2)  # Its second moment
    P_0 = sum(A * f_0)  # Prestress
    M_0 = M - sum(A * f_0 * (d - z_cr))  # Net moment about that centroid
    if P_0 > 0 and M_0 > 0:
        c_0 = z_cr + P_0 * I_cr / (A_cr * M_0)  # Depth to zero stress, as a check
    f_s = f_0 + n * (M_0 * (d - z_cr) / I_cr - P_0 / A_cr)  # Stresses in the steel
    return -P_0 / A_cr - M_0 * z_cr / I_cr, f_s, c
