"""A data file's table: all of it, or the rows that were looked up."""

from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import Any

from calcdoc.axes.axis import counted
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.columns import math_span
from calcdoc.chapters.exhibits.numbered import number_column, series_table, with_marks
from calcdoc.chapters.record_entries import enter_value
from calcdoc.chapters.registry import CONTENT, Defined
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import GREEK, name_of_column
from calcdoc.maths.naming.definitions import Definition
from calcdoc.project.data_files import DataFile
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import steps as s
from calcdoc.transcript.digests import content_of
from calcdoc.transcript.values import (
    Column,
    Items,
    Value,
    carried_axes,
    length_of,
    member,
    members_of,
)
from calcdoc.units.origins import Use

# A wider catalogue prints only the columns that were used.
_MOST_COLUMNS = 12
_MOST_CELLS = 4
_ALL_DIGITS = 12


def _cell_text(builder: ChapterBuilder, value: Value) -> str:
    return (
        value
        if isinstance(value, str)
        else n.plain_text(builder.names.fresh("", value).printed(figures=12))
    )


def _is_symbol(label: str, column: Definition) -> bool:
    head = (name_of_column(label) if isinstance(column.value, Column) else label).split("_")[0]
    return label.isidentifier() and (len(head) < 3 or head in GREEK)


def add_data(builder: ChapterBuilder, step: s.Request, data: DataFile) -> None:
    """Name a data file, and print what it holds: the checker may have only the report."""
    builder.registry.data_files[data.file] = data.digest
    cells = (map(partial(_cell_text, builder), members_of(value) or ()) for value in step.values)
    printed = dict(zip(data.labels, map(list, cells), strict=True))
    builder.enter(
        "data",
        {"file": data.file, "sha256": data.digest, "columns": printed},
    )
    builder.registry.diagnostics.extend(data.warnings)
    if step.at.hidden or not step.values:
        return
    labels, uses = data.labels, builder.registry.facts.about(data.key).uses
    of_member = builder.member.run.uses if builder.member else frozenset()
    uses = frozenset(use for use in of_member if use.table == data.key) or uses
    whole = [
        builder.names.fresh(name_of_column(label), value)
        for label, value in zip(labels, with_marks(step.values, data), strict=True)
    ]
    count = length_of(whole[0].value) or 0
    rows = sorted({row for use in uses for row in use.rows})
    is_cut = 0 < len(rows) < count and all(use.is_lookup for use in uses)
    used = {labels[0], data.named_by, *(use.column for use in uses)}
    is_wide = len(labels) > _MOST_COLUMNS and uses and all(use.is_lookup for use in uses)
    titled = [
        (
            _cut(one, rows) if is_cut else one,
            math_span(one.symbol) if _is_symbol(label, one) else (b.Span(label),),
        )
        for one, label in zip(whole, labels, strict=True)
        if label in used or not is_wide
    ]
    every = next((column.axes[0] for column in whole if carried_axes(column.value)), None)
    every = every or counted(count, data.key)
    axis = every.part(rows) if is_cut else every
    has_names = len(set(data.row_names)) == count
    is_cited_by_number = not has_names and any(use.is_lookup for use in uses)
    is_worked = (
        any(use.rows[1:] for use in uses) and len(set(members_of(whole[0].value) or ())) < count
    )
    if is_cited_by_number or (is_worked and not every.rows.are_distinct):
        titled.insert(0, number_column(axis))
    builder.registry.telling |= {(data.key, use.rows[0]) for use in uses if len(use.rows) == 1}
    described = builder.spans(step.at.description, step.at)
    opening = say("read_from_after" if described else "read_from")
    source = [b.Span(f" [{step.at.ref}]")] if step.at.ref else []
    across = [b.Span(say("columns_are", name=data.across))] if data.across else []
    caption = (*described, b.Span(opening), b.Span(data.file, code=True), *across, *source)
    tables = series_table(builder, caption, titled, axis, data.file)
    builder.blocks.extend(tables)
    notes = [say("rows_used", count=len(rows), total=count)] * is_cut
    notes += [say("columns_used", count=len(titled), total=len(labels))] * (
        len(titled) < len(labels)
    )
    if data.skipped:
        reasons = "; ".join(say(f"skipped_{why}", what=what) for why, what in data.skipped)
        notes.append(say("not_read", reasons=reasons))
    if notes:
        builder.blocks.append(b.Paragraph((b.Span(" ".join(notes)),), remark=True))
    anchor = builder.names.tables[data.key] = getattr(tables[0], "anchor", "")
    _list_as_inputs(builder, step, data, dict(zip(labels, whole, strict=True)), uses, anchor)


def _cut(column: Definition, rows: list[int]) -> Definition:
    value = column.value
    if isinstance(value, Column):
        lineage = value.lineage and replace(value.lineage, indices=tuple(rows))
        value = replace(value, si=tuple(value.si[row] for row in rows), lineage=lineage)
    else:
        value = Items(tuple(member(value, row) for row in rows))
    return replace(column, value=value, shown=value, axes=(column.axes[0].part(rows),))


def _list_as_inputs(
    builder: ChapterBuilder,
    step: s.Request,
    data: DataFile,
    columns: dict[str, Definition],
    uses: frozenset[Use],
    anchor: str,
) -> None:
    """The cells that were looked up and the columns that were used, for the schedule and trace."""
    file, names = data.file, data.row_names
    listed: list[tuple[n.Node, n.Node, str]] = []
    for label, column in columns.items():
        if label == data.named_by and not isinstance(column.value, Column):
            continue
        rows = sorted({row for use in uses if use.column == label for row in use.rows})
        is_few = len(rows) <= _MOST_CELLS and all(
            use.is_lookup for use in uses if use.column == label
        )
        for row in rows * is_few:
            cell = column.printed(row, _ALL_DIGITS)
            if data.is_two_way:
                place = n.row(
                    n.Word(PurePath(file).stem), n.brackets(n.Word(f"{names[row]}; {label}"))
                )
                listed.append(
                    (place, cell, say("two_way_cell", row=names[row], column=label, file=file))
                )
            else:
                listed.append((column.symbol, cell, say("cell_of", row=names[row], file=file)))
        if rows and not is_few:
            count = n.Word(say("values_count", count=len(rows)))
            listed.append((column.symbol, count, say("column_of", file=file)))
    listed.sort(key=lambda one: one[2])
    registry = builder.registry
    if registry.is_listed:
        registry.defined += (
            Defined(
                builder.chapter, symbol, (b.Span(words),), anchor, "", value, step.at.ref, False
            )
            for symbol, value, words in listed
        )
    text = "; ".join(n.plain_text(n.row(symbol, n.EQUALS, value)) for symbol, value, _ in listed)
    whole = Definition(n.Word(file), "", "", anchor=anchor)
    fields: dict[str, Any] = {"input": True, "inner": True, "text": text}
    fields |= {"formula": data.digest[:12], "stated": f"{file}: {text}".rstrip(": ")}
    fields[CONTENT] = data.labels, [*map(content_of, step.values)]
    enter_value(builder, step.at, file, whole, **fields)
