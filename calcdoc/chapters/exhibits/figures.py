"""Sketches and images, as numbered figures."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from string import ascii_lowercase

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.numbered import numbered_figure, open_exhibit
from calcdoc.chapters.exhibits.sketch_sizes import sized_sketch, width_of
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks import numbers
from calcdoc.maths.marks.symbols import GREEK, is_letter, symbol
from calcdoc.project.images import size_of
from calcdoc.report import blocks as b
from calcdoc.report.widths import POINTS_PER_METRE, text_width_of
from calcdoc.resources import paper_for, say
from calcdoc.sheet.requests import Mark
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Value

_PANEL_GAP = 14.0  # points
_LEADS_ON = re.compile(r"(\b(of|at|by|to)|[@=:Øø⌀φ])$")


def _drawer(
    builder: ChapterBuilder, at: s.Context, asked: r.Sketch, values: Sequence[Value]
) -> Callable[[float | None], b.Drawing]:
    """A function that sets the sketch out: to a width, or with None to the size that it needs."""

    def printed(value: Value) -> n.Node:
        """As the sheet's own value of that size is, if it has one."""
        named = (one for one in reversed(builder.names.own.values()) if _is_close(one.value, value))
        return (next(named, None) or builder.names.fresh("", value)).printed()

    def words(mark: Mark, index: int | None) -> b.Spans:
        spans = builder.spans(mark.text, at)
        if index is None:
            return spans
        head = mark.text.partition("_")[0]
        is_symbol = mark.text.isidentifier() and (is_letter(head) or head in GREEK)
        spans = (b.Span(math=symbol(mark.text)),) if is_symbol else spans
        named, value = builder.names.get(mark.text), values[index]
        if named and len(set(mark.values)) == 1 and _contradicts(named.value, value):
            message = f"the sketch gives {mark.text} a value that is not the sheet's {mark.text}"
            builder.warn(at, message, "check its points, or give it another label")
        sign = " " if _LEADS_ON.search(mark.text) else ": "
        joint = (b.Span(" = " if is_symbol or mark.text.endswith("$") else sign),) * bool(spans)
        return (*spans, *joint, b.Span(n.plain_text(printed(values[index]))))

    sizes = [getattr(value, "si", 0.0) for value in values]
    return partial(sized_sketch, asked.marks, asked.stretch, cache(words), sizes)


def _is_close(first: Value, second: Value) -> bool:
    if not isinstance(first, Amount) or not isinstance(second, Amount):
        return False
    return first.dims == second.dims and abs(first.si - second.si) <= 1e-9 * abs(first.si)


def _contradicts(named: Value, drawn: Value) -> bool:
    if not isinstance(named, Amount) or not isinstance(drawn, Amount) or named.dims != drawn.dims:
        return False
    return abs(abs(named.si) - abs(drawn.si)) > 1e-6 * abs(named.si)


def add_figure(
    builder: ChapterBuilder, step: s.Request, asked: r.Image | r.Sketch | r.Panels
) -> None:
    caption = open_exhibit(builder, step.at, asked)
    image: bytes | b.Drawing | b.Panels
    if isinstance(asked, r.Panels):
        image = _panels(builder, step, asked)
        pairs = zip(asked.panels, image.panels, strict=True)
        notes = [_stretch_note(given.picture, panel.mark) for given, panel in pairs]
    elif isinstance(asked, r.Sketch):
        image = _drawer(builder, step.at, asked, step.values)(None)
        notes = [_stretch_note(asked, "")]
    else:
        image, notes = asked.image, []
    added = " ".join(filter(None, notes))
    spans = (b.Span(f" {added}" if caption else added),) if added else ()
    figure = numbered_figure(builder, (*caption, *spans), b"", asked.name)
    builder.blocks.append(replace(figure, image=image, added_spans=len(spans)))


def _stretch_note(picture: r.Image | r.Sketch, mark: str) -> str:
    factor = numbers.spell(picture.stretch, 3) if isinstance(picture, r.Sketch) else "1"
    if float(factor) == 1:
        return ""
    spelt = n.plain_text(numbers.digits(factor))
    return (
        say("stretched_panel", mark=mark, factor=spelt) if mark else say("stretched", factor=spelt)
    )


def _panels(builder: ChapterBuilder, step: s.Request, asked: r.Panels) -> b.Panels:
    """With a width, they share it equally. Without, none is larger than it would be alone."""
    count = len(asked.panels)
    across = 2 if count == 4 else min(count, 3)
    width = text_width_of(paper_for(builder.registry.system))
    if asked.width:
        scale = width if asked.width.is_share else POINTS_PER_METRE
        width = min(asked.width.size * scale, width)
    gap = min(_PANEL_GAP, width / 20)
    room = (width - gap * (across - 1)) / across
    panels, values = [], iter(step.values)
    for letter, (picture, value_count) in zip(ascii_lowercase, asked.panels, strict=False):
        image: bytes | b.Drawing
        if isinstance(picture, r.Image):
            image, natural = picture.image, size_of(picture.image)[0]
        else:
            draw = _drawer(builder, step.at, picture, tuple(islice(values, value_count)))
            image = draw(None)
            natural = width_of(image)
            image = draw(room) if asked.width or natural > room else image
        mark = f"({letter})" if count > 1 else ""
        panels.append(b.Panel(image, room if asked.width else min(natural, room), mark))
    return b.Panels(tuple(panels), across, gap)
