"""Rows for what is not mathematics: code, with the values that it left."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder, undescribed
from calcdoc.chapters.exhibits.automatic import is_only_drawn
from calcdoc.chapters.facts import key_of
from calcdoc.chapters.record_entries import enter_value
from calcdoc.chapters.rows.matrices import with_tables
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.matrices import is_algebra
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.layout.selections import LISTED_IN_LINE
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
from calcdoc.transcript.values import (
    Items,
    Matrix,
    Value,
    case_names,
    is_crossed,
    is_data,
    length_of,
)

# A longer series that follows stations goes to a table; a larger record is cut short.
_FOLLOWING_IN_LINE = 6
_MOST_ITEMS = 60


def _most_in_line(definition: Definition) -> int:
    if not definition.axes or definition.is_own_axis:
        return LISTED_IN_LINE
    if any(axis.crosses for axis in definition.axes):
        return 0
    return _FOLLOWING_IN_LINE if definition.axes[-1].rows.key else LISTED_IN_LINE


def in_line(builder: ChapterBuilder, definition: Definition, at: s.Context | None = None) -> n.Node:
    """The whole value or, for a long series, a pointer to the table that will hold it."""
    if definition.is_vector or isinstance(definition.value, Matrix):
        return with_tables(builder, definition.printed(), definition.symbol, "values")
    count, facts = length_of(definition.value) or 0, builder.registry.series
    most = _most_in_line(definition)
    if not count or builder.formula:
        return definition.printed()
    is_typed = definition.typed and definition.input_at
    is_repeat = count > _FOLLOWING_IN_LINE and facts.is_printed(definition.name, definition.value)
    if count <= most and (is_typed or not is_repeat):
        facts.note_printed(definition.name, definition.value)
        facts.listed.add(key_of(definition.name, definition.value))
        return definition.printed()
    if is_repeat and key_of(definition.name, definition.value) in facts.listed:
        return n.Word(say("listed_above", count=count))
    builder.await_table(definition, at)
    return n.Word(
        say("values_count" if is_only_drawn(builder, definition) else "tabled", count=count)
    )


def statements(builder: ChapterBuilder, name: str, definition: Definition) -> list[n.Node]:
    """`name = value`; a dictionary or record gives one for each of its items."""
    value = definition.value
    if not isinstance(value, Items) or not _has_structure(value):
        shown = in_line(builder, definition)
        return [n.row(definition.symbol, n.EQUALS, shown) if name else shown]
    items = list(_flattened(value, ()))
    parts = (builder.names.fresh(name or "item", part, keys) for keys, part in items[:_MOST_ITEMS])
    nodes = [n.row(part.symbol, n.EQUALS, in_line(builder, part)) for part in parts]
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


def is_empty_start(at: s.Context, values: s.Named) -> bool:
    """`cases = {}` needs no row, as what fills it will have one."""
    is_empty = len(values) == 1 and values[0][1] in (Items(()), Items((), ()))
    is_typed = re.fullmatch(r"\w+ *= *(\{\}|\[\]|dict\(\)|list\(\))", at.source)
    return bool(is_empty and is_typed) and not (at.description.template or at.ref or at.depth)


def add_code(builder: ChapterBuilder, step: s.Code, label: str = "") -> None:
    at = step.at
    builder.names.functions.pop(step.defines, None)
    if is_empty_start(at, step.left) and not builder.in_loop:
        builder.registry.printed.add(at.statement)
        at = replace(at, hidden=True)
    if (step.function or step.appended) and not at.hidden:
        with suppress(UndrawableError, MismatchError):
            _add_drawn(builder, step)
            at = replace(undescribed(at), source="")  # what it has changed is still to be said
    mutated = tuple(pair for pair in changed(builder, step.touched) if builder.names.get(pair[0]))
    left = dict(step.left + mutated)
    numbered = any(left) and not (at.hidden or builder.formula or (label and builder.in_loop))
    number, anchor = builder.registry.number(builder.chapter, "equation") if numbered else ("", "")
    nodes = []
    for name, value in left.items():
        made = replace(builder.names.fresh(name, value), anchor=anchor)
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
        if is_crossed(summed) and case_names(summed):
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
            if builder.in_loop and isinstance(builder.step, s.Schedule):
                known = "of_its_pass"  # the loop has shown another
            if any(name == part.name and keys for name, keys in builder.names.own):
                known = "with_its_changes"
            label = say(known if builder.names.get(part.name) else "defined_elsewhere")
            plain = replace(undescribed(at), source="")
            add_code(builder, s.Code(plain, ((part.name, part.value),)), label)
