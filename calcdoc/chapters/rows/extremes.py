"""A value held between bounds, and a min or max too long to take in: each part has its value."""

import re
from dataclasses import dataclass, replace

from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.marks import breaking
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import symbol
from calcdoc.maths.naming.along import reduces
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.maths.working.lines import work
from calcdoc.maths.working.worked import Worked
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Value, length_of, member

_NAMED_AS_BOUND = re.compile(r"(?i)(min|max|lim|low|high)\w*$")
_SIMPLE = (e.Variable, e.Number, e.Constant, e.Given)


@dataclass(frozen=True, slots=True)
class Parts:
    """The `lines` that go before the result. That is then the `expression`, with these `names`."""

    lines: list[n.Node]
    expression: e.Expression
    names: Names
    is_proved: bool
    bounds: Worked | None = None
    remark: n.Node | None = None


def _is_pair(part: e.Expression, known: str) -> bool:
    return (
        isinstance(part, e.Call)
        and part.known == known
        and len(part.arguments) == 2
        and all(part.values)
    )


def _names(part: e.Expression) -> set[str]:
    return {one.name for one in e.walk(part) if isinstance(one, e.Variable)}


def _chain(lead: n.Node | None, worked: Worked, room: float) -> list[n.Node]:
    first, *rest = (lead, *worked.steps) if lead else worked.steps
    return breaking.chain(first, rest, room)


def _own(names: Names, made: Definition, value: Value) -> Definition:
    """A part is shown in the unit of the whole, if it is of that kind."""
    own = names.fresh("", value)
    is_alike = getattr(value, "dims", None) == getattr(made.value, "dims", 0)
    return replace(own, unit=made.unit) if is_alike else own


def as_bounded(
    expression: e.Expression, made: Definition, names: Names, station: int | None, room: float
) -> Parts | None:
    """`min(max(x, low), high)`, in any order."""
    outer = e.unconverted(expression)
    if (
        not isinstance(outer, e.Call)
        or not _is_pair(outer, outer.known)
        or outer.known not in ("min", "max")
    ):
        return None
    other = "max" if outer.known == "min" else "min"
    place = next((i for i in (0, 1) if _is_pair(outer.arguments[i], other)), None)
    inner = None if place is None else outer.arguments[place]
    if place is None or not isinstance(inner, e.Call):
        return None
    free = max(
        (0, 1),
        key=lambda i: (
            not isinstance(inner.arguments[i], e.Number),
            not _NAMED_AS_BOUND.search(getattr(inner.arguments[i], "name", "")),
            # The two bounds are often multiples of one thing.
            _names(inner.arguments[i]).isdisjoint(_names(outer.arguments[1 - place])),
            len([*e.walk(inner.arguments[i])]),
            -i,
        ),
    )
    ends = [
        (inner.arguments[1 - free], inner.values[1 - free]),
        (outer.arguments[1 - place], outer.values[1 - place]),
    ]
    parts = [(inner.arguments[free], inner.values[free]), *(ends if other == "max" else ends[::-1])]
    amounts = [member(value or "", station) for _, value in parts]
    x, low, high = (one.si if isinstance(one, Amount) else None for one in amounts)
    if x is None or low is None or high is None or low > high:
        return None
    free_value, *bounds = (
        work(part, _own(names, made, value or ""), names, station if length_of(value) else None)
        if not isinstance(part, e.Number)
        else Worked((Layout(names).node(part),), made, None, "none")
        for part, value in parts
    )
    lower, upper = (n.joined(list(one.steps), n.EQUALS) for one in bounds)
    key = "lower_bound" if x < low else "upper_bound" if x > high else "within_bounds"
    limits = [n.Word(say("at_least")), lower, n.Word(say("and_at_most")), upper]
    remark = n.row(n.joined(limits, n.SPACE), n.COLON, n.SPACE, n.Word(say(key)))
    is_proved = all(one.proof != "unevaluated" for one in (free_value, *bounds))
    if key == "within_bounds":
        return Parts([], parts[0][0], names, is_proved, None, remark)
    opening = n.Styled("aside", n.Word(say("unbounded")))
    lines = _chain(None, free_value, room - breaking.width(opening) - n.SPACE.width)
    lines = [
        n.row(opening if not i else n.Styled("phantom", opening), n.SPACE, line)
        for i, line in enumerate(lines)
    ]
    result = Worked(
        (made.printed(station),), made, None, "evaluated" if is_proved else "unevaluated"
    )
    return Parts(lines, expression, names, is_proved, result, remark)


def with_candidates(
    expression: e.Expression,
    name: str,
    made: Definition,
    names: Names,
    station: int | None,
    room: float,
) -> Parts | None:
    """Each candidate that is a formula gets a symbol and a line of its own."""
    inner = replace(names, own=dict(names.own))
    lines: list[n.Node] = []
    proofs: list[str] = []
    is_long = (
        breaking.width(Layout(names, 1, station, length_of(made.value)).node(expression)) > room - 6
    )

    def apart(part: e.Expression) -> e.Expression:
        if not isinstance(part, e.Call) or part.known not in ("min", "max") or reduces(part):
            return part
        if not all(part.values) or len(proofs) + len(part.arguments) > 26:
            return part
        arguments = list(part.arguments)
        for index, (candidate, value) in enumerate(zip(part.arguments, part.values, strict=True)):
            if value is None or isinstance(candidate, _SIMPLE):
                continue
            is_alike = getattr(value, "dims", None) == getattr(made.value, "dims", 0)
            letter = chr(ord("a") + len(proofs))
            own = replace(
                _own(inner, made, value),
                axes=made.axes if length_of(value) == length_of(made.value) else (),
            )
            own = replace(
                own,
                symbol=symbol(name, (letter,))
                if made.symbol == symbol(name) and name and is_alike
                else n.Word(f"({letter})"),
            )
            worked = work(candidate, own, inner, station if length_of(value) else None)
            inner.own[f" {letter}", ()] = worked.definition
            lines.extend(_chain(own.symbol, worked, room))
            proofs.append(worked.proof)
            arguments[index] = e.Variable(f" {letter}", value)
        return replace(part, arguments=tuple(arguments))

    shortened = e.mapped(expression, apart) if is_long else expression
    return Parts(lines, shortened, inner, "unevaluated" not in proofs) if lines else None


def in_parts(
    expression: e.Expression,
    name: str,
    made: Definition,
    names: Names,
    station: int | None,
    room: float,
) -> Parts | None:
    calls = [one for one in e.walk(expression) if isinstance(one, e.Call | e.Integral)]
    has_pairs = any(
        getattr(one, "known", "") in ("min", "max") and len(getattr(one, "values", ())) > 1
        for one in calls
    )
    if not has_pairs or any(getattr(one, "known", "where") == "where" for one in calls):
        return None
    if length_of(made.value) and station is None:
        return None
    bounded = as_bounded(expression, made, names, station, room)
    return bounded or with_candidates(expression, name, made, names, station, room)
