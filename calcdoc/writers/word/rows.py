"""Working, inputs and checks, as tables without rules."""

from collections.abc import Iterator, Sequence

from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.report import blocks as b
from calcdoc.report.record import mark_of
from calcdoc.resources import say
from calcdoc.writers.word import markup as x
from calcdoc.writers.word import omml
from calcdoc.writers.word.text import Text

# An em of mathematics, in points. LibreOffice sets it this large whatever the document says.
_EM = 12.0
_DESCRIPTION, _REFERENCE, _NUMBER = 104.0, 62.0, 36.0
_BAR = {"left": (2.0, x.INK)}


def _lines(
    text: Text, lines: Sequence[n.Node], depth: int, keep: bool, shift: float = 0
) -> list[str]:
    return [
        text.paragraph(
            "CalcEquation",
            omml.displayed(line),
            indent=shift + 10.5 * (blank + page.INDENT * min(depth, 6)),
            keep=keep,
        )
        for blank, line in map(omml.unindented, lines)
    ]


def _width(lines: Sequence[n.Node], depth: int = 0) -> float:
    return _EM * (max(map(breaking.width, lines), default=0) + page.INDENT * min(depth, 6)) + 6


def working(text: Text, rows: Sequence[b.Calculation], leads_on: bool) -> str:
    """With `leads_on`, its last row stays with the check that follows."""
    middle = text.package.width - _DESCRIPTION - _REFERENCE - _NUMBER
    parts = (
        part
        for row in rows
        for part in _row(text, row, middle, row.style == "lead" or (leads_on and row is rows[-1]))
    )
    return x.table((_DESCRIPTION, middle, _REFERENCE, _NUMBER), parts) + text.gap(leads_on)


def _row(text: Text, row: b.Calculation, middle: float, keep: bool) -> Iterator[str]:
    """A line that is too wide to stand beside its description goes below it."""
    needed = _width(row.lines, row.depth)
    is_wide = needed > middle + _REFERENCE * (not row.ref)
    fill = x.TINT if row.style == "input" else ""
    bar = _BAR if mark_of(row) in text.report.changed else {}
    station = (
        [text.paragraph("CalcNote", omml.inline(row.station), keep=keep or is_wide)]
        if row.station
        else []
    )
    words = text.spans(row.description)
    described = [text.paragraph("CalcText", words, keep=keep or is_wide)] * bool(
        words or not station
    ) + station
    indent = 10.5 * page.INDENT * min(row.depth, 6)
    body = [text.paragraph("CalcText", text.code(row.code), indent=indent)] * bool(row.code)
    shift = max(min(_DESCRIPTION, _DESCRIPTION + middle + _REFERENCE - needed), 0) * is_wide
    body += _lines(text, row.lines, row.depth, keep, shift)
    body += [text.paragraph("CalcNote", text.spans(row.source), indent=indent)] * bool(row.source)
    body = body or [text.gap()]
    label = text.numbered("Equation", f"({row.number})" * bool(row.number), row.anchor)
    number = x.cell(text.paragraph("CalcNote", label, align="right"), fill=fill)
    ref = text.paragraph("CalcNote", x.run(row.ref), align="right")
    is_long = len(row.lines) + row.code.count("\n") > 12
    if not is_wide:
        cells = [
            x.cell(*body, span=1 if row.ref else 2, fill=fill),
            x.cell(ref, fill=fill) * bool(row.ref),
        ]
        yield x.row(x.cell(*described, fill=fill, edges=bar), *cells, number, may_split=is_long)
        return
    if words or station or row.ref:
        yield x.row(
            x.cell(*described, span=2, fill=fill, edges=bar), x.cell(ref, span=2, fill=fill)
        )
    yield x.row(x.cell(*body, span=3, fill=fill, edges=bar), number, may_split=is_long)


def inputs(text: Text, band: b.Inputs) -> str:
    half = text.package.width / 2
    stated = [n.row(one.symbol, n.EQUALS, one.value) for one in band.entries]
    value = min(max(_width(stated), 0.45 * half), 0.75 * half)

    def cells(entry: b.Input, line: n.Node) -> str:
        ref = x.run(f" [{entry.ref}]" * bool(entry.ref), x.look(colour=x.QUIET))
        words = text.bookmark(entry.anchor, text.spans(entry.description), ref)
        bar = _BAR if mark_of(entry) in text.report.changed else {}
        described = x.cell(text.paragraph("CalcText", words), fill=x.TINT, edges=bar)
        return described + x.cell(*_lines(text, [line], 0, False), fill=x.TINT)

    each = [*map(cells, band.entries, stated), x.cell(text.gap(), span=2)]
    rows = (x.row(*pair) for pair in zip(each[::2], each[1::2], strict=False))
    return x.table((half - value, value) * 2, rows) + text.gap()


def badge(text: Text, check: b.Check, fill: str = "") -> str:
    """A failure is dark where a pass is light, so that it shows in black and white too."""
    has_failed = not check.passed and not check.advisory
    colour = x.QUIET if check.advisory else "FFFFFF" if has_failed else x.GOOD
    word = x.run(say("pass" if check.passed else "fail"), x.look(bold=True, colour=colour))
    return x.cell(
        text.paragraph("CalcText", word, align="center"), fill=x.BAD if has_failed else fill
    )


def check(text: Text, it: b.Check) -> str:
    if it.hidden:
        return text.paragraph(
            "CalcGap",
            text.bookmark(it.anchor, x.run(it.number, x.element("rPr", x.element("vanish")))),
        )
    has_failed = not it.passed and not it.advisory
    fill = x.BAD_TINT if has_failed else ""
    label = text.numbered(
        "Check", f"{say('check')} {it.number}", it.anchor, x.look(bold=True, colour=text.accent)
    )
    aside = f" ({say('advisory')})" * it.advisory + f"  {it.ref}" * bool(it.ref)
    title = label, x.run(f"  {it.title}", x.look(bold=True)), x.run(aside, x.look(colour=x.QUIET))
    ratio = (
        x.run(f"{say('utilisation')} ", x.look(colour=x.QUIET)),
        x.run(it.ratio, x.look(bold=True)),
    )
    head = x.row(
        x.cell(text.paragraph("CalcEquation", *title, keep=True), span=2, fill=fill),
        x.cell(text.paragraph("CalcText", *ratio * bool(it.ratio), align="right"), fill=fill),
        badge(text, it),
    )
    notes = [
        text.paragraph("CalcNote", text.spans(one)) for one in (it.description, it.remark) if one
    ]
    body = [text.paragraph("CalcText", text.code(it.code))] * bool(it.code) + _lines(
        text, it.lines, 0, False
    )
    if _width(it.lines) > text.package.width - _DESCRIPTION or not body:
        below = x.cell(*[*body, *notes] or [text.gap()], span=4, fill=fill)
    else:
        below = x.cell(*notes or [text.gap()], fill=fill) + x.cell(*body, span=3, fill=fill)
    colour = x.QUIET if it.advisory else x.BAD if has_failed else x.GOOD
    edges = dict.fromkeys(("top", "bottom", "right"), (0.5, colour if has_failed else x.RULE))
    edges["left"] = (4.5, x.INK) if it.anchor in text.report.changed else (2, colour)
    widths = _DESCRIPTION, text.package.width - _DESCRIPTION - 132, 90, 42
    return (
        x.table(widths, (head, x.row(below, may_split=len(it.lines) > 7)), "", **edges) + text.gap()
    )
