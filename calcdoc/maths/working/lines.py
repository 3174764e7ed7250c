"""One calculation as formula, substitution and result, proved as it is printed."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Literal

from calcdoc.maths.layout.calls import branch_taken, written
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.matrices import is_algebra
from calcdoc.maths.layout.precedence import SUM, UndrawableError
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.numbers import AS_DEFINED
from calcdoc.maths.marks.symbols import symbol
from calcdoc.maths.naming.along import reduces, series_parts
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.inlining import inlined
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.one_unit import line_units
from calcdoc.maths.proof.readback import as_python, evaluate
from calcdoc.maths.proof.selfcheck import (
    TOLERANCE,
    MismatchError,
    agrees,
    denoised,
    fewest_figures,
    noise_of,
)
from calcdoc.maths.working.matrices import work_algebra
from calcdoc.maths.working.worked import Worked, distinct, reads_the_same
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import (
    Amount,
    Column,
    Items,
    is_data,
    length_of,
    place_in,
    spot_in,
)

# Past this many levels of fractions, roots and brackets, no page can hold the line.
_DEEPEST_DRAWN = 24


def cases_taken(
    expression: e.Expression, station: int | None
) -> Iterator[tuple[e.Expression, bool]]:
    """The tests of each `where` that decide the value at this station."""
    if isinstance(expression, e.Call) and expression.known == "where":
        if expression.values[0] is None and expression.value is None:
            return  # inside an integral
        outcome = branch_taken(expression, station)
        yield expression.arguments[0], outcome
        yield from cases_taken(expression.arguments[1 if outcome else 2], station)
    elif isinstance(expression, e.Selected):
        is_series = length_of(expression.value)
        if station is not None or not is_series:
            index = place_in(expression.value, station or 0) if is_series else 0
            inner = spot_in(expression.of_whole, expression.indices[index])
            yield from cases_taken(expression.whole, inner)
    elif not (isinstance(expression, e.Call) and (reduces(expression) or not expression.known)):
        for child in e.children(expression):
            yield from cases_taken(child, station)


def work(
    expression: e.Expression, definition: Definition, names: Names, station: int | None = None
) -> Worked:
    """Raises UndrawableError if it is not mathematics, and MismatchError if it would be false."""
    if isinstance(expression, e.Call) and expression.known.startswith("said "):
        key, effect = expression.known.split()[1 + (expression.part or 0)], expression.values[-1]
        words = n.Word(say(key, effect=effect))
        return Worked((words, definition.printed(station)), definition, None, "unevaluated")
    if any(getattr(part, "operator", "") == "spread" for part in e.walk(expression)):
        steps = Layout(names).node(expression, SUM), definition.printed(station)
        return Worked(steps, definition, None, "unevaluated")
    if is_algebra(expression, definition.value):
        return work_algebra(expression, definition, names, station)
    _require_mathematics(expression, definition, station)
    if isinstance(definition.value, Items) and _is_list_of_points(expression):
        steps = Layout(names).node(expression, SUM), definition.printed(station)
        return Worked(steps, definition, None, "unevaluated")
    if names.functions and (opened := inlined(expression, names)) != expression:
        # If the function's names have changed since, its value stands unworked.
        with suppress(UndrawableError, MismatchError):
            return _work(opened, definition, names, station)
    if not any(isinstance(part, e.Integral) for part in e.walk(expression)):
        return _work(expression, definition, names, station)
    try:
        return _work(expression, definition, names, station)
    except (UndrawableError, MismatchError):  # the self-check's own rule is a simple one
        steps = Layout(names).node(expression, SUM), definition.printed(station)
        return Worked(steps, definition, None, "unevaluated")


def _is_list_of_points(expression: e.Expression) -> bool:
    members = expression.members if isinstance(expression, e.Listing) else ()
    return bool(members) and all(isinstance(one, e.Listing) for one in members)


def _work(
    expression: e.Expression, definition: Definition, names: Names, station: int | None
) -> Worked:
    count = length_of(definition.value) or next(
        (length_of(leaf.value) for leaf in series_parts(expression)), None
    )
    noise = noise_of(expression, station)
    definition = replace(definition, shown=denoised(definition.shown, noise))
    formula = Layout(names).node(expression, SUM)
    result = definition.printed(station)
    core = e.unconverted(expression)
    layout = Layout(
        names, AS_DEFINED, station, count, units=line_units(expression, definition, names)
    )
    if isinstance(core, e.Call) and not (core.known or core.derivation or core.inlined):
        shown = [] if _has_series(core) else [written(layout, core)[0]]
        return Worked(distinct([formula, *shown, result]), definition, None, "unevaluated")
    first = layout.node(expression, SUM)
    if any(length_of(call.value) is not None for call in layout.unworked) and station is None:
        return Worked((formula, result), definition, None, "unevaluated")
    parts = [part for part in e.walk(core) if not isinstance(part, e.Listing)]
    only_named = (
        station is None
        and length_of(definition.value)
        and all(isinstance(p, e.Variable | e.Number | e.Given) for p in parts)
    )
    if only_named and isinstance(core, e.Variable) and _is_own_column(core, definition):
        return Worked((result,), definition, None, "none")
    if only_named or reads_the_same(first, result):
        proof: Literal["unevaluated", "none"] = "unevaluated" if layout.unworked else "none"
        return Worked(distinct([formula, result]), definition, None, proof)
    # A count is right or wrong: 1001 is not near enough to 1000.
    whole = isinstance(core, e.Call) and core.known in ("ceil", "floor", "int")
    whole = whole and "e" not in as_python(result).partition("*")[0]

    def is_true(substitution: n.Node) -> bool:
        return agrees(evaluate(substitution), evaluate(result), 1e-9 if whole else TOLERANCE, noise)

    substitution = fewest_figures(
        lambda f: first if f == AS_DEFINED else replace(layout, figures=f).node(expression, SUM),
        is_true,
    )
    return Worked(
        distinct([formula, substitution, result]),
        definition,
        as_python(substitution),
        "unevaluated" if layout.unworked else "evaluated",
    )


def _is_own_column(variable: e.Variable, definition: Definition) -> bool:
    """`P = loads["P"]` only repeats the column that the data's table heads with that symbol."""
    names = (variable.name, *variable.keys) if variable.origin else variable.keys
    return len(names) == 1 and symbol(names[0]) == definition.symbol


