"""Every word of a report as lines of text, so that `diff` can miss none.

Numbers of rows and sections are left out: a line that only moves is no change.
"""

import hashlib
import re
from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any, get_args

from calcdoc.maths.marks.notation import Node, plain_text
from calcdoc.report import blocks as b
from calcdoc.report.record import digest_of_passage

_NODES = frozenset(get_args(Node))
_PLACES = {"anchor", "number", "target", "label", "style", "align", "file", "member", "comparison"}
_PLACES |= {"margin"}
_DIGEST = re.compile(r" ?\b(?:text-)?(?=\d*[a-f])[0-9a-f]{12}\b| ?\btext-\d{12}\b")


def printed_lines(blocks: Iterable[b.Block]) -> list[str]:
    """Each line starts with the heading that it stands under."""
    return [line for _, _, line in lines_with_rows(blocks)]


def lines_with_rows(blocks: Iterable[b.Block]) -> Iterator[tuple[b.Block | b.Input, int, str]]:
    """Each with its row, and its place in that. A table's head is at -1, and its rows follow."""
    heading = ""
    for row in (row for block in blocks for row in b.rows_of(block)):
        if isinstance(row, b.Heading):
            heading = b.text_of(row.title) + b.UNDER
        for place, part in enumerate(_parts(row), -1):
            if text := _text(part):
                yield row, place, heading + text


def split_line(line: str) -> tuple[str, str]:
    """Its heading, and the rest."""
    heading, under, text = line.partition(b.UNDER)
    return (heading, text) if under else ("", line)


def words_of(block: b.Block) -> str:
    """All its words on one line, for a reader: no digest stands in for a picture."""
    if isinstance(block, b.Table):
        return " ".join(map(_text, _parts(block)))
    return without_digests(_text(block))


def without_digests(line: str) -> str:
    return _DIGEST.sub("", line).strip()


def cover_lines(report: b.Report) -> list[str]:
    cover = report.cover
    checkers = (f"{one.file}: {one.checked}" for one in report.chapters if one.checked)
    revisions = (f"{one.id}: {one.checked}" for one in cover.revisions if one.checked)
    return [*cover.notices, *checkers, *revisions]


def closing_lines(report: b.Report) -> list[str]:
    """Less the program's version, line numbers, and digests that line ends would change."""
    facts = [f"{name}: {text}" for name, text in report.statement[1:]]
    facts += [f"{one.place.file}: {one.message}" for one in report.warnings]
    facts += [b.text_of(one.heading.title) for one in report.lists]
    facts += [b.text_of(one.heading.title) for one in report.appendices]
    facts += [f"seal_on = {report.cover.seal_on}"]
    return [
        re.sub(r"(?<=\.py):\d+|(cell \d+, )?line \d+| \(SHA-256 \w+…\)", "", fact) for fact in facts
    ]


def _parts(row: Any) -> Iterator[Any]:
    if isinstance(row, b.Table):
        yield row.caption, row.note, tuple((one.title, one.unit) for one in row.columns)
        yield from zip(*(column.cells for column in row.columns), strict=True)
    else:
        yield row


def _text(part: Any) -> str:
    return " ".join(" ".join(_words(part)).split())


def _words(item: Any) -> Iterator[str]:
    if isinstance(item, str):
        yield item
    elif type(item) in _NODES:
        yield plain_text(item)
    elif isinstance(item, tuple):
        for part in item:
            yield from _words(part)
    elif item is None or isinstance(item, int | float):
        pass
    elif isinstance(item, bytes):
        yield hashlib.sha256(item).hexdigest()[:12]
    elif isinstance(item, b.Check):
        yield from _fields(item)
        yield "+" if item.passed else "−"
    elif isinstance(item, b.Figure) and isinstance(item.image, b.Plot):
        yield from _words((item.caption, tuple(curve.label for curve in item.image.curves)))
        yield from (*_fields(item.image), digest_of_passage(item))
    elif isinstance(item, b.Figure) and isinstance(item.image, b.Drawing):
        yield from (
            *_words((item.caption, tuple(one.text for one in item.image.notes))),
            digest_of_passage(item),
        )
    elif isinstance(item, b.Figure) and isinstance(item.image, b.Panels):
        yield from _words(item.caption)
        for panel in item.image.panels:
            yield panel.mark
            notes = panel.image.notes if isinstance(panel.image, b.Drawing) else ()
            yield from _words(tuple(note.text for note in notes))
        yield digest_of_passage(item)
    elif is_dataclass(item):
        yield from _fields(item)


def _fields(item: Any) -> Iterator[str]:
    for name in _printed_fields(item.__class__):
        if value := getattr(item, name):
            yield from _words(value)


@cache
def _printed_fields(kind: Any) -> list[str]:
    return [field.name for field in fields(kind) if field.name not in _PLACES]
