"""What a line of a sheet means, with the values that it ran with."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from calcdoc.axes.axis import Axis
from calcdoc.transcript.values import Value
from calcdoc.units.labels import Label
from calcdoc.units.origins import Origin

if TYPE_CHECKING:
    from calcdoc.transcript.steps import Derivation


@dataclass(frozen=True, slots=True)
class Number:
    """A number as typed, with the unit that was typed after it."""

    text: str
    unit: Label = ()


@dataclass(frozen=True, slots=True)
class UnitName:
    label: Label


@dataclass(frozen=True, slots=True)
class Constant:
    name: str


@dataclass(frozen=True, slots=True)
class Variable:
    """A name, or with `keys` an item or attribute of one. `position` is an index into a series.

    `indices` are those that were computed: each as it was written, and its value.
    A value from a data file has its `origin`, and the `masks` that chose its rows. A name that
    `is_bound` belongs to a sum, a comprehension or a function, and not to the sheet.
    """

    name: str
    value: Value | None
    keys: tuple[str, ...] = ()
    sheet: str = ""
    position: int | None = None
    indices: tuple[tuple[Expression, Value], ...] = field(default=(), compare=False)
    origin: Origin | None = None
    masks: tuple[Expression, ...] = field(default=(), compare=False)
    is_bound: bool = False
    member: str = ""  # the mark of the member that it is a value of, or the name of a group


@dataclass(frozen=True, slots=True)
class Given:
    """A value that has no name."""

    value: Value


@dataclass(frozen=True, slots=True)
class Sum:
    """Terms, each with its sign."""

    terms: tuple[tuple[int, Expression], ...]


@dataclass(frozen=True, slots=True)
class Product:
    """Factors from left to right, each multiplying (1) or dividing (-1)."""

    factors: tuple[tuple[int, Expression], ...]


@dataclass(frozen=True, slots=True)
class Operation:
    """A power (**) or a remainder (%)."""

    operator: str
    left: Expression
    right: Expression


@dataclass(frozen=True, slots=True)
class Prefixed:
    """A minus sign, `not`, or the `.to()` or the spread of `[a, *b]` that is not drawn.

    A `.to()` that takes a temperature off its scale has that `absolute` value.
    """

    operator: str
    operand: Expression
    absolute: Value | None = None


@dataclass(frozen=True, slots=True)
class Comparison:
    """`values` are the operands' own, as far as they ran."""

    operands: tuple[Expression, ...]
    relations: tuple[str, ...]
    values: tuple[Value, ...] = ()


@dataclass(frozen=True, slots=True)
class Logic:
    """`and` or `or`. Only the first `ran` operands were tried."""

    operator: str
    operands: tuple[Expression, ...]
    ran: int


@dataclass(frozen=True, slots=True)
class Choice:
    """`a if test else b`, with the branch that ran."""

    test: Expression
    outcome: bool
    taken: Expression


@dataclass(frozen=True, slots=True)
class Call:
    """`known` names a function that calcdoc can draw. `values` are the arguments' own.

    Its arguments may have `labels`. Its value may be one `part` of what the function returned.
    A function of one line is `inlined`: that line, with these arguments in it. A part that is a
    series shares its stations with the `first` part of its length.
    """

    name: str
    known: str
    arguments: tuple[Expression, ...]
    value: Value | None = None
    keywords: tuple[str, ...] = ()
    values: tuple[Value | None, ...] = ()
    derivation: Derivation | None = None
    labels: tuple[str, ...] = ()
    part: int | None = None
    inlined: Expression | None = None
    first: tuple[str, Value] | None = None


@dataclass(frozen=True, slots=True)
class Listing:
    """With `keys`, a dictionary. It may be the values of a named `whole`, or made by `clauses`.

    One that was given to `series` has the `axis` that this made of it.
    """

    members: tuple[Expression, ...]
    keys: tuple[str, ...] | None = None
    whole: Variable | None = None
    clauses: tuple[Clause, ...] = ()
    axis: Axis | None = None


@dataclass(frozen=True, slots=True)
class Picked:
    """`{...}[key]`."""

    key: Expression
    options: Listing
    index: int


