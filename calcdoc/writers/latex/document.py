"""The report as report.tex and its figures. The macros are in templates/tex/preamble.tex."""

from collections.abc import Iterable, Iterator
from typing import Any
from urllib.parse import quote

from pylatex import Command, Document, NoEscape

from calcdoc.maths.marks import page
from calcdoc.maths.marks.notation import Node
from calcdoc.project.fonts import Font
from calcdoc.report import blocks as b
from calcdoc.report.record import mark_of
from calcdoc.report.widths import is_short, natural_width, usual_term_width
from calcdoc.resources import say, say_verdict, template, template_folders
from calcdoc.writers.figures import image_of
from calcdoc.writers.latex.markup import math, text
from calcdoc.writers.pdf.typst_report import image_as_pdf

_STYLES = {"code": "texttt", "italic": "emph", "bold": "textbf", "struck": "calcstruck"}
_WORDS = "report project chapter by checked approved date revision page of seal contents check"
_WORDS += " utilisation advisory pass fail number verdict description calculation"
_LINES_TOGETHER = 6
# The text block, in ems of a table's font.
_TABLE_WIDTH = 58.0


def _macro(name: str, *arguments: str) -> str:
    return str(Command(name, [NoEscape(argument) for argument in arguments]).dumps())


def _bare_row(indent: str, working: str) -> str:
    return _macro("calcrow", "", "", indent, working, "", "0em", "")


