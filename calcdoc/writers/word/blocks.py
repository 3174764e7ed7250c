"""A chapter's blocks, with Word's own headings, lists, tables and captions."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from calcdoc.project.fonts import Font
from calcdoc.report import blocks as b
from calcdoc.report.record import mark_of
from calcdoc.report.widths import is_short, natural_width, spans_width
from calcdoc.writers.figures import image_of
from calcdoc.writers.word import markup as x
from calcdoc.writers.word import omml, rows
from calcdoc.writers.word.text import Text

_LEVELS, _LIST_INDENT = 9, 16.0
_RUN_GAP = 14.0  # between the runs of a table that stand side by side


def _level(level: int, start: int, kind: str, shown: str, left: float, hanging: float) -> str:
    indent = x.element("ind", left=x.twips(left), hanging=x.twips(hanging))
    parts = (("start", start), ("numFmt", kind), ("lvlText", shown), ("lvlJc", "left"))
    own = (x.element(tag, val=value) for tag, value in parts)
    return x.element("lvl", *own, x.element("pPr", indent), ilvl=level)


class Blocks:
    def __init__(self, text: Text, fonts: tuple[Font, ...]) -> None:
        self.text = text
        self._fonts = fonts
        patterns = (".".join(f"%{part + 1}" for part in range(n + 1)) for n in range(_LEVELS))
        levels = (
            _level(n, 1, "decimal", one, 28 + 7 * n, 28 + 7 * n) for n, one in enumerate(patterns)
        )
        self._quoted: set[str] = set()  # the marks of the blocks in a changed quotation
        self._outline = text.package.add_list("".join(levels))

    def heading(self, it: b.Heading, new_page: bool = False) -> str:
        """Word numbers it, unless it is an appendix or has no number."""
        is_counted = it.number.replace(".", "").isdecimal()
        typed = x.run(f"{it.number}  " * (bool(it.number) and not is_counted))
        title = self.text.bookmark(it.anchor, typed, self.text.spans(it.title))
        level = min(it.number.count("."), _LEVELS - 1)
        numbering = (self._outline, level) if is_counted else (0, 0)
        return self.text.paragraph(
            f"Heading{it.level}",
            title,
            numbering=numbering,
            new_page=new_page,
            edges=self._edges(it),
        )

    def of(self, blocks: Sequence[b.Block], style: str = "Normal", depth: int = 0) -> str:
        groups = [
            list(run)
            for _, run in groupby(blocks, lambda one: isinstance(one, b.Calculation) or id(one))
        ]
        parts: list[str] = []
        for group, following in zip(groups, [*groups[1:], []], strict=False):
            if working := [one for one in group if isinstance(one, b.Calculation)]:
                leads_on = any(isinstance(one, b.Check) for one in following)
                parts.append(rows.working(self.text, working, leads_on))
            else:
                parts += (part for block in group for part in self._block(block, style, depth))
        return "".join(parts)

    def _edges(self, block: b.Block) -> dict[str, x.Border]:
        mark = mark_of(block)
        is_changed = mark in self.text.report.changed or mark in self._quoted
        return {"left": (2.0, x.INK)} if is_changed else {}

    def _block(self, block: b.Block, style: str, depth: int) -> Iterator[str]:
        text, indent = self.text, depth * _LIST_INDENT
        match block:
            case b.Heading():
                yield self.heading(block)
            case b.Paragraph(spans, remark):
                own, leads_on = "CalcNote" if remark else style, b.text_of(spans).endswith(":")
                yield text.paragraph(
                    own, text.spans(spans), keep=leads_on, edges=self._edges(block), indent=indent
                )
            case b.Taken(spans):
                yield text.paragraph(style, text.spans(spans), edges=self._edges(block))
            case b.Inputs():
                yield rows.inputs(text, block)
            case b.Check():
                yield rows.check(text, block)
            case b.Table():
                yield from self._table(block)
            case b.Figure(label, anchor, caption):
                image = image_of(block, text.report.colour, self._fonts)
                picture = text.package.picture(
                    image, text.package.width, min(text.package.height, 480), b.text_of(caption)
                )
                yield text.paragraph(
                    "CalcText",
                    picture,
                    keep=True,
                    before=8,
                    align="center",
                    edges=self._edges(block),
                )
                yield text.paragraph(
                    "Caption", self._caption("Figure", label, anchor, caption), align="center"
                )
            case b.Display(lines):
                yield from (
                    text.paragraph(
                        "CalcEquation", omml.displayed(one, "center"), edges=self._edges(block)
                    )
                    for one in lines
                )
            case b.Verbatim(code):
                yield text.paragraph(
                    style, text.code(code), indent=indent, align="left", edges=self._edges(block)
                )
            case b.Quote(inner):
                if self._edges(block):
                    self._quoted.update(map(mark_of, inner))
                yield self.of(inner, "Quote", depth)
            case b.Bullets():
                yield from self._list(block, depth + 1)
            case b.Index():
                yield self._index(block)
            case b.PageBreak():
                yield text.paragraph("CalcGap", new_page=True, keep=True)
            case _:
                yield text.paragraph("CalcGap", edges={"bottom": (0.5, x.RULE)})

    def _list(self, it: b.Bullets, depth: int) -> Iterator[str]:
        kind, shown = ("bullet", "•") if it.start is None else ("decimal", "%1.")
        level = _level(
            0, 1 if it.start is None else it.start, kind, shown, depth * _LIST_INDENT, _LIST_INDENT
        )
        number = self.text.package.add_list(level)
        for item in it.items:
            first = item[0] if item and isinstance(item[0], b.Paragraph) else None
            words = self.text.spans(first.spans) if first else ""
            yield self.text.paragraph(
                "ListParagraph", words, numbering=(number, 0), edges=self._edges(it)
            )
            yield self.of(item[bool(first) :], "ListParagraph", depth)

    def _caption(self, kind: str, label: str, anchor: str, caption: b.Spans) -> str:
        number = self.text.numbered(kind, label, anchor, x.look(bold=True, colour=self.text.accent))
        return number + x.run("  " * bool(caption)) + self.text.spans(caption)

    def _table(self, it: b.Table) -> Iterator[str]:
        text, barred = self.text, b.barred_rows(it)
        is_whole = is_short(it) or bool(it.bands)  # no page parts it, or any band of it
        if it.label:
            yield text.paragraph(
                "Caption", self._caption("Table", it.label, it.anchor, it.caption), keep=True
            )
        has_units, tall = any(column.unit for column in it.columns), b.tall_rows(it)

        def head(column: b.Column) -> str:
            title = text.paragraph(
                "CalcText", text.spans(column.title, True), keep=True, align=column.align
            )
            unit = text.paragraph(
                "CalcNote", text.spans(column.unit), keep=True, align=column.align
            )
            return x.cell(
                title, unit * has_units, fill=x.TINT, at="bottom", edges={"bottom": (0.75, x.QUIET)}
            )

        def cell(column: b.Column, index: int, keep: bool) -> str:
            one = column.cells[index]
            words = text.spans(one.spans, one.failing, x.BAD * one.failing)
            own = text.paragraph("CalcText", words, keep=keep, align=column.align)
            bar = {"left": (4.5, x.INK)} if column is it.columns[0] and index in barred else {}
            level = "center" if index in tall else "top"
            return x.cell(own, fill=x.BAD_TINT * one.failing, at=level, edges=bar)

        def blank(span: int = 1) -> str:
            no_rule = {"top": (0.0, x.FAINT), "bottom": (0.0, x.FAINT)}
            return x.cell(text.paragraph("CalcGap"), span=span, edges=no_rule)

        def line(run: range, place: int, keep: bool) -> str:
            if place >= len(run):
                return blank(len(it.columns))
            return "".join(cell(column, run[place], keep) for column in it.columns)

        edges = {"bottom": (0.75, x.QUIET), "insideH": (0.25, x.FAINT)} | self._edges(it)
        bands = it.bands or (((0, len(it.columns[0].cells)),),)
        widths = self._widths(it, len(bands[0]))
        for number, band in enumerate(bands):
            runs = [range(start, stop) for start, stop in band]
            heads = blank().join("".join(map(head, it.columns)) for _ in runs)
            last = len(runs[0]) - 1
            body = (
                x.row(blank().join(line(run, place, is_whole and place < last) for run in runs))
                for place in range(last + 1)
            )
            if number:
                yield text.gap() * 2
            grid = ([_RUN_GAP, *widths] * len(runs))[1:]
            yield x.table(grid, (x.row(heads, is_header=True), *body), "", **edges)
        yield text.paragraph("CalcNote", text.spans(it.note)) * bool(it.note) + text.gap() * 2

    def _widths(self, it: b.Table, abreast: int) -> list[float]:
        """Of one run's columns. The widest give way, as they hold phrases that can wrap."""
        room = (self.text.package.width - (abreast - 1) * _RUN_GAP) / abreast
        widths = [
            max(
                9.2 * natural_width(one),
                12 * spans_width(one.title) * any(span.math for span in one.title),
            )
            + 9
            for one in it.columns
        ]
        if abreast > 1 and sum(widths) > room:  # then all are narrow, and give way alike
            return [width * room / sum(widths) for width in widths]
        widest = max(widths)
        while sum(min(one, widest) for one in widths) > room:
            widest -= 1
        spare = (room - sum(min(one, widest) for one in widths)) / len(widths)
        return [min(one, widest) + min(spare, 14) for one in widths]

    def _index(self, it: b.Index) -> str:
        text = self.text
        term = min(12 * max(spans_width(one.term) for one in it.entries) + 12, 190)
        rest = text.package.width - term - 40
        section = 0.5 * rest if any(one.section for one in it.entries) else 8

        def row(one: b.Entry) -> str:
            place = (
                text.link(one.anchor, x.run(one.place)) if one.place else text.page_of(one.anchor)
            )
            return x.row(
                *(
                    x.cell(text.paragraph("CalcText", text.spans(own)))
                    for own in (one.term, one.text)
                ),
                x.cell(text.paragraph("CalcNote", x.run(one.section))),
                x.cell(text.paragraph("CalcNote", place, align="right")),
            )

        widths = term, rest - section, section, 40
        return x.table(widths, map(row, it.entries), insideH=(0.25, x.FAINT)) + text.gap()
