"""Prints a comparison so that its numbers bear out its outcome."""

import operator
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.precedence import SUM, UndrawableError
from calcdoc.maths.layout.selections import as_in_whole, shared_tests, test_node
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks import numbers
from calcdoc.maths.naming.along import has_series
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.maths.proof.readback import evaluate
from calcdoc.maths.proof.selfcheck import MismatchError, fewest_figures
from calcdoc.maths.working.lines import work
from calcdoc.maths.working.utilisation import holds
from calcdoc.maths.working.worked import Worked
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Column, Value, length_of, member
from calcdoc.units.dimensions import NONE
from calcdoc.units.labels import Label, dims_of
from calcdoc.units.rates import CYCLES, PER_SECOND
from calcdoc.units.rivals import rivals_of
from calcdoc.units.strips import is_per_run, is_whole

OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_EXACT = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "==": operator.eq, "!=": operator.ne,
}  # fmt: skip


@dataclass(slots=True)
class Evidence:
    """`sides` are the workings of compound sides; each of `facts` is a true relation of numbers.

    `worked_facts` are the same with each side's substitution.
    `printed` holds each comparison's operands as its fact prints them.
    """

    requirement: n.Node
    sides: list[Worked] = field(default_factory=list)
    facts: list[n.Node] = field(default_factory=list)
    worked_facts: list[n.Node] = field(default_factory=list)
    printed: dict[int, list[n.Node]] = field(default_factory=dict)
    units: dict[object, Label] = field(default_factory=dict)


def evidence(
    condition: e.Expression,
    outcome: bool,
    names: Names,
    station: int | None,
    forgiving: bool,
    units: dict[object, Label] | None = None,
) -> Evidence:
    """A check is `forgiving` of float noise; an `if` on plain numbers is not.

    `units` are those of the tests before it in a chain, and are brought up to date.
    """
    layout = Layout(names, stated_tests=shared_tests(condition))
    requirement = layout.node(condition)
    if tests := [test_node(layout, test) for test in layout.stated_tests]:
        where = n.SPACE, n.SPACE, n.Word(say("where")), n.SPACE
        requirement = n.row(requirement, *where, n.joined(tests, n.COMMA, n.SPACE))
    found = Evidence(requirement, units={} if units is None else units)
    if _gather(condition, names, station, forgiving, found) not in (outcome, None):
        raise MismatchError
    return found


def _gather(
    part: e.Expression, names: Names, station: int | None, forgiving: bool, found: Evidence
) -> bool | None:
    """Add the part's facts, and give the outcome that they imply, if they imply one."""
    match part:
        case e.Logic(word, operands, ran):
            parts = [_gather(one, names, station, forgiving, found) for one in operands[:ran]]
            return None if None in parts else all(parts) if word == "and" else any(parts)
        case e.Prefixed("not", operand):
            inner = _gather(operand, names, station, forgiving, found)
            return None if inner is None else not inner
        case e.Choice(test, _, taken):
            _gather(test, names, station, False, found)
            return _gather(taken, names, station, forgiving, found)
        case e.Comparison(_, relations, values) if (
            len(values) > 1
            and all(isinstance(value, Amount | Column) for value in values)
            and all(relation in OPPOSITE for relation in relations)
        ):
            return _numeric(part, names, station, forgiving, found)
    if any(isinstance(one, e.Each) for one in e.walk(part)):
        raise UndrawableError
    leaves = (one for one in e.walk(part) if isinstance(one, e.Variable) and one.value is not None)
    stated = [names.of(leaf) for leaf in dict.fromkeys(leaves)]
    facts = [one.stated(station if length_of(one.value) else None) for one in stated]
    found.facts += facts
    found.worked_facts += facts
    return None


