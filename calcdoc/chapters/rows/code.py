"""Rows for what is not mathematics: code, with the values that it left."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder, undescribed
from calcdoc.chapters.record_entries import enter_value
from calcdoc.chapters.rows.matrices import with_tables
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.matrices import is_algebra
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import symbol
from calcdoc.maths.naming.definitions import Definition, same_value
from calcdoc.maths.proof.selfcheck import MismatchError
from calcdoc.maths.working.lines import work
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Items, Matrix, Value, cases_of, is_data, length_of

# A longer series goes to a table, sooner if it follows stations; a larger record is cut short.
LISTED_IN_LINE, _FOLLOWING_IN_LINE = 24, 6
_MOST_ITEMS = 60


def in_line(builder: ChapterBuilder, definition: Definition) -> n.Node:
    """The whole value or, for a long series, a pointer to the table that will hold it."""
    if definition.is_vector or isinstance(definition.value, Matrix):
        return with_tables(builder, definition.printed(), definition.symbol, "values")
    count = length_of(definition.value) or 0
    most = (
        0
        if cases_of(definition.value)
        else _FOLLOWING_IN_LINE
        if definition.axis
        else LISTED_IN_LINE
    )
    if count <= most or builder.formula:
        return definition.printed()
    builder.page.untabled.append(definition)
    return n.Word(say("tabled", count=count))


def statements(builder: ChapterBuilder, name: str, definition: Definition) -> list[n.Node]:
    """`name = value`; a dictionary or record gives one for each of its items."""
    value = definition.value
    if not isinstance(value, Items) or not _has_structure(value):
        shown = in_line(builder, definition)
        return [n.row(definition.symbol, n.EQUALS, shown) if name else shown]
    items = list(_flattened(value, ()))
    nodes = [
        builder.names.fresh(name or "item", one, keys).stated() for keys, one in items[:_MOST_ITEMS]
    ]
    more = len(items) - _MOST_ITEMS
    return nodes + ([n.Word(say("more_items", count=more))] if more > 0 else [])


def _has_structure(value: Items) -> bool:
    return value.keys is not None or any(isinstance(one, Items) for one in value.members)


def _flattened(value: Value, keys: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Value]]:
    if isinstance(value, Items) and _has_structure(value):
        own = value.keys or tuple(map(str, range(len(value.members))))
        for key, member in zip(own, value.members, strict=True):
            yield from _flattened(member, (*keys, key))
    elif is_data(value):
        yield keys, value


def changed(builder: ChapterBuilder, values: s.Named) -> s.Named:
    """Those that differ from what the report last said of them."""
    return tuple(
        (name, value)
        for name, value in values
        if not same_value(getattr(builder.names.get(name), "value", None), value)
    )


def reorders(source: str) -> bool:
    """Whether a line may move values away from the stations that they belong to."""
    return bool(
        re.search(
            r"\b(?:(?:arg)?sort(?:ed)?|flip|reversed?|unique|roll)\(|:[^:\]]*:\s*-\d\]", source
        )
    )


def _add_drawn(builder: ChapterBuilder, step: s.Code) -> None:
    """`f(x) = ...`, or a value that joins a list."""
    names, room = builder.names, page.room(step.at.ref, builder.depth + step.at.depth)
    if step.function:
        parameters, body = step.function
        call = e.Call(
            step.defines, "", tuple(e.Variable(one, None, is_bound=True) for one in parameters)
        )
        layout = Layout(names, is_algebra=is_algebra(body, None) or _has_rows(body))
        lines = breaking.chain(layout.node(call), [layout.node(body)], room)
        names.functions[step.defines] = step.function
    elif step.appended:
        name, expression, value = step.appended
        if length_of(value) or isinstance(value, Items | Matrix):
            steps: Sequence[n.Node] = [
                Layout(names, is_algebra=is_algebra(expression, value)).node(expression)
            ]
        else:
            steps = work(expression, names.fresh("", value), names).steps
        name, bracket, index = name.partition("[")
        target = n.row(symbol(name), *[n.Word(bracket + index)] * bool(index))
        lead = n.row(n.Word(say("add_to")), n.SPACE, target, n.COLON, n.SPACE, steps[0])
        lines = breaking.chain(lead, list(steps[1:]), room)
    builder.add_row(step.at, lines)


def _has_rows(body: e.Expression) -> bool:
    listings = (part for part in e.walk(body) if isinstance(part, e.Listing))
    return any(isinstance(one, e.Listing) for listing in listings for one in listing.members)


def add_code(builder: ChapterBuilder, step: s.Code, label: str = "") -> None:
    at = step.at
    builder.names.functions.pop(step.defines, None)
    if (step.function or step.appended) and not at.hidden:
        with suppress(UndrawableError, MismatchError):
            _add_drawn(builder, step)
            at = replace(undescribed(at), source="")  # what it has changed is still to be said
    mutated = tuple(pair for pair in changed(builder, step.touched) if builder.names.get(pair[0]))
    read = [(name, found) for name in step.reads if (found := builder.names.get(name))]
    sources = [e.Variable(name, found.value) for name, found in read]
    left = dict(step.left + mutated)
    numbered = any(left) and not (at.hidden or builder.formula or (label and builder.in_loop))
    number, anchor = builder.registry.number(builder.chapter, "equation") if numbered else ("", "")
    nodes = []
    for name, value in left.items():
        axis = None if reorders(at.source) else builder.names.axis_of(sources, value)
        made = builder.names.fresh(name, value)
        made = replace(made, anchor=anchor, axis=made.axis or axis)
        if name:
            builder.names.own[name, ()] = made
        if not at.hidden:
            nodes += statements(builder, name, made)
        if name and not at.hidden:
            enter_value(
                builder,
                at,
                name,
                made,
                number=number or None,
                formula=step.at.source,
                inner=bool(builder.formula or label),
            )
            builder.registry.name(name, builder.chapter, "equation", number, anchor)
        if name:
            builder.list_symbol(at, made.symbol, number, anchor)
    if at.hidden or not (nodes or at.source):
        return
    builder.registry.proofs["unevaluated"] += bool(nodes and at.source)
    lines = breaking.packed(nodes, page.room(at.ref, builder.depth + at.depth), n.COMMA, n.WIDE)
    labelled = {"description": (b.Span(label),)} if label else {}
    builder.add_row(at, lines, code=at.source, number=number, anchor=anchor, **labelled)


def state_unknowns(builder: ChapterBuilder, expression: e.Expression, at: s.Context) -> None:
    """Give the value of each name that no row has defined, or that code has changed since."""
    for part in e.walk(expression):
        summed = part.values[0] if isinstance(part, e.Call) and part.known == "sum" else None
        if getattr(cases_of(summed), "stations", 0):
            builder.warn(at, "this sum runs over every case too", 'pick one, as in sum(M["Dead"])')
        if (
            not isinstance(part, e.Variable)
            or part.keys
            or part.is_bound
            or part.member
            or not is_data(part.value)
        ):
            continue
        if part.value is not None and not part.sheet and not builder.names.find(part):
            known = "carried" if builder.in_loop else "changed_by_code"
            if any(name == part.name and keys for name, keys in builder.names.own):
                known = "with_its_changes"
            label = say(known if builder.names.get(part.name) else "defined_elsewhere")
            plain = replace(undescribed(at), source="")
            add_code(builder, s.Code(plain, ((part.name, part.value),)), label)
