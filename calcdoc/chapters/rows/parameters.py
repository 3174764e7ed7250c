"""How a formula's parameters are named where a sheet calls it."""

from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.rows.results import as_typed
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.selections import LISTED_IN_LINE, as_in_whole, test_node
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import symbol
from calcdoc.maths.naming.along import axes_along
from calcdoc.maths.naming.definitions import Definition, same_value
from calcdoc.maths.naming.governs import governing_of
from calcdoc.maths.naming.literals import is_input
from calcdoc.maths.naming.lookalikes import distinct_symbols, variables_in
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Items, Value, is_data, length_of


def bind(
    builder: ChapterBuilder, inner: ChapterBuilder, derivation: s.Derivation, call: e.Call | None
) -> tuple[list[n.Node], list[tuple[str, e.Expression, Value]]]:
    """Give each parameter the caller's symbol, or else state its value, or else work it out."""
    given = _arguments_by_parameter(derivation, call)
    targets = (step.target for step in derivation.steps if isinstance(step, s.Assignment))
    unnamed = (
        name
        for name, _ in derivation.parameters
        if not isinstance(given.get(name), e.Variable | e.Selected)
    )
    callers = {
        part.name for one in given.values() for part in e.walk(one) if isinstance(part, e.Variable)
    }
    for name in callers & {*unnamed, *(target.name for target in targets if target)}:
        inner.names.tags[name] = derivation.name
    inner.names.symbols = distinct_symbols(derivation.steps)
    # What it reads from its own sheet may have the name of another value that it is given.
    for part in variables_in(derivation.steps):
        is_read = part.name not in dict(derivation.parameters) and not part.sheet
        twin = builder.names.get(part.name) if is_read and part.name in callers else None
        if twin and part.value is not None and not same_value(twin.value, part.value):
            inner.names.symbols["", part.name, ()] = symbol(part.name, (derivation.name,))
    stated: list[n.Node] = []
    compound: list[tuple[str, e.Expression, Value]] = []
    for name, value in derivation.parameters:
        argument = given.get(name)
        if not is_data(value):
            continue
        if isinstance(argument, e.Variable):
            own = Layout(builder.names).node(argument)
            inner.names.own[name, ()] = replace(builder.names.of(argument), symbol=own)
        elif isinstance(argument, e.Selected) and isinstance(argument.whole, e.Variable):
            inner.names.own[name, ()] = _as_part(builder, argument)
            stated += (test_node(Layout(builder.names), test) for test in argument.tests)
        elif argument is None or is_input(argument):
            made = inner.names.fresh(name, value)
            made = inner.names.own[name, ()] = as_typed(made, argument) if argument else made
            is_long = isinstance(value, Items) or (length_of(value) or 0) > LISTED_IN_LINE
            stated += [] if is_long else [made.stated()]
        else:
            compound.append((name, argument, value))
    return list(dict.fromkeys(stated)), compound


def _as_part(builder: ChapterBuilder, argument: e.Selected) -> Definition:
    """It goes by the symbol of its whole. Its masks are said once, beside the formula."""
    names = builder.names
    made = as_in_whole(names.fresh("", argument.value), argument, names)
    own = Layout(names, stated_tests=argument.tests).node(argument)
    axes = axes_along(argument, argument.value, names)
    return replace(made, symbol=own, axes=axes, governing=governing_of(argument, names))


def _arguments_by_parameter(
    derivation: s.Derivation, call: e.Call | None
) -> dict[str, e.Expression]:
    if call is None:
        return {}
    values = dict(derivation.parameters)
    positional = list(values)[: len(call.arguments) - len(call.keywords)]
    if len(positional) + len(call.keywords) != len(call.arguments):
        return {}
    triples = zip([*positional, *call.keywords], call.arguments, call.values, strict=True)
    return {name: one for name, one, value in triples if same_value(values.get(name), value)}
