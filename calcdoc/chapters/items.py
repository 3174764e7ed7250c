"""The record's entries for all that is neither a value nor a check, so that it can be reviewed."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.page import Provenance
from calcdoc.chapters.registry import CONTENT, STATEMENT
from calcdoc.diagnostics import Place
from calcdoc.project.text import line_end_forms
from calcdoc.report import blocks as b
from calcdoc.report.printed import words_of
from calcdoc.report.record import squeezed
from calcdoc.resources import say
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.digests import content_of
from calcdoc.transcript.values import is_data

_KINDS: dict[type, str] = {
    b.Heading: "heading", b.Paragraph: "text", b.Bullets: "text", b.Quote: "text",
    b.Verbatim: "text", b.Display: "text", b.Calculation: "row", b.Taken: "imports",
    b.Table: "table", b.Figure: "figure",
}  # fmt: skip
_WORDS_IN_KEY, _LONGEST = 6, 240


def provenance_of(builder: ChapterBuilder, step: s.Step) -> Provenance:
    fills: tuple[str, ...] = ()
    if isinstance(step, s.Prose | s.Heading) and step.text.fills:
        inliner = builder.inliner(step.text, step.at)
        fills = tuple(
            inliner.as_text(f"{s.FILL}{index}{s.FILL}") if is_data(value) else ""
            for index, (_, value) in enumerate(step.text.fills)
        )
    return Provenance(step, builder.registry.member, fills)


def enter_items(
    builder: ChapterBuilder, file: str, blocks: Sequence[b.Block], first: int = 0
) -> tuple[str, ...]:
    """Gives an id for each block that has no anchor of its own. They count on from `first`."""
    entries = builder.registry.entries
    known = {entry["anchor"] for entry in entries.get("values", {}).get(builder.chapter, ())}
    handles, items, section = [], [], list[str]()
    for place, block in enumerate(blocks, first):
        anchor, kind = getattr(block, "anchor", ""), _KINDS.get(type(block))
        handles.append(f"block-{builder.chapter}-{place}" if kind and not anchor else "")
        if isinstance(block, b.Heading):
            section = section[: block.number.count(".")]
        if kind and not (anchor and anchor in known):
            made = builder.page.provenance(block)
            entry = _entry(builder, file, block, made) | {"anchor": anchor or handles[-1]}
            items.append((made.member if made else "", entry, " ".join(section[-1:])))
        if isinstance(block, b.Heading):
            section.append(b.text_of(block.title))
    # Passages that open alike are told apart by their sections, as a count would shift.
    counts = Counter((mark, entry["name"]) for mark, entry, _ in items)
    for mark, entry, title in items:
        if counts[mark, entry["name"]] > 1 and entry["kind"] != "row":
            entry["name"] += f"@{title}"
        with builder.registry.for_member(mark):
            builder.enter("items", entry)
    return tuple(handles)


def _entry(
    builder: ChapterBuilder, file: str, block: b.Block, made: Provenance | None
) -> dict[str, Any]:
    at, kind = made.step.at if made else s.Context(Place(file)), _KINDS[type(block)]
    is_typed = not made or isinstance(made.step, s.Prose | s.Heading)
    description, text = "", _text(block)
    if isinstance(block, b.Table | b.Figure):
        words = _text(_as_captioned(block)).split()
        description, name = block.label, " ".join(words[: 2 * _WORDS_IN_KEY])
    elif kind == "row" and at.source:
        name = re.split(r"(?<![=<>!])=(?!=)", at.source)[0].strip()[:60]
    elif kind == "heading":
        name = text
    else:  # without its numbers, which may be the sheet's results
        typed = _without_values(block, made)[0].replace(s.FILL, " ")
        words = re.findall(r"\S*[^\W\d_]{2}\S*", typed)
        name = " ".join(words[:_WORDS_IN_KEY])
    return {
        **_placed(builder, at),
        "kind": kind,
        "name": kind if kind == "imports" else f"{kind}:{name}",
        "description": description,
        "text": text if len(text) <= _LONGEST else text[:_LONGEST].rstrip() + " …",
        "source": [squeezed(at.source)] if at.source and not is_typed else [],
        CONTENT: _content(block, made),
    }


def _as_captioned(block: b.Table | b.Figure) -> b.Block:
    """Without what calcdoc adds to the caption, which may change with the sheet's numbers."""
    if isinstance(block, b.Figure) and block.added_spans:
        return replace(block, caption=block.caption[: -block.added_spans])
    return block


