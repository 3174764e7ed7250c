"""A dictionary, as a table: each name with its formula, its substitution and its result."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calcdoc.axes.axis import size_of
from calcdoc.axes.lookup import key_in_words
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.columns import math_span, split_table, text_column, value_spans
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
from calcdoc.maths.naming.along import has_series
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.literals import is_input
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import at_station, in_margin
from calcdoc.maths.working.lines import work
from calcdoc.maths.working.worked import Worked
from calcdoc.report import blocks as b
from calcdoc.report.widths import natural_width
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import (
    Amount,
    Column,
    Items,
    Value,
    carried_axes,
    is_crossed,
    member,
    members_of,
    spot_in,
)

_WIDEST_IN_CELL = 16.0  # ems
_FEWEST_SHARING = 3


@dataclass(frozen=True, slots=True)
class _Entry:
    keys: tuple[str, ...]
    expression: e.Expression
    worked: Worked
    station: int | None
    remarks: tuple[n.Node, ...]

    @property
    def name(self) -> str:
        return ", ".join(map(key_in_words, self.keys))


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
    for key, part, own in zip(names, listing.members, values, strict=True):
        if isinstance(part, e.Listing) and not (carried_axes(value) or part.axis):
            yield from _leaves(part, own, (*keys, key))
        elif is_crossed(value) and _is_single(part):
            yield (*keys, key), part, member(own, 0)  # the series has it at every station
        else:
            yield (*keys, key), part, own


def _is_single(entry: e.Expression) -> bool:
    if isinstance(entry, e.Sum | e.Product | e.Operation | e.Prefixed):
        return all(map(_is_single, e.children(entry)))
    is_amount = isinstance(getattr(entry, "value", None), Amount)
    return is_amount or isinstance(entry, e.Number | e.UnitName | e.Constant)


def _station(
    builder: ChapterBuilder,
    name: str,
    entry: Definition,
    whole: Definition,
    expression: e.Expression,
) -> int | None:
    """Every entry is worked at one station: that of the whole series, if they make one."""
    if not entry.axes or not has_series(expression):
        return None
    if is_crossed(whole.value):
        index = builder.sheet.stations.pick(whole, builder.registry.series, builder.worked_at)
        return spot_in(entry.value, index % size_of(entry.axes))
    index_of_series = builder.registry.series.governing_index(name, whole.value)
    if index_of_series is not None:
        return spot_in(entry.value, index_of_series % size_of(entry.axes))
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
            else _station(builder, name, made, whole, expression)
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
    if isinstance(made.value, Column) and (is_typed or not is_crossed(made.value)):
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
    shown = _shown_in_full(entries) if listing.clauses else None
    if shown:
        _add_in_full(builder, at, shown, notes)
        caption = [
            named,
            *(span for node in filter(None, [place]) for span in (b.Span(", "), b.Span(math=node))),
        ]
        columns = _values_of_passes(entries, builder.names)
    else:
        columns = (_side_by_side(entries) if is_typed else None) or _worked_columns(entries)
    table = b.Table(label, anchor, tuple(caption), tuple(columns))
    builder.blocks.extend(split_table(table) if is_typed or shown else [table])
    if sources := sources_of(builder, listing):
        builder.blocks.append(b.Paragraph(sources, remark=True))
    for entry in [shown] if shown else entries:
        registry.proofs[entry.worked.proof] += 1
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
    has_table = carried_axes(whole.value) or builder.registry.series.is_printed(name, whole.value)
    for one in entries:
        own = replace(one.worked.definition, anchor=whole.anchor)
        owner.names.own[name, one.keys] = own
        if one.station is not None and not (owner.formula or has_table):
            owner.await_table(own)
        if one.worked.substituted and name:
            part, unmarked = ".".join((name, *one.keys)), replace(own, anchor="")
            fields = {"substituted": one.worked.substituted, "inner": True}
            enter_value(owner, at, part, unmarked, one.station, **fields)
    if is_crossed(whole.value) and not owner.formula:
        owner.await_table(whole, at)


def _shown_in_full(entries: list[_Entry]) -> _Entry | None:
    """A formula that all share, and that no cell can hold, is worked once: for the greatest."""
    formulas = {(entry.worked.steps[0], entry.remarks) for entry in entries}
    singles = {frozenset(_free_values(entry)) for entry in entries}
    if len(singles) > 1:
        return None
    if len(formulas) > 1 or len(entries) < _FEWEST_SHARING or not entries[0].worked.steps[2:]:
        return None
    if breaking.width(entries[0].worked.steps[0]) <= _WIDEST_IN_CELL:
        return None

    def size(entry: _Entry) -> float:
        return abs(getattr(member(entry.worked.definition.value, entry.station), "si", 0))

    return max(entries, key=size)


def _free_values(entry: _Entry) -> Iterator[e.Variable]:
    """Those that its table would not show."""
    for part in e.walk(entry.expression):
        if isinstance(part, e.Variable) and not (part.is_bound and isinstance(part.value, Amount)):
            yield part


def _add_in_full(
    builder: ChapterBuilder, at: s.Context, entry: _Entry, notes: list[n.Node]
) -> None:
    made, room = entry.worked.definition, page.room(at.ref, builder.depth + at.depth)
    lines = breaking.chain(made.symbol, list(entry.worked.steps), room)
    asides = (line for note in (*entry.remarks, *notes) for line in breaking.fit(note, room))
    lines += (n.Styled("aside", line) for line in asides)
    place = at_station(made, entry.station, builder.names)
    builder.add_row(at, lines, station=place and in_margin(place))


def _values_of_passes(entries: list[_Entry], names: Names) -> list[b.Column]:
    """Each entry's name, the values that set it apart, and its result."""
    passes = [
        {
            (part.name, part.keys): part
            for part in e.walk(entry.expression)
            if isinstance(part, e.Variable) and isinstance(part.value, Amount) and part.is_bound
        }
        for entry in entries
    ]
    columns = [_names([entry.name for entry in entries])]
    for key, first in passes[0].items():
        cells = [
            value_spans(getattr(each.get(key), "value", None), names.system) for each in passes
        ]
        columns.append(text_column(math_span(names.of(first).symbol), cells, "right"))
    return [*columns, text_column((b.Span(say("result")),), [*map(_result, entries)], "right")]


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
    columns = [_names([*map(key_in_words, rows)])]
    for inner in dict.fromkeys(one.keys[1:] for one in entries):
        own = [cells.get((row, *inner), (b.Span("–"),)) for row in rows]
        title = (b.Span(key_in_words(inner[0]) if inner else say("value")),)
        columns.append(replace(text_column(title, own, "right"), wraps=False))
    return columns


def _worked_columns(entries: list[_Entry]) -> list[b.Column]:
    names = _names([entry.name for entry in entries])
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
