"""Fits long tables to the printed page: it leaves out unremarkable rows, and parts the rest."""

from dataclasses import replace

from calcdoc.report import blocks as b
from calcdoc.report.record import mark_of
from calcdoc.resources import say

_FIRST_ROWS = 5
_RUN = 500  # rows; Typst's time for one table grows as the square of its length


def for_paper(report: b.Report) -> b.Report:
    report = replace(_with_short_tables(report), table_rows=0)
    return _with_tables(
        report, {id(one): _runs(one) for one in _tables(report) if _length(one) > _RUN}
    )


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


def _with_tables(report: b.Report, instead: dict[int, list[b.Table]]) -> b.Report:
    """Each keeps the change bar of the table, known by its id, whose place it takes."""
    if not instead:
        return report
    barred = (one for one in _tables(report) if report.changed and mark_of(one) in report.changed)
    changed = report.changed.union(
        mark_of(new) for one in barred for new in instead.get(id(one), ())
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