def _text(block: b.Block) -> str:
    """As a thread quotes it."""
    match block:
        case b.Table(caption=(), columns=columns):
            return ", ".join(b.text_of(column.title) for column in columns)
        case b.Table(caption=spans) | b.Figure(caption=spans) | b.Heading(title=spans):
            pass
        case b.Paragraph(spans) | b.Taken(spans):
            pass
        case _:
            return words_of(block)
    return " ".join("".join(map(_spelt, spans)).split())


def _spelt(span: b.Span) -> str:
    number = span.target.removeprefix("chapter-")
    return b.text_of((span,)) or (say("chapter_label", number=number) if number.isdecimal() else "")


def _placed(builder: ChapterBuilder, at: s.Context) -> dict[str, Any]:
    place = {"file": at.place.file, **at.place.as_stored()}
    return {"sheet": builder.module, **place, STATEMENT: at.statement}


def _content(block: b.Block, made: Provenance | None) -> Any:
    """What the block stands for, as far as may be without the way that it is drawn."""
    step = made.step if made else None
    if isinstance(block, b.Figure) and isinstance(block.image, bytes):
        asked = getattr(step, "asked", None)
        is_drawn = isinstance(asked, r.Image) and not asked.is_file
        return None if is_drawn else line_end_forms(block.image)[0]
    if isinstance(step, s.Request) and isinstance(step.asked, r.Panels):
        pictures = [_content_of_picture(panel.picture) for panel in step.asked.panels]
        return [*map(content_of, step.values)], pictures
    if isinstance(step, s.Request) and isinstance(step.asked, r.Exhibit):
        return [*map(content_of, step.values)], getattr(step.asked, "marks", ())
    if isinstance(step, s.Schedule) and isinstance(block, b.Table):
        return [(member.mark, member.substance) for member in step.members]
    if isinstance(step, s.Loop):
        passes = (*(values for _, values in step.passes), step.left)
        return step.count, [[content_of(value) for _, value in values] for values in passes]
    if isinstance(block, b.Calculation) and step:
        return content_of(getattr(step, "value", getattr(step, "outcome", None)))
    return _without_values(block, made)


def _content_of_picture(picture: r.Image | r.Sketch) -> Any:
    if isinstance(picture, r.Sketch):
        return picture.marks
    return line_end_forms(picture.image)[0] if picture.is_file else None


def _without_values(block: b.Block, made: Provenance | None) -> tuple[str, list[Any]]:
    """Its words, and apart from them the values that they quote, which units do not change."""
    text, values, step = words_of(block), [], made.step if made else None
    if made and isinstance(step, s.Prose | s.Heading):
        for printed, (_, value) in zip(made.fills, step.text.fills, strict=True):
            if printed and (spelt := " ".join(printed.split())) in text:
                text = text.replace(spelt, s.FILL, 1)
                values.append(content_of(value))
    return text, values


def enter_members(
    builder: ChapterBuilder, schedule: s.Schedule, table: b.Table, anchors: Sequence[str]
) -> None:
    """Each member's row in the table of utilisations, whether the member is worked or not."""
    heads = [b.text_of(column.title) for column in table.columns[1:]]
    for place, (member, anchor) in enumerate(zip(schedule.members, anchors, strict=True)):
        cells = (b.text_of(column.cells[place].spans) for column in table.columns[1:])
        entry = {
            **_placed(builder, schedule.at),
            "kind": "member",
            "name": "member:",
            "anchor": anchor,
            "description": say("member", mark=member.mark),
            "text": ", ".join(map(" ".join, zip(heads, cells, strict=True))),
            "source": [],
            CONTENT: member.substance,
        }
        with builder.registry.for_member(member.mark):
            builder.enter("items", entry)
