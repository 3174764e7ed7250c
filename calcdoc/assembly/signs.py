"""A check that passes only by its sign: −300 kN·m is less than a resistance of 100 kN·m."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcdoc.diagnostics import Diagnostic, warning
from calcdoc.maths.marks.notation import plain_text
from calcdoc.maths.naming.definitions import define
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Column, Value, gathered, length_of, member
from calcdoc.units.dimensions import NONE, STRESS
from calcdoc.units.labels import size_of

Formulas = dict[tuple[str, Value], e.Expression]  # by the name and the value of each
_NAMES_A_LIMIT = re.compile(r"(?i).*(lim|allow|adm|perm|cap|res).*|phi.*|.*_(r|rd|n|y|yd)(_.*)?")


@dataclass(frozen=True, slots=True)
class _Bound:
    """`direction` is 1 where the limit lies above the values, and -1 where it lies below."""

    check: s.Check
    member: str
    value: Amount | Column
    limit: Amount | Column
    direction: int
    is_of_size: bool


def sign_warnings(sheets: Sequence[s.Transcript], system: str) -> Iterator[Diagnostic]:
    formulas = {
        (step.target.name, step.value): step.expression
        for sheet in sheets
        for step in s.all_steps(sheet.steps)
        if isinstance(step, s.Assignment) and step.target and _may_hide_a_sign(step)
    }
    bounds = [bound for one in _checks(sheets) for bound in _bounds(*one, formulas)]
    covered = {(_sizes(one.value), one.direction) for one in bounds}
    covered |= {(_sizes(one.value), -one.direction) for one in bounds if one.is_of_size}
    # Where stresses have limits of both signs, each fibre may be checked against one of them.
    signs = {_numbers(one.limit)[0] > 0 for one in bounds if _is_of_fibres(one)}
    yield from _cancelling_ratios(sheets, formulas)
    warned = set()
    for one in bounds:
        if (
            not one.check.passed
            or one.check.at.place in warned
            or (len(signs) > 1 and _is_of_fibres(one))
        ):
            continue
        numbers, limits = _numbers(one.value), _numbers(one.limit)
        pairs = zip(numbers, limits * len(numbers) if len(limits) == 1 else limits, strict=False)
        beyond = [
            value for value, limit in pairs if 0 < one.direction * limit < -one.direction * value
        ]
        if beyond and (_sizes(one.value), -one.direction) not in covered:
            warned.add(one.check.at.place)
            worst = Amount(max(beyond, key=abs), one.value.dims, one.value.unit, one.value.stated)
            text = plain_text(define("", worst, system).printed())
            member = f", for the member {one.member}" * bool(one.member)
            yield warning(
                one.check.at.place,
                f"{text} is larger than the limit, and passes only by its sign{member}",
                "compare abs(...), or check the limit on the other side too",
            )


def _is_of_fibres(bound: _Bound) -> bool:
    """A limit on a material's stress, and not on a pressure of wind or soil."""
    return bound.limit.dims == STRESS and abs(_numbers(bound.limit)[0]) >= 0.3e6


def _may_hide_a_sign(step: s.Assignment) -> bool:
    if isinstance(step.expression, e.Product):
        return getattr(step.value, "dims", None) == NONE
    return isinstance(step.expression, e.Sum | e.Call | e.Comparison | e.Prefixed)


def _checks(sheets: Sequence[s.Transcript]) -> Iterator[tuple[s.Check, str]]:
    for step in (step for sheet in sheets for step in sheet.steps):
        if isinstance(step, s.Schedule):
            yield from ((check, one.mark) for one in step.members for check in one.checks)
        else:
            yield from ((one, "") for one in s.all_steps([step]) if isinstance(one, s.Check))


def _numbers(value: Amount | Column) -> tuple[float, ...]:
    return value.si if isinstance(value, Column) else (value.si,)


def _sizes(value: Amount | Column) -> tuple[float, ...]:
    return tuple(map(abs, _numbers(value)))


def _bounds(check: s.Check, mark: str, formulas: Formulas) -> Iterator[_Bound]:
    condition = check.condition
    if isinstance(condition, e.Variable) and condition.value is not None:
        condition = formulas.get((condition.name, condition.value))
    parts = e.walk(condition) if condition else ()
    for part in (one for one in parts if isinstance(one, e.Comparison)):
        for index, relation in enumerate(part.relations[: len(part.values) - 1]):
            sides = [
                (part.operands[i], *_whole(part.operands[i], part.values[i], formulas))
                for i in (index, index + 1)
            ]
            if relation[0] not in "<>" or not all(
                isinstance(v, Amount | Column) for _, v, _ in sides
            ):
                continue
            direction = 1 if relation[0] == "<" else -1
            ranks = [_rank(operand, value) for operand, value, _ in sides]
            is_inner = len(part.relations) > 1 and index == 0
            if is_inner or ranks[0] > ranks[1]:
                sides, direction = sides[::-1], -direction
            (_, value, sign), (_, limit, _) = sides
            assert isinstance(value, Amount | Column) and isinstance(limit, Amount | Column)
            if sign < 0:  # `-M <= M_r` bounds M from below
                limit = Column(tuple(-one for one in _numbers(limit)), limit.dims)
            if sides[1][2] < 0:
                limit = Column(tuple(-one for one in _numbers(limit)), limit.dims)
            yield _Bound(check, mark, value, limit, direction * (sign or 1), not sign)


