"""The report as JSON values. Users' text reaches Typst as data, never as markup."""

import json
import re
from collections import deque
from dataclasses import asdict
from typing import Any, get_args

from calcdoc.diagnostics import Place
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.project.fonts import MATH, Font, drawable, stand_in
from calcdoc.project.images import image_format, without_cmyk
from calcdoc.report import blocks as b
from calcdoc.report.record import mark_of
from calcdoc.report.widths import is_short, natural_width, spans_width, usual_term_width
from calcdoc.resources import house
from calcdoc.writers.figures import besides_of, image_of
from calcdoc.writers.pdf.typst_math import source

_NOT_FOR_TYPST = ("image", "handles", "row_anchors", "changed_rows", "margin")
_ROWS_IN_SIGHT = 8
# Long words, other scripts and tall structures. Other estimates are seldom even 1 % short.
_HARD_TO_ESTIMATE = re.compile(r'upright\("[^"]{7}|[\u0400-\u2211\u2213-\U0010ffff]|(rows|mat)\(')
_NODES = frozenset(get_args(n.Node))


def data_files(report: b.Report, fonts: tuple[Font, ...], **more: Any) -> dict[str, bytes]:
    """report.json, and the images that it names. `more` goes into it as it is."""
    is_archival = more.get("attachments") is not None
    data = _Data(report, fonts, {}, is_archival)
    content = data.content()
    if missing := set("".join([*data.texts, *data.equations])) - drawable(fonts):
        data = _Data(report, fonts, {ord(one): stand_in(one) for one in missing}, is_archival)
        content = data.content()
    content |= {
        "fonts": list(dict.fromkeys(font.family for font in fonts)),
        "math_font": MATH,
        # Looking for words to break is slow, and most reports have none.
        "longest_word": max(map(len, " ".join(data.texts).split())),
        "attachments": None,
        "piece": None,
    }
    return data.files | {"report.json": json.dumps(content | more, ensure_ascii=False).encode()}


class _Data:
    def __init__(
        self,
        report: b.Report,
        fonts: tuple[Font, ...],
        stand_ins: dict[int, str],
        is_archival: bool,
    ) -> None:
        self.report = report
        self.fonts = fonts
        self.is_archival = is_archival
        self.stand_ins = stand_ins
        self.files: dict[str, bytes] = {}
        self.texts: set[str] = set()
        self.equations: list[str] = []
        self._in_sight: deque[str] = deque(maxlen=_ROWS_IN_SIGHT)
        self._linked: set[str] | None = None  # in a row: those that need no further link

    def _links(self, anchor: str) -> bool:
        """Links are much of a PDF's size and time. One to a row that is in sight is of no use."""
        if self._linked is None:
            return True
        is_new = anchor not in self._linked
        self._linked.add(anchor)
        return is_new

    def content(self) -> dict[str, Any]:
        words = {key: self.of(phrase) for key, phrase in house().words.items()}
        return {**self._fields(self.report), "words": words}

    def of(self, item: Any) -> Any:
        if isinstance(item, str):
            text = item.translate(self.stand_ins) if self.stand_ins else item
            self.texts.add(text)
            return text
        if item is None or isinstance(item, int):
            return item
        if isinstance(item, tuple):
            return [*map(self.of, item)]
        if type(item) in _NODES:
            text = source(item, self._links)
            text = text.translate(self.stand_ins) if self.stand_ins else text
            self.equations.append(text)
            sized = {"source": text, "width": round(breaking.width(item), 1)}
            sized |= {} if _HARD_TO_ESTIMATE.search(text) else {"sure": True}
            return sized | {"tall": True} if n.is_tall(item) else sized
        if isinstance(item, bytes):
            kind = "pdf" if b"%PDF" in item[:1024] else image_format(item)
            name = f"file-{len(self.files)}.{kind}"
            self.files[name] = without_cmyk(item) if self.is_archival else item
            return name
        if not hasattr(item, "__match_args__"):
            return None if isinstance(item, dict | frozenset) else item
        if isinstance(item, b.Span) and item == b.Span(item.text) and item != b.LINE_BREAK:
            return self.of(item.text)
        return self._fields(item)

    def _fields(self, item: Any) -> dict[str, Any]:
        names = [name for name in item.__match_args__ if name not in _NOT_FOR_TYPST]
        is_row = isinstance(item, b.Calculation | b.Check)
        self._linked = set(self._in_sight) if is_row else self._linked
        data = {name: self.of(getattr(item, name)) for name in names}
        if is_row:
            self._linked = None
            self._in_sight.append(item.anchor)
        elif isinstance(item, b.Table | b.Figure | b.Index):
            self._in_sight.clear()
        data["kind"] = type(item).__name__
        if self.report.changed and mark_of(item) in self.report.changed:
            data["changed"] = True
        if isinstance(item, b.Span) and (target := self.report.targets.get(item.target)):
            data |= {"text": self.of(target.label), "target": target.anchor}
        elif isinstance(item, b.Calculation | b.Taken):
            data["ref_width"] = page.reference_width(item.ref)
        elif isinstance(item, b.Table):
            data["width"] = sum(map(natural_width, item.columns))
            data["short"] = is_short(item)
            data["barred"] = sorted(b.barred_rows(item))
            data["tall"] = sorted(b.tall_rows(item))
        elif isinstance(item, b.Column) and item.cells:
            widths = [spans_width(cell.spans) for cell in item.cells]
            data["widest"] = widths.index(max(widths))
        elif isinstance(item, Place):
            data["text"] = self.of(str(item))
        elif isinstance(item, b.Index):
            terms = [round(spans_width(entry.term), 2) for entry in item.entries]
            data["term_widths"], data["term_width"] = terms, max(terms)
            data["usual_term_width"] = usual_term_width(item)
        elif isinstance(item, b.Figure):
            data["file"] = self.of(image_of(item, self.report.colour, self.fonts))
        elif isinstance(item, b.Chapter):
            for place, beside in besides_of(item.blocks, self.report, self.fonts).items():
                data["blocks"][place]["beside"] = asdict(beside)
                for row in data["blocks"][place - beside.rows : place]:
                    row["is_beside"] = True
        return data
