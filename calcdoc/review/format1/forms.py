"""An expression, cut down to the names and the formulas that could add to a fingerprint."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from calcdoc.maths.naming.definitions import same_value
from calcdoc.maths.naming.literals import is_input
from calcdoc.review.format1 import notes as n
from calcdoc.transcript import expressions as e
from calcdoc.transcript.steps import Named
from calcdoc.transcript.values import is_data

Calls = Mapping[int, n.Call]  # by the id of the derivation that stands for each


def form_of(expression: e.Expression, calls: Calls) -> n.Form:
    parts = _parts(expression)
    indices = (index for part in parts for index, _ in getattr(part, "indices", ()))
    in_indices = (part for index in indices for part in e.walk(index))
    form = n.Form(_plain_names(parts), _plain_names(in_indices))
    core = e.unconverted(expression)
    if isinstance(core, e.Call) and core.derivation:
        return replace(form, whole=_call(core, calls))
    return replace(form, calls=tuple(_calls_in(expression, calls)))


def _parts(expression: e.Expression) -> list[e.Expression]:
    """The name that an item or a slice was taken from was not among them."""
    parts = e.walk(expression)
    inside = (e.walk(part) for part in parts if isinstance(part, e.Selected))
    hidden = {id(inner) for each in inside for inner in each}
    return [part for part in parts if id(part) not in hidden]


def _plain_names(parts: Iterable[e.Expression]) -> Named:
    return tuple(
        (part.name, part.value)
        for part in parts
        if isinstance(part, e.Variable)
        and not (part.keys or part.is_bound or part.member or part.sheet or part.origin)
        and part.value is not None
        and is_data(part.value)
    )


def _calls_in(part: e.Expression, calls: Calls) -> Iterator[n.Call]:
    if isinstance(part, e.Call) and part.derivation:
        yield _call(part, calls)
    elif not isinstance(part, e.Each | e.Integral):
        for child in e.children(part):
            yield from _calls_in(child, calls)


def _call(call: e.Call, calls: Calls) -> n.Call:
    bare = calls[id(call.derivation)]
    values = dict(bare.parameters)
    names = [*list(values)[: len(call.arguments) - len(call.keywords)], *call.keywords]
    if len(names) != len(call.arguments) or (call.derivation and call.derivation.reading):
        return bare
    given = {
        name: argument
        for name, argument, value in zip(names, call.arguments, call.values, strict=True)
        if same_value(values.get(name), value)
        and not isinstance(argument, e.Variable)
        and not is_input(argument)
    }
    compound = (
        (name, value, form_of(given[name], calls))
        for name, value in bare.parameters
        if name in given and is_data(value)
    )
    return replace(bare, compound=tuple(compound))
