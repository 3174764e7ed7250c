"""Joins numbers to their units, so that `8 * kN / m` is one amount and not a product."""

from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Column
from calcdoc.units import dimensions, labels

Factors = tuple[tuple[int, e.Expression], ...]


def negated(operand: e.Expression) -> e.Expression:
    if isinstance(operand, e.Number) and not operand.text.startswith("-"):
        return e.Number(f"-{operand.text}", operand.unit)
    return e.Prefixed("-", operand)


def power(base: e.Expression, exponent: e.Expression) -> e.Expression:
    if isinstance(base, e.UnitName) and isinstance(exponent, e.Number) and not exponent.unit:
        return e.UnitName(labels.raised(base.label, float(exponent.text)))
    return e.Operation("**", base, exponent)


def product(factors: Factors) -> e.Expression:
    folded: list[tuple[int, e.Expression]] = []
    for sign, factor in factors:
        before_sign, before = folded[-1] if folded else (0, None)
        is_counted = isinstance(before, e.Number) and not before.unit and sign > 0 < before_sign
        if factor == e.UnitName(labels.GRAVITY) and not is_counted:
            folded.append((sign, e.Constant("gravity")))
        elif not isinstance(factor, e.UnitName):
            folded.append((sign, factor))
        elif isinstance(before, e.Number) and before_sign > 0:
            label = labels.typed_product(before.unit, labels.raised(factor.label, sign))
            folded[-1] = 1, e.Number(before.text, label)
        elif isinstance(before, e.UnitName) and not cancels(folded):
            label = labels.typed_product(
                before.label, labels.raised(factor.label, sign * before_sign)
            )
            folded[-1:] = [(before_sign, e.UnitName(label))] if label else []
        else:
            folded.append((sign, factor))
    if not folded:
        return e.Number("1")
    return folded[0][1] if len(folded) == 1 else e.Product(tuple(folded))


def cancels(factors: list[tuple[int, e.Expression]]) -> bool:
    """Whether the last two factors are a value over its unit, as in `f_c / MPa`."""
    match factors[-2:]:
        case [(1, value), (-1, e.UnitName(label))]:
            while isinstance(value, e.Prefixed) and value.operator != "not":
                value = value.operand
            own = value.value if isinstance(value, e.Variable | e.Given) else None
            if isinstance(own, Amount | Column):
                is_angle = labels.dims_of(label) == dimensions.NONE
                return own.dims == labels.dims_of(label) and (not is_angle or bool(own.unit))
    return False


def typed_values(expression: e.Expression) -> tuple[e.Number, ...] | None:
    """The numbers of an input, each with its unit; None if anything is calculated."""
    match expression:
        case e.Number():
            return (expression,)
        case e.Listing(members) if members and all(isinstance(one, e.Listing) for one in members):
            rows = [typed_values(one) or () for one in members]
            return tuple(number for row in rows for number in row) if all(rows) else None
        case e.Listing(members) if members:
            numbers = tuple(member for member in members if isinstance(member, e.Number))
            return numbers if len(numbers) == len(members) else None
        case e.Product([(1, e.Listing() as listing), (sign, e.UnitName(label))]):
            unit = labels.raised(label, sign)
            bare = typed_values(listing)
            if bare and not any(number.unit for number in bare):
                return tuple(e.Number(number.text, unit) for number in bare)
    return None


def is_input(expression: e.Expression) -> bool:
    parts = expression.members if isinstance(expression, e.Listing) else (expression,)
    words = all(isinstance(part, e.Given | e.Constant | e.Number) for part in parts)
    if words and expression not in (e.Constant("pi"), e.Constant("gravity")):
        return True
    return typed_values(expression) is not None or is_in_parts(expression)


def is_in_parts(expression: e.Expression) -> bool:
    """One measure in a large unit and a small one: 28 ft + 6 in, or 5 ft + 6 in + 1/2 in."""
    match expression:
        case e.Sum([(1, e.Number(text, [(large, 1)])), (1, part), *rest]) if text[0] != "-":
            small = _unit_of_part(part)
            is_usual = (large, small) in (("ft", "inch"), ("hour", "minute"), ("minute", "s"))
            return is_usual and all(sign > 0 and _unit_of_part(one) == small for sign, one in rest)
    return False


def _unit_of_part(part: e.Expression) -> str:
    match part:
        case e.Number(_, [(name, 1)]):
            return name
        case e.Product([*numbers, (1, e.UnitName([(name, 1)]))]):
            leaves = (leaf for _, one in numbers for leaf in e.walk(one))
            return (
                name if all(isinstance(one, e.Number | e.Sum | e.Product) for one in leaves) else ""
            )
    return ""
