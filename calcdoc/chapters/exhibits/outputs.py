"""A notebook's outputs: what it printed, SymPy's mathematics, and data frames."""

import re
from contextlib import suppress
from textwrap import dedent

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.columns import series_column, text_column, value_spans
from calcdoc.chapters.exhibits.numbered import numbered_table
from calcdoc.diagnostics import CalcError
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.latex_parsing import from_latex
from calcdoc.maths.marks.symbols import GREEK, is_letter, symbol
from calcdoc.project.notebooks.markup import without_pictures
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Value, gathered

_RULE = re.compile(r"(?m)^\s*([-=*#_~─═])\1{3,}\s*$\n?|\x1b\[[\d;]*m")
_WIDEST_COLUMNS = 110


def _latest(builder: ChapterBuilder) -> object:
    """What the notebook has just shown, if no other row has come since."""
    output = builder.page.output
    return output[0] if output and builder.blocks and output[1] is builder.blocks[-1] else None


def add_printed(builder: ChapterBuilder, printed: r.Printed) -> None:
    """Set off by a rule, as these are the notebook's own words, which nothing has checked."""
    text = f"{printed.text}\n{say('output_cut')}" if printed.is_cut else printed.text
    if isinstance(before := _latest(builder), str):
        text = before + text
        builder.blocks.pop()
    parts = re.split(
        r"\n\s*\n", _RULE.sub("", without_pictures(text)).replace("\r", "\n").expandtabs()
    )
    if blocks := tuple(_passage(dedent(part).strip("\n")) for part in parts if part.strip()):
        builder.blocks.append(b.Quote(blocks))
        builder.page.output = text, builder.blocks[-1]


def _passage(text: str) -> b.Block:
    lines = text.split("\n")
    is_aligned = sum(bool(re.search(r"\S {3,}\S", line)) for line in lines) > 1
    if is_aligned and max(map(len, lines)) <= _WIDEST_COLUMNS:
        return b.Verbatim(text)
    spans = [span for line in lines for span in (b.LINE_BREAK, b.Span(" ".join(line.split())))]
    return b.Paragraph(tuple(spans[1:]))


def add_latex(builder: ChapterBuilder, step: s.Request, shown: r.Latex) -> None:
    at, name, latex = step.at, shown.name, shown.latex
    builder.names.own.pop((name, ()), None)
    if _latest(builder) == (name, latex):
        return
    try:
        result = from_latex(latex)
    except CalcError as error:
        builder.warn(at, error.message, "it is printed as LaTeX")
        result = n.Word(latex)
    steps, code, room = [result], at.source, page.room(at.ref, builder.depth + at.depth)
    if written := step.expressions[0]:
        with suppress(UndrawableError):
            steps.insert(0, Layout(builder.names).node(written))
    is_equation = any(
        getattr(one, "role", "") == "relation" for one in getattr(result, "items", ())
    )
    if not name:
        lines = breaking.fit(result, room)
    elif is_equation:
        lines = breaking.fit(n.row(symbol(name), n.COLON, n.WIDE, result), room)
    else:
        lines = breaking.chain(symbol(name), steps, room)
    builder.registry.proofs["unevaluated"] += 1
    builder.add_row(at, lines, code=code)
    builder.page.output = (name, latex), builder.blocks[-1]


def add_frame(builder: ChapterBuilder, at: s.Context, frame: r.Frame) -> None:
    name, titles, cells, count = frame.name, frame.titles, frame.columns, frame.count
    builder.names.own.pop((name, ()), None)
    if not frame.is_listed or not count or not titles:
        size = n.Word(say("frame_size", count=count))
        builder.add_row(at, [n.Styled("aside", size)], code=at.source)
        return
    if _latest(builder) == (titles, cells):
        return
    caption = builder.spans(at.description, at) or (b.Span(frame.caption or _in_words(name)),)
    if left_out := count - len(cells[0]):
        caption += (b.Span(f" ({say('frame_cut', count=left_out)})"),)
    columns = [_column(builder, *pair) for pair in zip(titles, cells, strict=True)]
    builder.blocks.extend(numbered_table(builder, caption, columns))
    builder.page.output = (titles, cells), builder.blocks[-1]


def _in_words(name: str) -> str:
    words = [word for word in name.split("_") if word and word != "df"]
    return " ".join(words).capitalize() if all(len(word) > 2 for word in words) else name


def _column(builder: ChapterBuilder, title: str, values: tuple[Value | None, ...]) -> b.Column:
    system = builder.registry.system
    heading: b.Spans = (b.Span(title),)
    if title.isidentifier() and (is_letter(head := title.partition("_")[0]) or head in GREEK):
        heading = (b.Span(math=symbol(title)),)
    if series := gathered(list(values)):
        return series_column(builder.names.fresh("", series), heading, {}, system)
    cells = [value_spans(value, system) for value in values]
    are_numbers = all(isinstance(one, Amount | None) for one in values)
    return text_column(heading, cells, "right" if are_numbers else None)