def _numeric(
    part: e.Comparison, names: Names, station: int | None, forgiving: bool, found: Evidence
) -> bool:
    given = [_side(*pair, names) for pair in zip(part.operands, part.values, strict=False)]
    label = _one_unit(part, given, found.units)
    sides, substitutions = zip(*_worked(part, given, label, names, station, found), strict=True)
    amounts = [member(side.value, station) for side in sides]
    signs = []
    for relation, left, right in zip(part.relations, amounts, amounts[1:], strict=False):
        if not isinstance(left, Amount) or not isinstance(right, Amount):
            raise UndrawableError
        exact = not forgiving and not any(one.dims != NONE or one.unit for one in (left, right))
        true = _EXACT[relation](left.si, right.si) if exact else holds(left, relation, right)
        signs.append(relation if true else OPPOSITE[relation])

    def print_at(figures: int) -> list[n.Node]:
        texts = [side.number(station, figures, label) for side in sides]
        return [
            n.linked(numbers.measure(text, label if side.unit or float(text) else ()), side.anchor)
            for side, text in zip(sides, texts, strict=True)
        ]

    def is_true(printed: list[n.Node]) -> bool:
        values = [evaluate(node).value for node in printed]
        return all(_EXACT[s](a, b) for s, a, b in zip(signs, values, values[1:], strict=False))

    printed = found.printed[id(part)] = fewest_figures(print_at, is_true)
    worked = [
        n.row(substitution, n.EQUALS, node) if substitution else node
        for substitution, node in zip(substitutions, printed, strict=True)
    ]
    for facts, (first, *rest) in ((found.facts, printed), (found.worked_facts, worked)):
        pairs = zip(map(n.RELATIONS.__getitem__, signs), rest, strict=True)
        facts.append(n.row(first, *(mark for pair in pairs for mark in pair)))
    return signs == list(part.relations)


def _one_unit(part: e.Comparison, sides: list[Definition], so_far: dict[object, Label]) -> Label:
    """One for all sides, so that the eye can compare them: one that was typed, if any was."""
    units = [side.unit for side in sorted(sides, key=lambda side: not side.typed) if side.unit]
    if {PER_SECOND, CYCLES} <= set(units):
        return PER_SECOND  # true of both, whatever they count
    named = [
        (one.name, side.unit)
        for one, side in zip(part.operands, sides, strict=False)
        if isinstance(one, e.Variable)
    ]
    whole = [unit for name, unit in named if is_whole(name, dims_of(unit)) and not is_per_run(unit)]
    spread = [unit for unit in units if is_per_run(unit)]
    label = ((whole or spread) * bool(spread) or units or [()])[0]
    # A value that an earlier part of the test printed keeps that unit, as do its rivals.
    keys = [*named, *[rivals_of(label)] * bool(rivals_of(label))]
    label = next((so_far[key] for key in keys if key in so_far), label)
    so_far.update(dict.fromkeys(keys, label))
    return label


def _worked(
    part: e.Comparison,
    sides: list[Definition],
    label: Label,
    names: Names,
    station: int | None,
    found: Evidence,
) -> Iterator[tuple[Definition, n.Node | None]]:
    """Each side, with its substitution if it has one."""
    for operand, side in zip(part.operands, sides, strict=False):
        substitution, value = None, side.value
        if not isinstance(operand, e.Variable | e.Number | e.Constant):
            side = replace(side, unit=label) if side.unit else side
            follows = length_of(value) or has_series(operand)
            worked = work(operand, side, names, station if follows else None)
            found.sides += [worked] if len(worked.steps) > 1 else []
            side = worked.definition
            substitution = worked.steps[-2] if worked.substituted and worked.steps[1:] else None
        yield side, substitution


def _side(operand: e.Expression, value: Value, names: Names) -> Definition:
    if isinstance(operand, e.Variable):
        return names.of(operand)
    made = replace(names.fresh("", value), symbol=Layout(names).node(operand, SUM))
    if isinstance(operand, e.Selected):
        return as_in_whole(made, operand, names)
    if isinstance(operand, e.Number):
        return replace(made, unit=operand.unit, typed=(operand.text,))
    return made
