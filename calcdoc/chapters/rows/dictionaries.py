"""A dictionary, as a table: each name with its formula, its substitution and its result."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calcdoc.axes.axis import size_of
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.columns import split_table, text_column
from calcdoc.chapters.record_entries import enter_value
from calcdoc.chapters.registry import Defined
from calcdoc.chapters.rows.lookups import sources_of
from calcdoc.chapters.rows.remarks import remarks_on
from calcdoc.chapters.rows.results import as_typed
from calcdoc.chapters.rows.stations import with_axes
from calcdoc.maths.layout.clauses import in_words
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.along import series_parts
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.literals import is_input
from calcdoc.maths.naming.stations import at_station
from calcdoc.maths.working.lines import work
from calcdoc.maths.working.worked import Worked
from calcdoc.report import blocks as b
from calcdoc.report.widths import natural_width
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import (
    Column,
    Items,
    Value,
    carried_axes,
    is_crossed,
    members_of,
    spot_in,
)


@dataclass(frozen=True, slots=True)
class _Entry:
    keys: tuple[str, ...]
    expression: e.Expression
    worked: Worked
    station: int | None
    remarks: tuple[n.Node, ...]


def _values(value: Value) -> tuple[Value, ...]:
    if isinstance(value, Column) and is_crossed(value):
        inner = value.axes[1:]
        count, axes = size_of(inner), inner if inner[0].rows.key or inner[1:] else ()
        starts = range(0, len(value.si), count)
        return tuple(
            Column(value.si[start : start + count], value.dims, value.unit, value.stated, axes)
            for start in starts
        )
    return value.members if isinstance(value, Items) else members_of(value) or ()


def _leaves(
    listing: e.Listing, value: Value, keys: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], e.Expression, Value]]:
    values = _values(value)
    if len(values) != len(listing.members):
        raise UndrawableError
    names = listing.keys or tuple(map(str, range(len(values))))
    for key, member, own in zip(names, listing.members, values, strict=True):
        if isinstance(member, e.Listing) and not (carried_axes(value) or member.axis):
            yield from _leaves(member, own, (*keys, key))
        else:
            yield (*keys, key), member, own


def _station(
    builder: ChapterBuilder, entry: Definition, whole: Definition, expression: e.Expression
) -> int | None:
    """Every entry is worked at one station: that of the whole series, if they make one."""
    if not entry.axes or not any(True for _ in series_parts(expression)):
        return None
    if is_crossed(whole.value):
        index = builder.sheet.stations.pick(whole, builder.registry.series, builder.worked_at)
        return spot_in(entry.value, index % size_of(entry.axes))
    return builder.station(entry, expression)


def _entries(
    builder: ChapterBuilder, name: str, listing: e.Listing, whole: Definition
) -> list[_Entry]:
    entries: list[_Entry] = []
    names = builder.names
    for keys, expression, value in _leaves(listing, whole.value, ()):
        made = as_typed(names.fresh(name, value, keys), expression)
        if isinstance(whole.value, Column) and not made.typed:
            made = replace(made, unit=whole.unit)
        made = with_axes(builder, replace(made, name=""), expression)
        station = (
            None
            if isinstance(expression, e.Listing)
            else _station(builder, made, whole, expression)
        )
        alike = (other for other in entries if other.worked.definition.axes == made.axes)
        if station is not None:  # the caption names one for all
            station = next((other.station for other in alike if other.station is not None), station)
        worked = work(expression, replace(made, format=whole.format), names, station)
        entries.append(
            _Entry(keys, expression, worked, station, remarks_on(builder, expression, station))
        )
    return entries


def add_dictionary(
    builder: ChapterBuilder,
    owner: ChapterBuilder,
    at: s.Context,
    name: str,
    made: Definition,
    listing: e.Listing,
) -> Definition:
    """Raises as `work` does, before it has added anything."""
    registry, entries = builder.registry, _entries(builder, name, listing, made)
    is_typed = all(is_input(one.expression) for one in entries)
    number, anchor = registry.number(builder.chapter, "table")
    label = registry.name(name, builder.chapter, "table", number, anchor).label
    first = next((one for one in entries if one.station is not None), None)
    made = replace(made, anchor=anchor)
    place = at_station(first.worked.definition, first.station, builder.names) if first else None
    if not is_crossed(made.value) or all(is_input(entry.expression) for entry in entries):
        registry.series.note_printed(name, made.value)
    notes = [in_words(Layout(builder.names), listing.clauses)] if listing.clauses else []
    described = builder.spans(at.description, at)
    named = b.Span(math=made.symbol)
    caption = (
        [*described, b.Span(" ("), named, b.Span(")")]
        if described and name
        else [*described, named]
    )
    caption += [
        one for node in (*notes, place) if node for one in (b.Span(", "), b.Span(math=node))
    ]
    caption += [b.Span(f" [{at.ref}]")] * bool(at.ref)
    columns = (_side_by_side(entries) if is_typed else None) or _worked_columns(entries)
    table = b.Table(label, anchor, tuple(caption), tuple(columns))
    builder.blocks.extend(split_table(table) if is_typed else [table])
    if sources := sources_of(builder, listing):
        builder.blocks.append(b.Paragraph(sources, remark=True))
    _record(builder, owner, replace(at, place=builder.place(at)), name, made, entries)
    if is_typed and not owner.formula and not builder.depth + at.depth:
        registry.inputs.append((builder.module_run, name.partition(".")[0], at.place))
        value = n.Word(say("in_table", count=len(entries), label=label))
        made = replace(made, input_at=at.place)
        registry.defined.append(
            Defined(builder.chapter, made.symbol, described, anchor, "", value, at.ref)
        )
    if name:
        enter_value(
            owner,
            replace(at, place=builder.place(at)),
            name,
            made,
            formula=at.source,
            input=bool(made.input_at),
        )
    return made


def _record(
    builder: ChapterBuilder,
    owner: ChapterBuilder,
    at: s.Context,
    name: str,
    whole: Definition,
    entries: list[_Entry],
) -> None:
    for one in entries:
        own = replace(one.worked.definition, anchor=whole.anchor)
        owner.names.own[name, one.keys] = own
        builder.registry.proofs[one.worked.proof] += 1
        if one.station is not None and not owner.formula and not carried_axes(whole.value):
            owner.await_table(own)
        if one.worked.substituted and name:
            part, unmarked = ".".join((name, *one.keys)), replace(own, anchor="")
            fields = {"substituted": one.worked.substituted, "inner": True}
            enter_value(owner, at, part, unmarked, one.station, **fields)
    if is_crossed(whole.value) and not owner.formula:
        owner.await_table(whole, at)


def _names(names: list[str]) -> b.Column:
    return text_column((b.Span(say("name")),), [(b.Span(name),) for name in names], "left")


def _result(entry: _Entry) -> b.Spans:
    value, node = entry.worked.definition.value, entry.worked.steps[-1]
    return (b.Span(value if isinstance(value, str) else n.plain_text(node)),)


def _side_by_side(entries: list[_Entry]) -> list[b.Column] | None:
    """Typed values: a column for each of the inner keys, if they have any."""
    if len({len(one.keys) for one in entries}) > 1 or len(entries[0].keys) > 2:
        return None
    rows = list(dict.fromkeys(one.keys[0] for one in entries))
    cells = {one.keys: _result(one) for one in entries}
    columns = [_names(rows)]
    for inner in dict.fromkeys(one.keys[1:] for one in entries):
        own = [cells.get((row, *inner), (b.Span("–"),)) for row in rows]
        title = (b.Span(inner[0] if inner else say("value")),)
        columns.append(replace(text_column(title, own, "right"), wraps=False))
    return columns


def _worked_columns(entries: list[_Entry]) -> list[b.Column]:
    names = _names([", ".join(one.keys) for one in entries])
    results = text_column((b.Span(say("result")),), [*map(_result, entries)], "right")
    formulas = [
        [*one.worked.steps[:-1][:1], *(n.Styled("aside", r) for r in one.remarks)]
        for one in entries
    ]
    numbers = [list(one.worked.steps[1:-1]) for one in entries]
    taken = sum(min(natural_width(one), 14) + 2 * page.CELL_PADDING for one in (names, results))
    room = page.TABLE - taken - 4 * page.CELL_PADDING
    wanted = [
        max((breaking.width(node) for cell in own for node in cell), default=0)
        for own in (formulas, numbers)
    ]
    share = min(room / max(sum(wanted), 1), 1)
    columns = [
        b.Column(
            (b.Span(say(title)),),
            (),
            "left",
            tuple(_cell(cell, share * width + 0.01) for cell in own),
        )
        for title, own, width in zip(
            ("formula", "substitution"), (formulas, numbers), wanted, strict=True
        )
        if width
    ]
    return [names, *columns, replace(results, wraps=False)]


def _cell(nodes: list[n.Node], room: float) -> b.Cell:
    lines = tuple(line for node in nodes for line in breaking.fit(node, room))
    is_plain = len(lines) == 1 and not n.is_tall(lines[0])
    return b.Cell((b.Span(math=lines[0] if is_plain else n.Stack(lines)),) if lines else ())