class _Writer:
    def __init__(self, report: b.Report, fonts: tuple[Font, ...]) -> None:
        self.report = report
        self.fonts = fonts
        self.files: dict[str, bytes] = {}

    def picture(self, name: str, image: bytes | None) -> str:
        if image is None:
            return ""
        self.files[f"report-{name}.pdf"] = image_as_pdf(image, self.fonts)
        return f"report-{name}.pdf"

    def spans(self, spans: b.Spans) -> str:
        return "".join(map(self._span, spans))

    def _span(self, span: b.Span) -> str:
        target = self.report.targets.get(span.target)
        if span.math:
            out = f"${math(span.math)}$"
        elif span == b.LINE_BREAK:
            return r"\calcbreak{}"
        else:
            out = text(target.label if target else span.text)
        for style, macro in _STYLES.items():
            out = _macro(macro, out) if getattr(span, style) else out
        if span.url:
            url = quote(span.url, safe=":/?=&#%@+").translate({ord(c): f"\\{c}" for c in "#%&"})
            return _macro("href", url, out)
        return _macro("calclink", target.anchor, out) if target else out

    def blocks(self, blocks: Iterable[b.Block]) -> str:
        return "\n".join(line for block in blocks for line in self._block(block))

    def _block(self, block: b.Block) -> Iterator[str]:
        rows = b.rows_of(block)
        if self.report.changed and any(mark_of(row) in self.report.changed for row in rows):
            yield r"\calcchanged"
        match block:
            case b.Heading(level, number, title, anchor):
                name = ("calcchapter", "calcsection", "calcsubsection")[level - 1]
                yield _macro(name, number, self.spans(title), anchor)
            case b.Paragraph(spans) | b.Taken(spans):
                yield self.spans(spans) + r"\par"
            case b.Calculation():
                yield from self._row(block)
            case b.Inputs(entries):
                cells = [
                    _macro(
                        "calcinput",
                        one.anchor,
                        self.spans(one.description)
                        + _macro("calcquiet", text(f" [{one.ref}]")) * bool(one.ref),
                        math(one.symbol),
                        math(one.value),
                    )
                    for one in entries
                ]
                for left, right in zip(cells[::2], [*cells[1::2], ""], strict=False):
                    yield _macro("calcinputs", left, right)
            case b.Check():
                yield from self._check(block)
            case b.Table():
                yield self._table(block)
            case b.Figure(label, anchor, caption):
                file = self.picture(anchor, image_of(block, self.report.colour, self.fonts))
                yield _macro("calcfigure", anchor, file, text(label), self.spans(caption))
            case b.Display(lines):
                yield from (_macro("calcdisplay", math(line)) for line in lines)
            case b.Verbatim(code):
                yield self._code(code) + r"\par"
            case b.Quote(blocks):
                yield rf"\begin{{quote}}{self.blocks(blocks)}\end{{quote}}"
            case b.Bullets(items, start):
                for index, item in enumerate(items):
                    mark = r"\textbullet" if start is None else f"{start + index}."
                    yield rf"\begin{{calcitem}}{{{mark}}}{self.blocks(item)}\end{{calcitem}}"
            case b.Index(entries, is_narrow=True):
                yield _macro("calcnarrowindex", f"{min(usual_term_width(block) + 1, 12):.1f}em")
                for entry in entries:
                    section = _macro("calcquiet", r"\enspace\allowbreak " + text(entry.section))
                    parts = (self.spans(entry.term), self.spans(entry.text) + section, entry.place)
                    yield _macro("calcnarrowentry", *parts, entry.anchor)
                yield r"\calcnarrowindexend"
            case b.Index(entries):
                for one in entries:
                    yield _macro(
                        "calcentry",
                        self.spans(one.term),
                        self.spans(one.text) + _macro("calcquiet", r"\quad " + text(one.section)),
                        one.place,
                        one.anchor,
                    )
            case _:
                yield r"\clearpage" if isinstance(block, b.PageBreak) else r"\calcrule"

    def _code(self, code: str) -> str:
        lines = (
            "~" * (len(one) - len(one.lstrip())) + text(one.lstrip()) for one in code.split("\n")
        )
        return _macro("calccode", r"\calcbreak{}".join(lines)) if code else ""

    def _lines(self, lines: Iterable[Node]) -> str:
        return "".join(_macro("calcline", math(line)) for line in lines)

    def _row(self, row: b.Calculation) -> Iterator[str]:
        described = self.spans(row.description)
        if row.station and described:
            described += _macro("calcstation", math(row.station))
        elif row.station:  # on the row's own line, or it would seem to be the next row's
            described = _macro("calcquiet", f"${math(row.station)}$")
        *code, last = row.code.split("\n")
        indent = f"{min(row.depth, 6) * page.INDENT:.1f}em"
        width = f"{page.reference_width(row.ref):.1f}em"
        for line in code:
            yield _bare_row(indent, self._code(line))
        first = self._code(last) + self._lines(row.lines[:_LINES_TOGETHER])
        is_beside = row.is_brief and len(row.lines) == 1 and not last and row.source
        if is_beside:
            cited = _macro("calcquiet", self.spans(row.source))
            first = _macro("calcline", math(row.lines[0]) + r"\quad" + _macro("mbox", cited))
        number = f"({row.number})" * bool(row.number)
        name = "calcinputrow" if row.style == "input" else "calcrow"
        yield _macro(name, row.anchor, described, indent, first, text(row.ref), width, number)
        yield from self._rest(row.lines, indent)
        if row.source and not is_beside:
            yield _bare_row(indent, _macro("calcquiet", self.spans(row.source)))

    def _rest(self, lines: tuple[Node, ...], indent: str) -> Iterator[str]:
        for line in lines[_LINES_TOGETHER:]:
            yield _bare_row(indent, self._lines([line]))

    def _check(self, check: b.Check) -> Iterator[str]:
        if check.hidden:
            yield _macro("calcanchor", check.anchor)
            return
        notes = r"\calcbreak{}".join(
            self.spans(one) for one in (check.description, check.remark) if one
        )
        body = self._code(check.code) + self._lines(check.lines[:_LINES_TOGETHER])
        aside = f"({say('advisory')}) " * check.advisory + check.ref
        title = text(check.title) + _macro("calcquiet", r"\quad " + text(aside))
        if check.is_brief:
            parts = (title, text(check.ratio), _badge(check), math(check.lines[0]))
            yield _macro("calcbriefcheck", check.anchor, check.number, *parts)
            return
        yield _macro(
            "calccheck",
            check.anchor,
            check.number,
            title,
            text(check.ratio),
            _badge(check),
            notes,
            body,
        )
        yield from self._rest(check.lines, "0em")

    def _table(self, table: b.Table) -> str:
        widths = [natural_width(column) + 0.8 for column in table.columns]
        room = _TABLE_WIDTH - 1.2 * len(widths)
        # The widest columns give way, as they hold phrases that can wrap.
        widest = max(widths)
        while sum(min(width, widest) for width in widths) > room:
            widest -= 0.25
        spec = "".join(
            f"{column.align[0].upper()}{{{min(width, widest):.2f}em}}"
            for column, width in zip(table.columns, widths, strict=True)
        )

        def cell(one: b.Cell) -> str:
            return (
                _macro("calcfailing", self.spans(one.spans))
                if one.failing
                else self.spans(one.spans)
            )

        heads = (_macro("calchead", self.spans(c.title), self.spans(c.unit)) for c in table.columns)
        rows = zip(*(column.cells for column in table.columns), strict=True)
        end = "\\tabularnewline*\n" if is_short(table) else "\\tabularnewline\n"
        bars = dict.fromkeys(b.barred_rows(table), r"\calcchangedrow{}")
        lines = [
            bars.get(place, "") + " & ".join(map(cell, row)) + end for place, row in enumerate(rows)
        ]
        caption = (table.anchor, text(table.label), self.spans(table.caption))
        head, note = " & ".join(heads), self.spans(table.note)
        if not table.bands:
            return _macro("calctable", *caption, spec, head, "".join(lines), note)

        def band(runs: b.Band) -> str:
            bodies = ("".join(lines[start:stop]) for start, stop in runs)
            return _macro("calcband", "".join(_macro("calcrun", spec, head, run) for run in bodies))

        return _macro("calcbands", *caption, "\n".join(map(band, table.bands)), note)

    def summary(self, checks: list[b.Check]) -> str:
        def row(check: b.Check) -> str:
            where = _macro(
                "calcquiet",
                " " + self.spans(check.where) + f" {text(say('hidden'))}" * check.hidden,
            )
            left, *rest = [*map(math, check.comparison)] or ["", r"\mbox{--}"]
            sides = f"${left}{{}}$", f"${{}}{''.join(rest)}$"
            bar = r"\llap{\rule[-2pt]{2pt}{10pt}\hspace{12pt}}" * (
                check.anchor in self.report.changed
            )
            share = f"{min(check.utilisation or 0, 1.25):.3f}"
            cells = (bar + text(check.number), text(check.title) + where, *sides, text(check.ratio))
            return _macro("calcsummaryrow", check.anchor, *cells, share, _badge(check))

        return _macro("calcsummary", "\n".join(map(row, checks))) if checks else ""


