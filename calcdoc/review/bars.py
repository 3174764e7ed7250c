"""Change bars: a row gets one if it reads otherwise than in an earlier record."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from calcdoc.report import blocks as b
from calcdoc.report.printed import lines_with_rows
from calcdoc.report.record import digest_of_passage, mark_of, module_of
from calcdoc.resources import say
from calcdoc.review.change import Change
from calcdoc.review.changes import compare, unchanged_sheets
from calcdoc.review.lines import as_one_text, unmatched
from calcdoc.review.pairing import Record

Found = tuple[b.Block | b.Input, int]  # a row, and for a table the place in it


def with_changes(
    report: b.Report, record: Record, issued: Record, revision: str
) -> b.Report | None:
    """With its bars, and the cover's notices. None if there is nothing to mark."""
    changes = compare(issued, record)
    barred = _barred(report, record, issued, changes)
    # What is gone has no line left to carry a bar.
    removed = [change.name for change in changes if change.kind == "check_removed"]
    if not barred.changed and not any(change.key for change in changes):
        return None
    notices = [say("changes_notice", revision=revision)] if barred.changed else []
    if removed:
        key = "removed_notice" if notices else "only_removed_notice"
        notices.append(say(key, checks="; ".join(removed), revision=revision))
    return replace(barred, cover=replace(report.cover, notices=(*report.cover.notices, *notices)))


def with_bars(report: b.Report, record: Record, before: Record) -> b.Report:
    return _barred(report, record, before, compare(before, record))


def _barred(report: b.Report, record: Record, before: Record, changes: list[Change]) -> b.Report:
    keys = {change.key for change in changes}
    marks = {row["anchor"] for row in record["values"] + record["checks"] if row["key"] in keys}
    rows: dict[str, list[int]] = {}
    for chapter in _to_compare(report, record, before, changes):
        title = record["titles"][chapter.file]
        is_new = chapter.file not in before["sheets"]
        if is_new or before.get("titles", {}).get(chapter.file, title) != title:
            marks.add(chapter.heading.anchor)
        for row, place in _differing(chapter, record, before):
            marks.add(mark_of(row))
            if isinstance(row, b.Table) and place >= 0:
                rows.setdefault(mark_of(row), []).append(place)
    chapters = tuple(_with_rows(chapter, rows) for chapter in report.chapters)
    marks |= {
        mark_of(block)
        for chapter in chapters
        for block in chapter.blocks
        if getattr(block, "changed_rows", ())
    }
    return replace(report, chapters=chapters, changed=frozenset(marks - {""}))


def _to_compare(
    report: b.Report, record: Record, before: Record, changes: list[Change]
) -> Sequence[b.Chapter]:
    """Another release may print a sheet that has not changed in another way."""
    if before["calcdoc"] == record["calcdoc"]:
        return report.chapters
    unchanged, named = unchanged_sheets(before, record), {change.sheet for change in changes}
    is_comparable = before["format"] == record["format"] or "earlier_fingerprints" in record
    return [
        chapter
        for chapter in report.chapters
        if chapter.file not in unchanged and (is_comparable or module_of(chapter.file) in named)
    ]


def _differing(chapter: b.Chapter, record: Record, before: Record) -> Iterator[Found]:
    if "printed" not in before:  # release 0.1 kept only digests, and none of its tests
        for block in chapter.blocks:
            digest = digest_of_passage(block)
            if digest.startswith("text-") and digest not in before["marks"]:
                yield block, -1
        return
    lines, others = record["printed"][chapter.file], before["printed"].get(chapter.file, [])
    if lines == others:
        return
    rows = list(lines_with_rows(chapter.blocks))
    yield from (rows[place][:2] for place in unmatched(lines, others))
    earlier = as_one_text(others)
    for _, parts in groupby(rows, lambda part: id(part[0])):
        (row, *_), _, own = zip(*parts, strict=True)
        if isinstance(row, b.Table) and as_one_text(own) not in earlier:
            yield row, -1  # its rows may be the same, in another order


def _with_rows(chapter: b.Chapter, rows: Mapping[str, list[int]]) -> b.Chapter:
    if not any(isinstance(block, b.Table) and mark_of(block) in rows for block in chapter.blocks):
        return chapter
    blocks = (
        replace(block, changed_rows=tuple(rows[mark_of(block)]))
        if isinstance(block, b.Table) and mark_of(block) in rows
        else block
        for block in chapter.blocks
    )
    return replace(chapter, blocks=tuple(blocks))


def changed_rows_of(report: b.Report) -> dict[str, list[int]]:
    """By the places of each chapter and table. They decide what a shortened table prints."""
    return {
        f"{number}.{place}": list(block.changed_rows)
        for number, chapter in enumerate(report.chapters)
        for place, block in enumerate(chapter.blocks)
        if isinstance(block, b.Table) and block.changed_rows
    }


def with_changed_rows(report: b.Report, stored: Mapping[str, list[int]]) -> b.Report:
    """The report as it was when `changed_rows_of` gave these."""
    rows = {
        mark_of(block): stored[f"{number}.{place}"]
        for number, chapter in enumerate(report.chapters)
        for place, block in enumerate(chapter.blocks)
        if f"{number}.{place}" in stored
    }
    return replace(report, chapters=tuple(_with_rows(chapter, rows) for chapter in report.chapters))
