"""One calculation as formula, substitution and result, proved as it is printed."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Literal

from calcdoc.maths.layout.calls import branch_taken, reduces, written
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.matrices import CALLS, is_algebra
from calcdoc.maths.layout.precedence import SUM, UndrawableError
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.numbers import AS_DEFINED
from calcdoc.maths.marks.symbols import symbol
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
from calcdoc.transcript.values import Amount, Column, Items, gathered, is_data, length_of

# Past this many levels of fractions, roots and brackets, no page can hold the line.
_DEEPEST_DRAWN = 24


def series_leaves(expression: e.Expression) -> Iterator[e.Variable]:
    """The series that it follows station by station, not those that it sums or looks up."""
    match expression:
        case e.Variable(value=value) if length_of(value) is not None:
            yield expression
        case e.Each():
            yield from _runs_over(expression)
        case e.Call(arguments=[e.Each(terms=terms)], value=Column()) if reduces(expression):
            yield from (leaf for term in terms[:1] for leaf in series_leaves(term))
        case e.Call() if reduces(expression) and not isinstance(expression.value, Column):
            pass
        case e.Call(_, known) if known in CALLS or (expression.part is not None and known):
            pass
        case e.Call(_, "interp", [at, *_]) | e.Comparison([at, _], ["in" | "not in"]):
            yield from series_leaves(at)
        case _:
            for child in e.children(expression):
                yield from series_leaves(child)


def _runs_over(each: e.Each) -> Iterator[e.Variable]:
    """Its first name, with the value of each pass; then the series that it took them from."""
    if each.passes and len(each.passes) == each.count:
        among = [one for one in each.clauses if isinstance(one, e.Among)]
        named = [one.name for one in each.passes[0] if isinstance(one.value, str)]
        name = next(
            (one for one in (*named, *(v.name for c in among for v in c.names)) if one != "_"), ""
        )
        keys = getattr(getattr(among[0].source, "value", None), "keys", None) if among else None
        if keys and len(keys) == each.count and len(each.clauses) == 1:
            yield e.Variable(say("case_heading"), Items(keys), is_bound=True)
        values = [next((v for v in own if v.name == name), own[0]) for own in each.passes]
        texts = tuple(one.value for one in values if isinstance(one.value, str))
        whole = Items(texts) if len(texts) == each.count else gathered([v.value for v in values])
        if whole:
            yield e.Variable(values[0].name, whole, is_bound=True)
    yield e.Variable(
        say("number"), Column(tuple(map(float, range(1, each.count + 1)))), is_bound=True
    )
    for clause in each.clauses[:1] * all(not isinstance(one, e.Provided) for one in each.clauses):
        if isinstance(clause, e.Among) and isinstance(clause.source, e.Variable):
            yield clause.source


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
        (length_of(leaf.value) for leaf in series_leaves(expression)), None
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
                len(operand.members) != length_of(definition.value)
                and length_of(definition.value) is not None
            )
            if isinstance(value, str) or repeated or _is_text_list(value):
                raise UndrawableError
    leaves = list(series_leaves(expression))
    core = e.unconverted(expression)
    is_computed = not isinstance(core, e.Listing | e.Variable) and (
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
