"""What the rules for real sections find by cutting or by iteration. The report says it in words."""

from collections.abc import Callable, Sequence
from typing import Any

from calcdoc.axes.functions import series
from calcdoc.diagnostics import CalcError
from calcdoc.mechanics.arguments import each
from calcdoc.mechanics.outlines import Slice, above, height_of, moments, slices_of
from calcdoc.rules.arguments import out_of_range
from calcdoc.rules.decorators import in_words
from calcdoc.units import dimensions as d
from calcdoc.units.quantity import make, numeric

_HALVINGS = 70


def _length(outline: Any, value: float) -> Any:
    unit = next(one.unit for point in outline for one in point if hasattr(one, "unit"))
    return make(value, d.LENGTH, unit)


def _columns(outline: Any, rows: Sequence[Sequence[float]]) -> tuple[Any, ...]:
    return tuple(series([_length(outline, one) for one in own]) for own in zip(*rows, strict=True))


@in_words("slice_feet", "slice_heads", "slice_heights", "slice_depths")
def slices(outline: Any, voids: Any) -> tuple[Any, ...]:
    return _columns(outline, slices_of(outline, voids))


@in_words("zone_heads", "zone_feet", "zone_tops", "slice_depths")
def zone(outline: Any, voids: Any, depth: Any) -> tuple[Any, ...]:
    """The slices within a depth of the top, from the top down."""
    whole = slices_of(outline, voids)
    top = height_of(whole)
    if depth.value > top * (1 + 1e-9):
        raise out_of_range("the depth", depth, f"at most the section's, {_length(outline, top)}")
    own = reversed(above(whole, top - depth.value))
    rows = [(one.head, one.foot, round(top - one.low - one.depth, 12), one.depth) for one in own]
    return _columns(outline, rows)


def narrows_upward(outline: Any, depth: Any) -> bool:
    """Whether the outline is narrower at the top than anywhere within a depth of it."""
    whole = slices_of(outline)
    own = above(whole, height_of(whole) - depth.value)
    return max(max(one.foot, one.head) for one in own) > own[-1].head * (1 + 1e-9)


def _layers(outline: Any, whole: list[Slice], **given: Any) -> list[tuple[float, ...]]:
    """One value of an argument serves every layer."""
    columns = {name: [numeric(one).value for one in each(value)] for name, value in given.items()}
    count = len(columns["A"])
    for name, own in columns.items():
        if len(own) != count and (len(own) > 1 or name == "d"):
            raise out_of_range(f"the number of values of {name}", len(own), f"that of A, {count}")
    if max(columns["d"]) >= height_of(whole):
        valid = f"less than the section's depth, {_length(outline, height_of(whole))}"
        raise out_of_range("d", max(each(given["d"])), valid)
    return list(zip(*(own * (count // len(own)) for own in columns.values()), strict=True))


def _root(rises: Callable[[float], float], high: float) -> float:
    low = 0.0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if rises(middle) > 0 else (middle, high)
    return high


@in_words("depth_of_balance")
def balance(
    outline: Any,
    voids: Any,
    concrete: Sequence[Any],
    steel: Sequence[Any],
    rounded: bool,
    breaks: bool,
) -> Any:
    """The depth of the neutral axis at which the concrete crushes, with no axial force."""
    whole = slices_of(outline, voids)
    top, (stress, share, crushing) = height_of(whole), (numeric(one).value for one in concrete)
    names = ("A", "d", "eps_0", "E", "f_y", "f_u", "eps_u")
    layers = _layers(outline, whole, **dict(zip(names, steel, strict=True)))
    if any(f_u < f_y or eps_u <= f_y / E for *_, E, f_y, f_u, eps_u in layers):
        raise CalcError("f_u must be at least f_y, and eps_u more than the strain at yield")

    def excess(c: float) -> float:
        force = stress * moments(above(whole, top - share * c), top)[0]
        for area, depth, eps_0, E, f_y, f_u, eps_u in layers:
            strain = eps_0 + crushing * (depth - c) / c
            yielded = f_y + (f_u - f_y) * (min(strain, eps_u) - f_y / E) / (eps_u - f_y / E)
            if rounded and eps_0 > 0:
                force -= area * E * strain / (1 + (E * strain / yielded) ** 10) ** 0.1
            else:
                force -= area * max(min(E * strain, yielded), -f_y)
        return float(force)

    if excess(top) <= 0:
        raise CalcError("the concrete cannot balance the steel within the section's depth")
    c = _root(excess, top)
    for _, depth, eps_0, *_, eps_u in layers:
        if breaks and (strain := eps_0 + crushing * (depth - c) / c) > eps_u:
            message = f"steel would break before the concrete crushes, at a strain of {strain:.3g}"
            hint = "if your code sets no limit on strain, add breaks=False"
            raise CalcError(message, hint)
    return _length(outline, c)


@in_words("depth_in_compression")
def cracked_depth(outline: Any, voids: Any, M: Any, E_c: Any, steel: Sequence[Any]) -> Any:
    """The depth of concrete that is in compression, if it takes no tension."""
    whole = slices_of(outline, voids)
    top = height_of(whole)
    layers = _layers(outline, whole, **dict(zip(("A", "d", "E", "f_0"), steel, strict=True)))
    force = sum(area * f_0 for area, *_, f_0 in layers)

    def tension(c: float, at: float) -> float:
        """The sign of the stress at a depth, in the section that is cracked up to c."""
        A, Q, I = moments(above(whole, top - c), top)
        for area, depth, E, _ in layers:
            own = (E / E_c.value - (depth < c)) * area
            A, Q, I = A + own, Q + own * depth, I + own * depth**2
        moment = M.value - sum(area * f_0 * (depth - Q / A) for area, depth, _, f_0 in layers)
        return float(moment * (at - Q / A) - force * (I - Q**2 / A) / A)

    if tension(top, 0) > 0:
        raise CalcError("the top is in tension under this moment", "turn the section over")
    # The crack grows from the soffit until the stress at its tip is no longer tension.
    steps = (top * (1 - count / 500) for count in range(500))
    closed = next((c for c in steps if tension(c, c) <= 0), 0.0)
    if closed == top:
        return _length(outline, top)
    return _length(outline, closed + _root(lambda c: tension(closed + c, closed + c), top / 500))