def _whole(operand: e.Expression, value: Value, formulas: Formulas) -> tuple[Value, int]:
    """The values behind `max(M)`, `-M`, `abs(M)` or `max(M) / R`, with their sign there.

    That is 0 for their size.
    """
    match e.unconverted(operand):
        case e.Variable(name, own) if own is not None and (name, own) in formulas:
            formula = formulas.pop((name, own))  # it may read its own name
            found = _whole(formula, value, formulas)
            formulas[name, own] = formula
            return found
        case e.Prefixed("-", e.Variable(value=own) | e.Call(value=own) as inner) if own is not None:
            behind, sign = _whole(inner, own, formulas)
            return behind, -sign
        case e.Call(_, "abs", [inner], values=[own]) if own is not None:
            behind, _ = _whole(inner, own, formulas)
            if not isinstance(behind, Column) or not isinstance(own, Amount):
                return behind, 0
            # Of a greatest or least value, it bounds only that end of the series.
            if abs(own.si) < max(_sizes(behind)) and own.si in (min(behind.si), max(behind.si)):
                return behind, 1 if own.si == max(behind.si) else -1
            return behind, 1 if own.si > 0 else -1
        case e.Call(_, "max" | "min", [inner], values=[own]) if own is not None:
            return _whole(inner, own, formulas)
        case e.Call(_, "max" | "min", arguments, values=values) if all(
            isinstance(one, e.Variable) for one in arguments
        ):
            return gathered(list(values)) or value, 1
        case e.Product([(1, e.Variable(value=own) | e.Call(value=own) as first), *_]) if (
            isinstance(own, Amount) and isinstance(value, Amount) and own.si * value.si > 0
        ):
            behind, sign = _whole(first, own, formulas)
            if isinstance(behind, Column) and value.dims != own.dims:
                return Column(tuple(one * value.si / own.si for one in behind.si), value.dims), sign
    return value, 1


def _rank(operand: e.Expression, value: Value) -> tuple[bool, bool, bool]:
    """How much it looks like the limit. At a tie, that is the right side."""
    names = (one.name for one in e.walk(operand) if isinstance(one, e.Variable))
    is_named = any(map(_NAMES_A_LIMIT.fullmatch, names))
    return isinstance(operand, e.Number), isinstance(value, Amount), is_named


def _cancelling_ratios(sheets: Sequence[s.Transcript], formulas: Formulas) -> Iterator[Diagnostic]:
    """In N/N_r + M/M_r ≤ 1, a negative N relieves the member."""
    for check, _ in _checks(sheets):
        match check.condition:
            case e.Comparison([side, _], ["<=" | "<"], [_, Amount(1)]) if check.passed:
                if isinstance(side, e.Variable) and side.value is not None:
                    side = formulas.get((side.name, side.value), side)
                terms = _terms(side)
                for station in range(length_of(check.outcome) or 1):
                    ratios = [_ratio(term, station) for sign, term in terms if sign > 0]
                    if ratios[1:] and sum(map(abs, ratios)) > 1 and min(ratios) < 0:
                        message = (
                            f"this sum passes only because one ratio is negative: {min(ratios):.3g}"
                        )
                        yield warning(check.at.place, message, "add the ratios as abs(...)")
                        break


def _terms(side: e.Expression) -> tuple[tuple[int, e.Expression], ...]:
    match side:
        case e.Sum(terms):
            return terms
        case e.Call(_, "sum", [e.Listing(members)]):
            return tuple((1, one) for one in members)
        case e.Call(derivation=s.Derivation(steps=[*_, s.Assignment(expression=returned)])):
            return _terms(returned)
    return ()


def _ratio(term: e.Expression, station: int) -> float:
    """Its value if it is plain arithmetic, or else NaN."""
    if isinstance(term, e.Product):
        factors = [(_ratio(factor, station), sign) for sign, factor in term.factors]
        return math.prod(value**sign if value or sign > 0 else math.nan for value, sign in factors)
    if isinstance(term, e.Sum):
        return sum(sign * _ratio(one, station) for sign, one in term.terms)
    if isinstance(term, e.Number):
        return float(term.text) * size_of(term.unit)
    value = member(getattr(term, "value", None) or "", station)
    return value.si if isinstance(value, Amount) else math.nan
