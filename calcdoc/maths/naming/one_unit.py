"""One kind of quantity keeps one unit: down a chapter, and among the terms of a line."""

from collections import Counter
from collections.abc import Iterable, Iterator

from calcdoc.maths.marks import numbers
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.resources import house
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Column, Value
from calcdoc.units.dimensions import NONE
from calcdoc.units.labels import Label, dims_of, in_si, zero_of
from calcdoc.units.rivals import is_readable, rivals_of
from calcdoc.units.strips import is_per_run

_TYPED = 10  # a unit that the sheet asked for outweighs this many results


def chapter_units(steps: Iterable[s.Step], system: str) -> dict[Label, Label]:
    """For each unit that has rivals, such as psi and ksi, the one that its results take."""
    votes: Counter[Label] = Counter()
    for value in _values(steps):
        if isinstance(value, Amount | Column):
            unit, size = numbers.unit_for(value, system), numbers.size_of_value(value)
            rivals = rivals_of(unit)
            if rivals and all(is_readable(size, one) for one in rivals):
                votes[unit] += _TYPED if value.stated else 1
    return {
        rival: max(rivals_of(unit), key=votes.__getitem__)
        for unit in votes
        if not set(house().result_units.values()).intersection(rivals_of(unit))
        for rival in rivals_of(unit)
    }


def _values(steps: Iterable[s.Step]) -> Iterator[Value]:
    for step in s.all_steps(steps):
        if isinstance(step, s.Assignment):
            yield step.value
        elif isinstance(step, s.Taken):
            yield from (value for _, _, value in step.values)
        elif isinstance(step, s.Request) and isinstance(step.asked, r.Data):
            yield from step.values


def line_units(expression: e.Expression, result: Definition, names: Names) -> dict[int, Label]:
    """By their ids, the values that must be substituted in another unit than their own."""
    own: dict[int, tuple[Label, float]] = {}
    for part in e.walk(expression):
        if isinstance(part, e.Number) and part.unit:
            own[id(part)] = part.unit, abs(in_si(float(part.text), part.unit))
        elif isinstance(part, e.Variable) and isinstance(part.value, Amount | Column):
            own[id(part)] = names.of(part).unit, numbers.size_of_value(part.value)
    own = {key: pair for key, pair in own.items() if dims_of(pair[0]) != NONE}
    shared: dict[int, Label] = {}
    leaders = dict.fromkeys(rivals_of(result.unit), result.unit)
    for key, (unit, size) in own.items():
        if rivals_of(unit) and all(is_readable(size, one) for one in rivals_of(unit)):
            leaders = dict.fromkeys(rivals_of(unit), unit) | leaders
            shared[key] = leaders[unit]
    for part in e.walk(expression):  # an outer sum overrules an inner one
        terms = [id(one) for one in _terms(part, own)]
        readings = [key for key in terms if zero_of(own[key][0])]
        if readings:
            shared |= dict.fromkeys(readings, own[readings[0]][0])
        terms = [key for key in terms if key not in readings]
        units = {shared.get(key, own[key][0]) for key in terms}
        if len(units) > 1 and len(set(map(dims_of, units))) == 1:
            largest = max(terms, key=lambda key: own[key][1])
            is_whole = part is e.unconverted(expression) and not isinstance(part, e.Product)
            is_whole &= dims_of(result.unit) == dims_of(own[largest][0]) and not zero_of(
                result.unit
            )
            unit = result.unit if is_whole else shared.get(largest, own[largest][0])
            if len(set(map(is_per_run, (*units, unit)))) == 1:
                shared |= dict.fromkeys(terms, unit)
    return {key: unit for key, unit in shared.items() if unit != own[key][0]}


def _terms(part: e.Expression, measured: dict[int, tuple[Label, float]]) -> list[e.Expression]:
    """The values that it adds, compares or divides one by another, each times a plain number."""
    if isinstance(part, e.Product):
        found = [(sign, terms) for sign, one in part.factors if (terms := _carried(one, measured))]
        if [sign for sign, _ in found] == [1, -1]:
            return [*found[0][1], *found[1][1]]
        return []
    return _carried(part, measured) if isinstance(part, e.Sum | e.Call) else []


def _carried(part: e.Expression, measured: dict[int, tuple[Label, float]]) -> list[e.Expression]:
    """The values whose unit it has."""
    if id(part) in measured:
        return [part]
    if isinstance(part, e.Product):
        with_units = [
            (sign, one)
            for sign, one in part.factors
            if any(id(leaf) in measured or isinstance(leaf, e.UnitName) for leaf in e.walk(one))
        ]
        is_scaled = len(with_units) == 1 and with_units[0][0] > 0
        return _carried(with_units[0][1], measured) if is_scaled else []
    if isinstance(part, e.Selected):
        return _carried(part.whole, measured)
    passes_on = isinstance(part, e.Sum | e.Prefixed | e.Listing) or (
        isinstance(part, e.Call) and part.known in ("max", "min", "abs", "hypot", "sum")
    )
    return [one for child in e.children(part) * passes_on for one in _carried(child, measured)]
