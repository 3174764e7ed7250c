"""The cover, the title block, the summary, the contents and the closing statement."""

from collections.abc import Iterator, Sequence

from calcdoc.maths.marks.notation import plain_text
from calcdoc.report import blocks as b
from calcdoc.resources import say, say_verdict
from calcdoc.writers.word import markup as x
from calcdoc.writers.word import rows
from calcdoc.writers.word.text import Text

_GRID = dict.fromkeys(("top", "left", "bottom", "right", "insideH", "insideV"), (0.5, x.RULE))
_RULED = {"bottom": (0.25, x.FAINT), "insideH": (0.25, x.FAINT)}


def _words(text: Text, words: str, style: str = "CalcText", look: str = "") -> str:
    return text.paragraph(style, x.run(words, look))


def _heads(text: Text, *keys: str) -> str:
    cells = (
        x.cell(_words(text, say(key), "CalcLabel"), edges={"bottom": (0.75, x.QUIET)})
        for key in keys
    )
    return x.row(*cells, is_header=True)


def title_block(text: Text) -> str:
    cover, latest = text.report.cover, text.report.cover.latest

    def field(key: str, value: str, span: int = 1) -> str:
        label = _words(text, say(key), "CalcLabel")
        return x.cell(label, text.paragraph("CalcText", value), span=span, at="top")

    page = x.field("PAGE", "1") + x.run(f" {say('of')} ") + x.field("NUMPAGES", "1")
    facts = {"project": cover.project, "project_number": cover.number, "by": latest.by}
    facts |= {"date": latest.date, "revision": latest.id}
    more = {"client": cover.client, "location": cover.location, "approved": latest.approved}
    lines = [
        "".join(field(key, x.run(value)) for key, value in facts.items()),
        field("calculation", x.run(cover.title, x.look(bold=True)), 2)
        + field("checked", x.run(latest.checked or say("unchecked")))
        + field("page", page, 2),
    ]
    if any(more.values()) or cover.contract:
        own = (field(key, x.run(value)) for key, value in more.items())
        lines.append("".join(own) + field("contract", x.run(cover.contract), 2))
    logo = cover.logo if not text.package.is_firms else None
    if logo:
        picture = text.paragraph("CalcText", text.package.picture(logo, 54, 36), align="center")
        above, below = x.cell(picture, merge="restart"), x.cell(text.gap(), merge="continue")
        lines = [(below if index else above) + line for index, line in enumerate(lines)]
    rest = text.package.width - 180 - 62 * bool(logo)
    widths = (*[62] * bool(logo), 0.65 * rest, 0.35 * rest, 82, 56, 42)
    status = text.paragraph(
        "CalcText", x.run(cover.status, x.look(bold=True, colour=x.BAD)), align="right"
    )
    return (
        status * bool(cover.status)
        + x.table(widths, map(x.row, lines), "", **_GRID)
        + text.gap() * 3
    )


def seal(text: Text, size: float) -> str:
    image = text.report.cover.seal
    picture = text.package.picture(image, size - 8, size - 20) if image else ""
    inside = (
        _words(text, say("seal"), "CalcLabel"),
        text.paragraph("CalcText", picture, align="center"),
    )
    return (
        x.table([size], [x.row(x.cell(*inside, at="top"), height=size)], "right", **_GRID)
        + text.gap()
    )


def verdict(text: Text) -> str:
    it = text.report.verdict
    colour = {"pass": x.GOOD, "fail": x.BAD}.get(it.state, x.QUIET)
    has_failed = it.state == "fail"
    word = x.run(say_verdict(it.state), x.look(colour="FFFFFF" if has_failed else colour))
    cells = (
        x.cell(text.paragraph("CalcVerdict", word, align="center"), fill=x.BAD * has_failed),
        x.cell(
            _words(text, it.headline, "CalcVerdict"), *(_words(text, one) for one in it.details)
        ),
    )
    edges = dict.fromkeys(_GRID, (1.0, colour))
    return x.table((90, text.package.width - 90), [x.row(*cells)], "", **edges) + text.gap() * 2


def notices(text: Text) -> str:
    is_short, unchecked = text.report.is_short, say("unchecked_notice")
    own = (one for one in text.report.cover.notices if not is_short or one != unchecked)
    return "".join(_words(text, one, "Normal", x.look(bold=True)) for one in own)


