"""How near a comparison comes to failing: its utilisation, or else its margin."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from calcdoc.units.dimensions import Dims
from calcdoc.units.floats import EQUALITY

_Rival = TypeVar("_Rival")


@dataclass(frozen=True, slots=True)
class Margin:
    """What a check with no utilisation has to spare, in SI units. A failure's is negative.

    Two can be compared only if they have the same `check` and the same `kind`.
    """

    check: str
    kind: Dims
    size: float


def ratio_between(left: float, relation: str, right: float) -> float | None:
    """Demand over limit, unless their signs or the relation leave that without a meaning."""
    low, high = (left, right) if "<" in relation else (right, left)
    # Two negative sides are compared by size: −12 against a limit of −15 is 0.8.
    demand, limit = (high, low) if low < 0 and high <= 0 else (low, high)
    if relation in ("==", "!=") or low < 0 < high or high < 0 <= low:
        return None
    return abs(demand / limit) if limit and not math.isinf(demand) else None


def margin_between(left: float, relation: str, right: float) -> float:
    if relation == "==":
        return 0 if math.isclose(left, right, rel_tol=EQUALITY) else -abs(left - right)
    if relation == "!=":
        return 0 if left == right else abs(left - right)
    return right - left if "<" in relation else left - right


def pick_by_margin(
    rivals: Sequence[_Rival],
    margins_of: Callable[[_Rival], Iterable[Margin | None]],
    pick: Callable[[Iterable[float]], float],
) -> _Rival:
    """The rival with the least margin, or with `max` the greatest.

    Each check in turn rules out the rivals that it tells apart from its best. It says nothing of
    a rival that it was not made of. Of those that are left, the first is taken.
    """
    left = [(rival, _least_of_each(margins_of(rival))) for rival in rivals]
    for check in dict.fromkeys(check for _, sizes in left for check in sizes):
        if found := [sizes[check] for _, sizes in left if check in sizes]:
            best = pick(found)
            left = [
                (rival, sizes)
                for rival, sizes in left
                if math.isclose(sizes.get(check, best), best, rel_tol=EQUALITY)
            ]
    return left[0][0]


def _least_of_each(margins: Iterable[Margin | None]) -> dict[tuple[str, Dims], float]:
    """A loop may make one check several times."""
    least: dict[tuple[str, Dims], float] = {}
    for margin in filter(None, margins):
        key = margin.check, margin.kind
        least[key] = min(margin.size, least.get(key, math.inf))
    return least
