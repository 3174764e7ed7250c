"""The tables that calcdoc adds, for series that none of the sheet's own tables shows."""

from calcdoc.axes.axis import CASE, Axis
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.columns import math_span
from calcdoc.chapters.exhibits.numbered import Titled, naming_columns, number_column, series_table
from calcdoc.chapters.facts import key_of
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.stations import is_of_names, label_columns
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Column, length_of

_LONGEST_CAPTION = 80  # characters
_MOST_SYMBOLS = 8
Described = list[tuple[Definition, b.Spans]]


def is_only_drawn(builder: ChapterBuilder, series: Definition) -> bool:
    """Whether it only feeds a plot or an envelope, and is none itself. Paper is spared those."""
    key, registry = key_of(series.name, series.value), builder.registry
    if key not in registry.series.only_drawn or series.governing or series.is_own_axis:
        return False
    return not series.typed and not registry.facts.is_imported(key)


def add_untabled(builder: ChapterBuilder) -> None:
    """One table for each axis, and one for each series that has several."""
    start, facts = len(builder.blocks), builder.registry.series
    groups: dict[tuple[object, bool], Described] = {}
    for series, description in builder.page.untabled:
        if not series.axes or _is_shown(builder, series):
            continue
        is_folded = is_only_drawn(builder, series)
        facts.note_printed(series.name, series.value)
        group = series.axes if len(series.axes) == 1 else len(groups)
        groups.setdefault((group, is_folded), []).append((series, description))
    builder.page.untabled.clear()
    for (_, is_folded), group_of_series in sorted(groups.items(), key=lambda pair: pair[0][1]):
        builder.blocks.extend(_table(builder, group_of_series, is_folded))
    builder.page.attribute(start, None)  # they are no part of the step that they stand before


def _is_shown(builder: ChapterBuilder, series: Definition) -> bool:
    """A column of a data file is in that file's table, whichever chapter read it."""
    lineage = series.value.lineage if isinstance(series.value, Column) else None
    rows = series.axes[-1].rows
    if lineage and rows.kind == "file" and lineage.key.startswith(rows.key):
        return bool(builder.names.table_with_key(rows.key))
    return builder.registry.series.is_printed(series.name, series.value)


def _table(builder: ChapterBuilder, group: Described, is_folded: bool) -> list[b.Block]:
    axes = group[0][0].axes
    others = [(series, words) for series, words in group if not series.is_own_axis]
    titled: Titled = naming_columns(axes[-1], builder.names)
    if not others and axes[-1].rows.are_distinct:
        titled.insert(0, number_column(axes[-1]))
    titled += ((series, _heading(builder, series)) for series, _ in others)
    caption = _subject(others or group[:1])
    if others:
        caption += _range(builder, axes)
    return series_table(builder, caption, titled, axes[-1], is_folded=is_folded)


def _heading(builder: ChapterBuilder, series: Definition) -> b.Spans:
    """Where a later line has given its name other values, it says which line these are of."""
    now = builder.names.get(series.name)
    if now and series.anchor and now.symbol == series.symbol and now.anchor != series.anchor:
        return (*math_span(series.symbol), b.Span(", "), b.Span(target=series.anchor))
    return math_span(series.symbol)


def _subject(group: Described) -> b.Spans:
    """Their descriptions if those are short and all differ, or else their symbols."""
    texts = [b.text_of(words) for _, words in group]
    symbols = [math_span(series.symbol) for series, _ in group]
    if len(group) == 1 and 0 < len(texts[0]) <= _LONGEST_CAPTION:
        return (*group[0][1], b.Span(" ("), *symbols[0], b.Span(")"))
    is_short = all(texts) and len("".join(texts)) <= _LONGEST_CAPTION - 10 * len(group)
    if is_short and len(set(texts)) == len(texts):
        pairs = zip(group, symbols, strict=True)
        return _in_a_list(
            [(*words, b.Span(" ("), *symbol, b.Span(")")) for (_, words), symbol in pairs]
        )
    if len(symbols) > _MOST_SYMBOLS:
        symbols[_MOST_SYMBOLS - 2 : -1] = [(b.Span("…"),)]
    return _in_a_list(symbols)


def _in_a_list(parts: list[b.Spans]) -> b.Spans:
    spans = [span for part in parts[:-1] for span in (b.Span(", "), *part)][1:]
    joint = [b.Span(f" {say('and')} ")] if spans else []
    return (*spans, *joint, *parts[-1])


def _range(builder: ChapterBuilder, axes: tuple[Axis, ...]) -> b.Spans:
    """`in each case, at each x`."""
    spans: list[b.Span] = []
    for axis in axes:
        name = axis.rows.name
        spans.append(b.Span(", " if spans else " "))
        if is_of_names(axis):
            key = {CASE: "in_each_case", "member": "for_each_member"}.get(name, "for_each")
            spans.append(b.Span(say(key, name=name)))
        elif axis.rows.kind == "file" and not axis.rows.is_rising_length:
            spans.append(b.Span(say("for_each_row")))
        elif name and (axis.rows.are_distinct or axis.rows.is_rising_length):
            symbol = label_columns(axis.part([0]), builder.names)[0].symbol
            key = "at_each" if axis.rows.is_rising_length else "for_each"
            spans += [b.Span(say(key, name="")), b.Span(math=symbol)]
        else:
            spans.append(b.Span(say("at_each_station")))
    return tuple(spans)


def add_member_values(builder: ChapterBuilder, expression: e.Expression) -> None:
    """A table of the results that a line takes from a group of members, few of which are worked."""
    start = len(builder.blocks)
    parts = (part for part in e.walk(expression) if isinstance(part, e.Variable) and part.member)
    groups: dict[object, list[Definition]] = {}
    for series in (
        builder.names.of(part) for part in dict.fromkeys(parts) if length_of(part.value)
    ):
        is_new = not series.anchor and series.stated() not in builder.sheet.indices
        if is_new and any(axis.rows.kind == "members" for axis in series.axes):
            builder.sheet.indices.add(series.stated())
            groups.setdefault(series.axes, []).append(series)
    for group in groups.values():
        axis = group[0].axes[-1]
        caption: b.Spans = (b.Span(say("member_values")),)
        titled = naming_columns(axis, builder.names)
        titled += ((series, math_span(series.symbol)) for series in group)
        if len(group) == 1 and len(group[0].axes) > 1:
            caption = (b.Span(math=group[0].symbol), *_range(builder, group[0].axes))
        builder.blocks.extend(series_table(builder, caption, titled, axis))
    builder.page.attribute(start, None)  # the line in hand may be a member's, which only uses them
