"""Fits tables to the printed page: it leaves out what is unremarkable, and parts the rest."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from calcdoc.report import blocks as b
from calcdoc.report.record import mark_of
from calcdoc.report.side_by_side import bands_of, with_lists_in_columns
from calcdoc.resources import say

_FIRST_ROWS = 5
_RUN = 500  # rows; Typst's time for one table grows as the square of its length
_LONG_SUMMARY = 20  # checks; after so many, the contents seldom fit on the same page


def for_paper(report: b.Report) -> b.Report:
    report = replace(_with_short_tables(_without_folded_tables(report)), table_rows=0)
    report = _with_tables(
        report, {id(table): _runs(table) for table in _tables(report) if _length(table) > _RUN}
    )
    banded = {
        id(table): [replace(table, bands=bands)]
        for table in _tables(report)
        if (bands := bands_of(table))
    }
    report = with_lists_in_columns(_with_tables(report, banded))
    return replace(report, follows_contents=report.runs_on and len(report.checks) > _LONG_SUMMARY)


def _without_folded_tables(report: b.Report) -> b.Report:
    """One remark names each run of them, and has a change bar if any of them has."""
    instead: dict[int, list[b.Paragraph]] = {}
    barred = set()
    for tables in _folded_runs(report):
        remark = _remark_naming(tables)
        instead |= {id(table): [] for table in tables} | {id(tables[0]): [remark]}
        if any(mark_of(table) in report.changed for table in tables):
            barred.add(mark_of(remark))
    return _with_tables(replace(report, changed=report.changed | barred), instead)


def _folded_runs(report: b.Report) -> Iterator[list[b.Table]]:
    def is_folded(block: b.Block) -> bool:
        return isinstance(block, b.Table) and block.is_folded

    for chapter in report.chapters:
        for are_folded, run in groupby(chapter.blocks, is_folded):
            if are_folded:
                yield [block for block in run if isinstance(block, b.Table)]


def _remark_naming(tables: list[b.Table]) -> b.Paragraph:
    captions = [caption for caption, _ in groupby(table.caption for table in tables)]
    _, *named = (span for caption in captions for span in (b.Span("; "), *caption))
    stop = "" if b.text_of(captions[-1]).endswith(".") else "."
    return b.Paragraph((b.Span(say("in_html_report") + " "), *named, b.Span(stop)), remark=True)


def _with_short_tables(report: b.Report) -> b.Report:
    """Tables over the same rows keep the same ones, so that a result leads back to its data."""
    long = [one for one in _tables(report) if _is_long(one, report.table_rows)]
    kept = set(report.telling)
    for table in long:
        rows = _rows(table)
        kept.update(
            rows[row] for one in table.columns for row in one.telling or () if 0 <= row < len(rows)
        )
        kept.update(rows[row] for row in table.changed_rows[: report.table_rows])
    short = {id(one): [_shortened(one, kept, is_first=one is long[0])] for one in long}
    return _with_tables(report, short)


def _rows(table: b.Table) -> list[tuple[str, int]]:
    """Each as the key of its axis, and its place on that."""
    return [(table.axis, place) for place in table.places or range(_length(table))]


def _tables(report: b.Report) -> list[b.Table]:
    return [one for own in report.chapters for one in own.blocks if isinstance(one, b.Table)]


def _with_tables(report: b.Report, instead: Mapping[int, Sequence[b.Block]]) -> b.Report:
    """Each keeps the change bar of the table, known by its id, whose place it takes."""
    if not instead:
        return report
    barred = [
        table
        for table in _tables(report)
        if id(table) in instead and mark_of(table) in report.changed
    ]
    # The old marks go, or a later block could be given the id of a table that is no more.
    changed = report.changed.difference(map(mark_of, barred)).union(
        mark_of(new) for table in barred for new in instead[id(table)]
    )
    chapters = (
        replace(own, blocks=tuple(new for one in own.blocks for new in instead.get(id(one), [one])))
        for own in report.chapters
    )
    return replace(report, chapters=tuple(chapters), changed=changed)


def _runs(table: b.Table) -> list[b.Table]:
    count = _length(table)
    label = say("continued", label=table.label) if table.label and table.anchor else table.label
    return [
        replace(
            table,
            label=label if start else table.label,
            anchor="" if start else table.anchor,
            columns=tuple(
                replace(one, cells=one.cells[start : start + _RUN]) for one in table.columns
            ),
            changed_rows=tuple(
                row - start for row in table.changed_rows if 0 <= row - start < _RUN
            ),
            note=table.note if start + _RUN >= count else (),
        )
        for start in range(0, count, _RUN)
    ]


def _length(table: b.Table) -> int:
    return len(table.columns[0].cells)


def _is_long(table: b.Table, most: int) -> bool:
    return 0 < most < _length(table) and any(one.telling is not None for one in table.columns)


def _shortened(table: b.Table, kept: set[tuple[str, int]], is_first: bool) -> b.Table:
    own, every = {*range(_FIRST_ROWS), _length(table) - 1}, _rows(table)
    rows = [row for row, key in enumerate(every) if key in kept or row in own]
    if len(rows) == _length(table):
        return table
    columns = [replace(one, cells=tuple(one.cells[row] for row in rows)) for one in table.columns]
    if b.text_of(columns[0].title) != say("number"):
        numbers = tuple(b.Cell((b.Span(str(every[row][1] + 1)),)) for row in rows)
        columns.insert(0, b.Column((b.Span(say("number")),), (), "right", numbers))
    changed = set(table.changed_rows)
    barred = tuple(place for place, row in enumerate(rows) if row in changed)
    count = say("rows_printed", count=len(rows), total=_length(table))
    if len(barred) < len(changed):
        count += " " + say("changed_rows_left_out", count=len(changed) - len(barred))
    note = (b.Span(say("rows_chosen") + " "),) if is_first else ()
    return replace(
        table,
        columns=tuple(columns),
        caption=(*table.caption, b.Span(f" {count}")),
        note=(*note, *table.note),
        changed_rows=barred,
    )