@dataclass(frozen=True, slots=True)
class Selected:
    """A part of a series, or one of its values: those at these `indices` of `of_whole`.

    `tests` are the masks that chose them, and `order` what they were sorted by and whether it
    rises. `computed` are the places that the sheet worked out, each with its value.
    """

    whole: Expression
    of_whole: Value
    indices: tuple[int, ...]
    value: Value
    tests: tuple[Expression, ...] = ()
    order: tuple[Expression, bool] | None = None
    computed: tuple[tuple[Expression, Value], ...] = field(default=(), compare=False)


@dataclass(frozen=True, slots=True)
class Counted:
    """`for name in range(first, stop, step)`."""

    name: Variable
    first: Expression
    stop: Expression
    step: Expression | None


@dataclass(frozen=True, slots=True)
class Among:
    """One that `is_paired` runs in step with the clause before it, and not inside it."""

    names: tuple[Variable, ...]
    source: Expression
    is_paired: bool = False


@dataclass(frozen=True, slots=True)
class Numbered:
    name: Variable
    first: Expression


@dataclass(frozen=True, slots=True)
class Provided:
    test: Expression


Clause = Counted | Among | Numbered | Provided


@dataclass(frozen=True, slots=True)
class Each:
    """A comprehension: its `term` in general, and as it ran in the first of its `count` passes.

    `passes` hold the values of its own names, and `reads` are the sheet's names in it.
    """

    term: Expression
    clauses: tuple[Clause, ...]
    terms: tuple[Expression, ...]
    passes: tuple[tuple[Variable, ...], ...]
    count: int
    reads: tuple[Expression, ...]
    value: Value | None


@dataclass(frozen=True, slots=True)
class Integral:
    term: Expression
    variable: Variable
    low: Expression
    high: Expression
    value: Value | None


Expression = (
    Number | UnitName | Constant | Variable | Given | Sum | Product | Operation | Prefixed
    | Comparison | Logic | Choice | Call | Listing | Picked | Selected | Each | Integral
)  # fmt: skip
_LEAVES = frozenset({Number, UnitName, Constant, Variable, Given})


def children(expression: Expression) -> tuple[Expression, ...]:
    if type(expression) in _LEAVES:
        return ()
    # Patterns that unpack are slow, so the commonest parts have none.
    match expression:
        case Product():
            return tuple([part for _, part in expression.factors])
        case Sum():
            return tuple([part for _, part in expression.terms])
        case Operation():
            return expression.left, expression.right
        case Prefixed(_, operand):
            return (operand,)
        case Comparison(operands) | Logic(_, operands) | Listing(operands):
            return operands
        case Choice(test, _, taken):
            return test, taken
        case Call(arguments=arguments):
            return arguments
        case Picked(key, options, index):
            return key, options.members[index]
        case Selected(whole, tests=tests, order=order):
            return (whole, *tests, order[0]) if order else (whole, *tests)
        case Each(reads=reads):
            return reads
        case Integral(term, _, low, high):
            return term, low, high
    return ()


def walk(expression: Expression) -> list[Expression]:
    """Every part of an expression, inner parts first, in the order that they ran."""
    parts, waiting = [], [expression]
    while waiting:
        parts.append(part := waiting.pop())
        if type(part) not in _LEAVES:
            waiting += children(part)
    return parts[::-1]


def unconverted(expression: Expression) -> Expression:
    while isinstance(expression, Prefixed) and expression.operator == "to":
        expression = expression.operand
    return expression


def mapped(expression: Expression, change: Callable[[Expression], Expression]) -> Expression:
    """With `change` made to each part of its arithmetic, inner parts first."""

    def each(parts: tuple[Expression, ...]) -> tuple[Expression, ...]:
        return tuple(mapped(part, change) for part in parts)

    match expression:
        case Sum(parts) | Product(parts):
            signed = tuple((sign, mapped(part, change)) for sign, part in parts)
            expression = type(expression)(signed)
        case Operation(operator, left, right):
            expression = Operation(operator, mapped(left, change), mapped(right, change))
        case Prefixed(_, operand):
            expression = replace(expression, operand=mapped(operand, change))
        case Call(arguments=arguments):
            expression = replace(expression, arguments=each(arguments))
        case Comparison(operands):
            expression = replace(expression, operands=each(operands))
        case Integral(term):
            expression = replace(expression, term=mapped(term, change))
    return change(expression)