def _badge(check: b.Check) -> str:
    state = "advisory" if check.advisory else "pass" if check.passed else "fail"
    return _macro(f"calcbadge{state}", text(say("pass" if check.passed else "fail")))


def _definitions(writer: _Writer) -> Iterator[str]:
    report, cover = writer.report, writer.report.cover
    latest = cover.latest
    texts = {f"word{key}": say(key) for key in _WORDS.split()} | {
        "worddemand": say("comparison"),
        "wordlimit": "",
        "wordpageshort": say("page_short"),
        "title": cover.title,
        "project": " · ".join(filter(None, (cover.project, cover.number))),
        "client": " · ".join(filter(None, (cover.client, cover.location, cover.contract))),
        "by": latest.by,
        "checked": latest.checked or say("unchecked"),
        "approved": latest.approved,
        "date": latest.date,
        "revision": latest.id,
        "status": cover.status,
    }
    values = {name: text(value) for name, value in texts.items()} | {
        "logo": writer.picture("logo", cover.logo),
        "seal": writer.picture("seal", cover.seal),
        "sealon": cover.seal_on,
        "colour": report.colour[1:].upper(),
        "paper": f"{report.paper.lower()}paper",
    }
    return (_macro("newcommand*", rf"\calc{name}", value) for name, value in values.items())


