"""Demand over limit, and the station where a check comes nearest to failing."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise

from calcdoc.resources import with_decimal_mark
from calcdoc.sheet.margins import Margin, margin_between, ratio_between
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Value, length_of, member, spot_in
from calcdoc.units.floats import EQUALITY, relate
from calcdoc.units.labels import zero_of


@dataclass(frozen=True, slots=True)
class Link:
    """Two neighbours of a comparison, at one station. `demand` is the index of that operand."""

    comparison: e.Comparison
    position: int
    holds: bool
    ratio: float | None
    demand: int
    margin: float

    @property
    def limit(self) -> int:
        return 2 * self.position + 1 - self.demand

    @property
    def severity(self) -> tuple[bool, float, float]:
        """Failing is worst. A failure with no ratio is worse than any ratio; a pass is better."""
        missing = -math.inf if self.holds else math.inf
        return not self.holds, missing if self.ratio is None else self.ratio, -self.margin


# Several stages ask for each check's station. Its parts are kept, so that their ids stay theirs.
_found: dict[tuple[int, int], tuple[object, object, int | None]] = {}
_MOST_REMEMBERED = 200


def holds(left: Amount, relation: str, right: Amount) -> bool:
    return bool(relate(left.si, relation, right.si))


def links(comparison: e.Comparison, station: int | None) -> Iterator[Link]:
    values = [member(value, station) for value in comparison.values]
    for position, (left, right) in enumerate(pairwise(values)):
        relation = comparison.relations[position]
        if not isinstance(left, Amount) or not isinstance(right, Amount) or "in" in relation:
            continue
        small, large = (position, position + 1) if "<" in relation else (position + 1, position)
        low, high = (left.si, right.si) if "<" in relation else (right.si, left.si)
        by_size = low < 0 and high <= 0
        typed_zero = any(_is_zero(one) for one in comparison.operands[position : position + 2])
        # With no ratio to go by, the limit is the side that was typed, or else the right one.
        typed = [isinstance(one, e.Number) for one in comparison.operands[position : position + 2]]
        limit_is_left = typed == [True, False]
        meaningless = typed_zero or not (right.si or limit_is_left)
        meaningless |= bool(zero_of(left.unit))  # a temperature scale starts anywhere
        ratio = None if meaningless else ratio_between(left.si, relation, right.si)
        index = position + limit_is_left if ratio is None else large if by_size else small
        yield Link(comparison, position, holds(left, relation, right), ratio, index, high - low)


def _is_zero(operand: e.Expression) -> bool:
    return isinstance(operand, e.Number) and float(operand.text) == 0


def governing(condition: e.Expression | None, station: int | None) -> Link | None:
    """The comparison that decides a condition: the worse of `and`, the better of `or`."""
    match condition:
        case e.Comparison():
            return max(links(condition, station), key=lambda link: link.severity, default=None)
        case e.Logic(operator, operands, ran):
            found = (governing(operand, station) for operand in operands[:ran])
            pick = max if operator == "and" else min
            return pick(filter(None, found), key=lambda link: link.severity, default=None)
        case e.Choice(_, _, taken):
            return governing(taken, station)
    return None


def governing_station(condition: e.Expression | None, outcome: Value) -> int | None:
    if not length_of(outcome):
        return None
    key = id(condition), id(outcome)
    if key not in _found:
        if len(_found) > _MOST_REMEMBERED:
            _found.clear()
        _found[key] = condition, outcome, _worst_station(condition, outcome)
    return _found[key][2]


def _worst_station(condition: e.Expression | None, outcome: Value) -> int | None:
    def severity(station: int) -> tuple[bool, float, float]:
        link = governing(condition, station)
        failed = member(outcome, station) is not True
        ratio, margin = link.severity[1:] if link else (0, 0)
        # Mirrored stations differ by noise alone; the first of them is shown.
        return failed, float(f"{ratio:.9g}"), float(f"{margin:.9g}")

    stations = (spot_in(outcome, index) for index in range(length_of(outcome) or 0))
    return max(stations, key=severity, default=None)


def deciding(condition: e.Expression | None, outcome: Value, passed: bool) -> Link | None:
    """The comparison that gives a check its verdict, at its governing station."""
    link = governing(condition, governing_station(condition, outcome))
    return link if link and link.holds == passed else None


def ratio_of(condition: e.Expression | None, outcome: Value, passed: bool) -> float | None:
    link = deciding(condition, outcome, passed)
    return link.ratio if link else None


def margin_of(check: s.Check) -> Margin | None:
    """None for a check that has a utilisation, or that compares no numbers."""
    link = deciding(check.condition, check.outcome, check.passed)
    if not link or link.ratio is not None:
        return None
    station = governing_station(check.condition, check.outcome)
    sides = link.comparison.values[link.position : link.position + 2]
    left, right = (member(side, station) for side in sides)
    assert isinstance(left, Amount) and isinstance(right, Amount)
    size = margin_between(left.si, link.comparison.relations[link.position], right.si)
    return Margin(check.title or check.at.source, max(left.dims, right.dims, key=any), size)


def spell_ratio(ratio: float, passed: bool) -> str:
    """Two decimals, or as many as keep a failure from 1.00 and a small ratio from 0.00."""
    if ratio >= 1e4 or 0 < ratio < 5e-4:
        return ">9999" if ratio > 1 else with_decimal_mark("<0.001")
    if not passed and ratio <= 1 + EQUALITY:
        return "≥1"  # a strict < at equality
    for places in range(2, 12):
        text = str(Decimal(f"{ratio:.13g}").quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP))
        if (passed or float(text) > 1) and (float(text) or not ratio):
            break
    return with_decimal_mark(text)
