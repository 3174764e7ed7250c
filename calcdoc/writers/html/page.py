"""The report as one HTML file, with its fonts, figures and appendices inside it."""

import re
from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, TemplateError
from markupsafe import Markup

from calcdoc.diagnostics import BuildError, Diagnostic, Place
from calcdoc.maths.marks import breaking
from calcdoc.project.fonts import MATH, Font, drawable, stand_in, subset
from calcdoc.project.images import image_format
from calcdoc.report import blocks as b
from calcdoc.report.blocks import all_blocks
from calcdoc.report.record import mark_of
from calcdoc.report.widths import is_short, usual_term_width
from calcdoc.resources import house, say, template_folders
from calcdoc.writers.figures import image_of
from calcdoc.writers.html.mathml import mathml, steps

_FONTS_GO_HERE = "/* fonts */"
# The browser draws these itself: the root sign, and the italic forms of Latin and Greek letters.
_IMPLIED = {0xA0, 0x221A, 0x210E, *range(0x1D434, 0x1D468), *range(0x1D6FC, 0x1D71C)}
_ASCII = range(32, 127)
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def _data_url(data: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{b64encode(data).decode('ascii')}"


def _image_url(image: bytes) -> str:
    kind = image_format(image)
    return _data_url(image, "image/svg+xml" if kind == "svg" else f"image/{kind}")


@lru_cache(maxsize=4)
def _environment(*folders: Path) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(folders),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "mathml": lambda node, display=True: Markup(mathml(node, display)),
        "steps": steps,
        "is_short": is_short,
        "is_same_fold": b.is_same_fold,
        "usual_term_width": usual_term_width,
        "mark": mark_of,
        "barred_rows": b.barred_rows,
        "width": breaking.width,
        "kind": lambda block: type(block).__name__,
        "text": b.text_of,
        "plain": _plain,
        "image_url": _image_url,
        "pdf_url": lambda data: _data_url(data, "application/pdf"),
    }
    return environment


def _plain(spans: b.Spans) -> str:
    """The text, if it needs no markup. A macro for each cell is most of a long table's time."""
    is_plain = len(spans) == 1 and spans[0] == b.Span(spans[0].text) != b.LINE_BREAK
    return spans[0].text if is_plain else ""


def fill_template(name: str, **values: Any) -> str:
    environment = _environment(*template_folders("html"))
    try:
        return environment.get_template(name).render(words=house().words, say=say, **values)
    except TemplateError as error:
        place = Place(getattr(error, "name", None) or name, getattr(error, "lineno", 0))
        raise BuildError(Diagnostic(place, f"this template has a fault: {error}")) from error


@dataclass(slots=True)
class Remembered:
    """For a live preview: the markup of each chapter, for as long as the chapter stays the same."""

    setting: object = None
    chapters: dict[str, tuple[b.Chapter, frozenset[str], str]] = field(default_factory=dict)

    def markup(self, report: b.Report, chapter: b.Chapter, write: Callable[[], str]) -> str:
        marks = frozenset(_marks(chapter) & report.changed if report.changed else ())
        old, old_marks, text = self.chapters.get(chapter.heading.anchor, (None, None, ""))
        # Equal mathematics may have other links, so a sheet's chapter must be the very same.
        is_same = old == chapter and (not chapter.file or (old and old.blocks is chapter.blocks))
        if not is_same or marks != old_marks:
            text = write()
            self.chapters[chapter.heading.anchor] = chapter, marks, text
        return text


def _marks(chapter: b.Chapter) -> set[str]:
    return {mark_of(row) for block in all_blocks(chapter.blocks) for row in b.rows_of(block)}


def html_page(
    report: b.Report,
    fonts: tuple[Font, ...],
    paged: bool = False,
    preview: Remembered | None = None,
) -> str:
    """`paged` is for print."""
    setting = (report.targets, report.colour, fonts, house())
    if preview and (preview.setting != setting or house().templates):
        preview.setting, preview.chapters = setting, {}

    def remembered(chapter: b.Chapter, caller: Callable[[], str]) -> str:
        return preview.markup(report, chapter, caller) if preview else caller()

    def picture(figure: b.Figure) -> bytes:
        return image_of(figure, report.colour, fonts)

    def handles_of(blocks: tuple[b.Block, ...]) -> tuple[str, ...]:
        chapters = () if paged else report.chapters
        return next((chapter.handles for chapter in chapters if chapter.blocks is blocks), ())

    page = fill_template(
        "report.html",
        report=report,
        cover=report.cover,
        paged=paged,
        preview=preview,
        picture=picture,
        handles_of=handles_of,
        remembered=remembered,
    )
    characters = _beyond_ascii(page)
    if _NOT_TEXT.search("".join(characters)):
        page = _NOT_TEXT.sub(lambda found: stand_in(found[0]), page)
    if paged:
        # A browser may have a font of its own for these; the printed page has only ours.
        missing = characters - drawable(fonts)
        page = page.translate({ord(one): stand_in(one) for one in missing})
    used = frozenset({*map(ord, characters), *_ASCII})
    names = {font.family: f"Report {index}" for index, font in enumerate(fonts)} | {
        MATH: "Report Math"
    }
    faces = [(names[font.family], font, _subset(font, used)) for font in fonts]
    css = fill_template("fonts.css", faces=faces, families=list(names.values()))
    return page.replace(_FONTS_GO_HERE, css, 1)


def _beyond_ascii(page: str) -> set[str]:
    """Its characters but the plain ones, in a tenth of the time of `set(page)`."""
    rest = page.encode("utf-8", "surrogatepass").translate(None, bytes(_ASCII))
    return set(rest.decode("utf-8", "surrogatepass"))


@lru_cache(maxsize=16)
def _subset(font: Font, used: frozenset[int]) -> str:
    return _data_url(subset(font, used | _IMPLIED), "font/otf")
