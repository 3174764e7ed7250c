"""One kind of quantity keeps one unit: down a chapter, and among the terms of a line."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from calcdoc.maths.marks import numbers
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.resources import house
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Column, Value
from calcdoc.units.dimensions import AREA, FORCE, LENGTH, NONE, STRESS, TIME, VOLUME
from calcdoc.units.labels import Label, dims_of, in_si, size_of, zero_of
from calcdoc.units.rivals import is_readable, rivals_of
from calcdoc.units.strips import is_per_run
from calcdoc.units.systems import SYSTEMS, choose

_TYPED = 10  # a unit that the sheet asked for outweighs this many results
_FOOT, _INCH, _GPA = ((("ft", 1),), (("inch", 1),), (("GPa", 1),))
# A plain factor cannot change what these measure, as 2π turns cycles into radians.
_OF_ONE_MEANING = (LENGTH, AREA, VOLUME, FORCE, STRESS)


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


def _measured(expression: e.Expression, names: Names) -> dict[int, tuple[Label, float]]:
    """By their ids, the values that have a unit: the one that each is printed in, and its size."""
    found: dict[int, tuple[Label, float]] = {}
    for part in e.walk(expression):
        if isinstance(part, e.Number) and part.unit:
            found[id(part)] = part.unit, abs(in_si(float(part.text), part.unit))
        elif isinstance(part, e.Variable) and isinstance(part.value, Amount | Column):
            found[id(part)] = names.of(part).unit, numbers.size_of_value(part.value)
    return {key: pair for key, pair in found.items() if dims_of(pair[0]) != NONE}


def in_unit_of_terms(result: Definition, expression: e.Expression, names: Names) -> Definition:
    """A result goes by the units that its terms are printed in, and not those they came from."""
    value = result.shown
    if not isinstance(value, Amount | Column) or value.dims not in _OF_ONE_MEANING:
        return result
    if value.stated or result.typed or result.format or is_per_run(result.unit):
        return result
    measured = _measured(expression, names)
    units = {measured[id(term)][0] for term in _carried(expression, measured)}
    if units == {_FOOT, _INCH}:
        unit = choose(numbers.size_of_value(value), LENGTH, "US")
    elif len(units) == 1:
        (unit,) = units
    else:
        return result
    if unit == result.unit or is_per_run(unit) or dims_of(unit) != value.dims:
        return result
    # That unit may not suit its size, its system or the project's settings.
    is_kept = names.fresh("", replace(value, unit=unit)).unit == unit
    return replace(result, unit=unit) if is_kept else result


def line_units(expression: e.Expression, result: Definition, names: Names) -> dict[int, Label]:
    """By their ids, the values that must be substituted in another unit than their own."""
    own = _measured(expression, names)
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
            sized = [(shared.get(key, own[key][0]), own[key][1]) for key in terms]
            is_compared = isinstance(part, e.Product | e.Comparison)
            unit = result.unit if is_whole else _common_unit(sized, is_compared)
            if len(set(map(is_per_run, (*units, unit)))) == 1:
                shared |= dict.fromkeys(terms, unit)
    return {key: unit for key, unit in shared.items() if unit != own[key][0]}


def _common_unit(terms: list[tuple[Label, float]], is_compared: bool) -> Label:
    """That of the largest term, unless it spoils another: 201.8 MPa is not 0.2018 GPa."""
    ranked = sorted(terms, key=lambda term: term[1], reverse=True)
    leader, size = ranked[0]
    if not is_compared and leader in (choose(size, LENGTH, system) for system in SYSTEMS):
        return leader  # a span stays in feet or metres, whatever is taken off it
    sound = (unit for unit, _ in ranked if not any(_spoils(unit, *term) for term in terms))
    return next(sound, leader)


def _spoils(unit: Label, usual: Label, size: float) -> bool:
    """Whether a value reads badly in this unit, in place of its usual one."""
    if unit == usual or not size:
        return False
    number = size / size_of(unit)
    is_longer_time = dims_of(unit) == TIME and size_of(unit) > size_of(usual)
    if (usual, unit) == (_INCH, _FOOT) or is_longer_time:
        return abs(math.remainder(number, 0.25)) > 1e-9
    return not (5 if unit == _GPA else 0.01) <= number < 1e6


def _terms(part: e.Expression, measured: dict[int, tuple[Label, float]]) -> list[e.Expression]:
    """The values that it adds, compares or divides one by another, each times a plain number."""
    if isinstance(part, e.Product):
        found = [(sign, terms) for sign, one in part.factors if (terms := _carried(one, measured))]
        signs = [sign for sign, _ in found]
        if signs[:2] == [1, -1] and signs[2:3] != [-1]:
            return [*found[0][1], *found[1][1]]
        return []
    if isinstance(part, e.Comparison):
        return [term for side in part.operands for term in _carried(side, measured)]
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
    if isinstance(part, e.Call) and part.known == "where":
        return [term for branch in part.arguments[1:] for term in _carried(branch, measured)]
    if isinstance(part, e.Choice):
        return _carried(part.taken, measured)
    passes_on = isinstance(part, e.Sum | e.Prefixed | e.Listing) or (
        isinstance(part, e.Call) and part.known in ("max", "min", "abs", "hypot", "sum")
    )
    children = e.children(part) if passes_on else ()
    return [term for child in children for term in _carried(child, measured)]