def _has_series(call: e.Call) -> bool:
    """Nothing says that a user's function works station by station, so no station is put in."""
    return any(not is_data(value) or length_of(value) is not None for value in call.values)


def _require_mathematics(
    expression: e.Expression, definition: Definition, station: int | None
) -> None:
    if _depth(expression) > _DEEPEST_DRAWN:
        raise UndrawableError
    for part in e.walk(expression):
        if isinstance(part, e.Call) and part.known and _takes_records(part):
            raise UndrawableError
        if not isinstance(part, e.Sum | e.Product | e.Operation):
            continue
        for operand in e.children(part):
            value = getattr(operand, "value", None)
            # Python's + and * join and repeat texts and lists.
            repeated = isinstance(operand, e.Listing) and (
                not operand.axis
                and len(operand.members) != length_of(definition.value)
                and length_of(definition.value) is not None
            )
            if isinstance(value, str) or repeated or _is_text_list(value):
                raise UndrawableError
    leaves = list(series_parts(expression))
    core = e.unconverted(expression)
    is_computed = not isinstance(core, e.Listing | e.Variable | e.Selected) and (
        not isinstance(core, e.Call) or core.known not in ("", "linspace")
    )
    if leaves and station is None and is_computed and isinstance(definition.value, Column):
        raise UndrawableError


def _takes_records(call: e.Call) -> bool:
    is_written_out = reduces(call) and isinstance(call.arguments[0], e.Listing | e.Each)
    return not is_written_out and call.known != "len" and any(map(_has_records, call.values))


def _has_records(value: object) -> bool:
    return isinstance(value, Items) and any(
        isinstance(one, Items | Column) for one in (*value.members, *[value] * bool(value.keys))
    )


def _is_text_list(value: object) -> bool:
    members = value.members if isinstance(value, Items) else ()
    return any(not isinstance(member, Amount | bool) for member in members)


def _depth(expression: e.Expression) -> int:
    return 1 + max(map(_depth, e.children(expression)), default=0)