def facts(text: Text, pairs: Sequence[tuple[str, str]], style: str = "CalcText") -> str:
    lines = (
        x.row(
            x.cell(_words(text, name, style, x.look(colour=x.QUIET)), at="top"),
            x.cell(_words(text, value, style), at="top"),
        )
        for name, value in pairs
    )
    return x.table((120, text.package.width - 120), lines) * bool(pairs) + text.gap() * 3


def cover(text: Text) -> Iterator[str]:
    it, width = text.report.cover, text.package.width
    if it.logo and not text.package.is_firms:
        yield text.paragraph("CalcText", text.package.picture(it.logo, 140, 45), align="right")
    kind = x.run(say("report").upper(), x.look(bold=True, colour=text.accent))
    status = x.run(f"   {it.status}" * bool(it.status), x.look(bold=True, colour=x.BAD))
    yield text.paragraph("Normal", kind, status, edges={"bottom": (1.5, text.accent)})
    yield _words(text, it.title, "Title") + facts(text, it.facts, "Normal")
    yield verdict(text) + notices(text) + text.paragraph("CalcGap", before=30)
    yield seal(text, 140) if it.seal_on != "none" else ""
    heads = _heads(text, "revision_short", "date", "description", "by", "checked", "approved")
    lines = (
        x.row(
            *(
                x.cell(_words(text, part))
                for part in (r.id, r.date, r.description, r.by, r.checked, r.approved)
            )
        )
        for r in it.revisions
    )
    yield x.table((30, 58, width - 328, 80, 80, 80), (heads, *lines), "", **_RULED) + text.gap()


def checks(text: Text, listed: Sequence[b.Check]) -> str:
    def line(it: b.Check) -> str:
        has_failed = not it.passed and not it.advisory
        look, fill = x.look(bold=has_failed), x.BAD_TINT * has_failed
        where = ", ".join(filter(None, (b.text_of(it.where), say("hidden") * it.hidden)))
        parts = (
            text.link(it.anchor, x.run(it.number, look)),
            x.run(it.title, look) + x.run(f" {where}" * bool(where), x.look(colour=x.QUIET)),
            x.run("".join(map(plain_text, it.comparison)) or "–", look),
            x.run(it.ratio or "–", look),
        )
        bar = {"left": (2.0, x.INK)} if it.anchor in text.report.changed else {}
        cells = (
            x.cell(text.paragraph("CalcText", one), fill=fill, edges={} if n else bar)
            for n, one in enumerate(parts)
        )
        page = x.cell(text.paragraph("CalcText", text.page_of(it.anchor), align="right"), fill=fill)
        return x.row(*cells, rows.badge(text, it), page)

    heads = _heads(text, "number", "check", "comparison", "utilisation", "verdict", "page")
    widths = 32, text.package.width - 310, 156, 52, 42, 28
    return x.table(widths, (heads, *map(line, listed)), "", **_RULED) + text.gap() if listed else ""


def summary(text: Text) -> Iterator[str]:
    report = text.report

    def subheading(key: str) -> str:
        return text.paragraph("Heading3", x.run(say(key)), numbering=(0, 0))

    yield verdict(text)
    if report.members:
        yield (
            subheading("summary_members") + checks(text, report.members) + subheading("summary_all")
        )
    yield checks(text, [one for one in report.checks if not one.advisory])
    if advisory := [one for one in report.checks if one.advisory]:
        yield subheading("advisory_checks") + _words(text, say("advisory_note"), "CalcNote")
        yield checks(text, advisory)


def contents(text: Text, headings: Sequence[b.Heading]) -> Iterator[str]:
    """Only Word knows its pages. It adds their numbers when it updates the field."""
    yield _words(text, say("contents"), "TOCHeading")
    for one in headings:
        opening = x.field_mark("begin", r'TOC \o "1-2" \h \z') * (one is headings[0])
        entry = text.link(one.anchor, x.run(one.number), x.TAB, x.run(b.text_of(one.title)))
        yield text.paragraph(f"TOC{one.level}", opening, entry)
    yield text.paragraph("CalcGap", x.field_mark("end"))