def _front(writer: _Writer, banner: str) -> Iterator[str]:
    report = writer.report
    yield _macro("calcpart", text(say("summary"))) + banner
    if report.members:
        yield _macro("calcsubpart", text(say("summary_members")), "")
        yield writer.summary(list(report.members))
        yield _macro("calcsubpart", text(say("summary_all")), "")
    yield writer.summary([check for check in report.checks if not check.advisory])
    if advisory := [check for check in report.checks if check.advisory]:
        yield _macro("calcsubpart", text(say("advisory_checks")), text(say("advisory_note")))
        yield writer.summary(advisory)
    yield r"\calccontents" + (r"\calcsoftbreak" if report.follows_contents else r"\clearpage")


def _body(writer: _Writer) -> Iterator[str]:
    report, cover, verdict = writer.report, writer.report.cover, writer.report.verdict
    word = text(say_verdict(verdict.state))
    details = r"\calcbreak{}".join(map(text, (*verdict.details, *cover.notices)))
    banner = _macro("calcverdict", verdict.state, word, text(verdict.headline), details)
    facts = "".join(_macro("calcfact", text(name), text(value)) for name, value in cover.facts)
    revisions = "".join(
        _macro(
            "calcrevisionrow",
            *map(text, (r.id, r.date, r.description, r.by, r.checked, r.approved)),
        )
        for r in cover.revisions
    )
    if report.is_short:
        yield banner
        yield writer.summary([one for one in report.checks if one.hidden or one.number == "–"])
    else:
        yield _macro("calccover", facts, banner, revisions)
        yield from _front(writer, banner)
    for index, chapter in enumerate((*report.chapters, *report.lists)):
        if index and report.chapter_breaks and index <= len(report.chapters):
            yield r"\calcsoftbreak" if report.runs_on else r"\clearpage"
        yield writer.blocks((chapter.heading, *chapter.blocks))
    closing = [*report.statement, *((str(one.place), one.message) for one in report.warnings)]
    if report.is_short:
        sentences = (f"{name}: {value.removesuffix('.')}." for name, value in closing)
        yield r"\vfill\calcrule" + _macro("calcquiet", text(" ".join(sentences)) + r"\par")
    else:
        yield _macro("calcchapter", "", text(say("statement")), "statement")
        yield from (_macro("calcfact", text(name), text(value)) for name, value in closing)
    for appendix in report.appendices:
        file = f"report-{appendix.heading.anchor}.pdf"
        writer.files[file] = appendix.pdf
        yield r"\clearpage" + writer.blocks([appendix.heading])
        yield from (_macro("calcboundpage", file, str(n + 1)) for n in range(len(appendix.sizes)))


def write_tex(report: b.Report, fonts: tuple[Font, ...]) -> dict[str, bytes]:
    writer = _Writer(report, fonts)
    document: Any = Document(lmodern=False, page_numbers=True, textcomp=True)
    document.packages.discard(next(one for one in document.packages if "lastpage" in one.dumps()))
    preamble = [*_definitions(writer), template("tex/preamble.tex").read_text(encoding="utf-8")]
    defaults = (folder / "defaults.tex" for folder in template_folders("tex"))
    preamble += (path.read_text(encoding="utf-8") for path in defaults if path.is_file())
    document.preamble.extend(map(NoEscape, preamble))
    document.extend(NoEscape(f"{part}\n") for part in _body(writer))
    return {"report.tex": document.dumps().encode("utf-8")} | writer.files
