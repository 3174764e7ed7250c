"""The report, ready to be written in any format."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from calcdoc.diagnostics import Diagnostic
from calcdoc.maths.marks.notation import Node, is_tall, plain_text
from calcdoc.project.settings import Revision
from calcdoc.sheet.margins import Margin


@dataclass(frozen=True, slots=True)
class Span:
    """A run of text, or `math`, or a cross-reference to the document's `targets[target]`."""

    text: str = ""
    bold: bool = False
    italic: bool = False
    code: bool = False
    struck: bool = False
    url: str = ""
    math: Node | None = None
    target: str = ""


Spans = tuple[Span, ...]
LINE_BREAK = Span("\n")
UNDER = " › "  # between a heading and what stands under it


def text_of(spans: Spans) -> str:
    return "".join(plain_text(span.math) if span.math else span.text for span in spans)


@dataclass(frozen=True, slots=True)
class Heading:
    level: int
    number: str
    title: Spans
    anchor: str


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A `remark` is calcdoc's own, about the rows around it."""

    spans: Spans
    remark: bool = False


@dataclass(frozen=True, slots=True)
class Bullets:
    """`start` is the first number of a numbered list."""

    items: tuple[tuple[Block, ...], ...]
    start: int | None


@dataclass(frozen=True, slots=True)
class Quote:
    blocks: tuple[Block, ...]


@dataclass(frozen=True, slots=True)
class Verbatim:
    text: str


@dataclass(frozen=True, slots=True)
class Rule:
    pass


@dataclass(frozen=True, slots=True)
class Display:
    """Mathematics that the prose sets on lines of its own."""

    lines: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Calculation:
    """A row of the calculation: description, code or mathematics, reference and number.

    A `lead` opens a group of rows, and stays on the page of the next one. `source` names the
    table that its value was read from, beside it if the row `is_brief`.
    """

    description: Spans = ()
    lines: tuple[Node, ...] = ()
    ref: str = ""
    number: str = ""
    anchor: str = ""
    depth: int = 0
    code: str = ""
    station: Node | None = None
    source: Spans = ()
    style: Literal["result", "input", "lead"] = "result"
    is_brief: bool = False
    is_test: bool = False


@dataclass(frozen=True, slots=True)
class Taken:
    """Values from another sheet. Each is mathematics, with its derivation as its target.

    A chapter's run of them is then joined into the `description` of one, as running text.
    """

    description: Spans
    values: Spans
    ref: str
    chapter: int


@dataclass(frozen=True, slots=True)
class Input:
    description: Spans
    symbol: Node
    value: Node
    ref: str
    anchor: str


@dataclass(frozen=True, slots=True)
class Inputs:
    """A run of short inputs, set two to a line."""

    entries: tuple[Input, ...]


@dataclass(frozen=True, slots=True)
class Check:
    """`where` names its station or its pass of a loop. A hidden one is only in the summary.

    `comparison` is the one that decides it, as it was written: a side, a relation and a side.
    One that `is_brief` takes one line, of which its title takes `title_width` ems.
    """

    number: str
    anchor: str
    title: str
    passed: bool
    advisory: bool
    hidden: bool
    utilisation: float | None
    ratio: str
    demand: Node | None
    limit: Node | None
    where: Spans
    ref: str
    description: Spans = ()
    code: str = ""
    lines: tuple[Node, ...] = ()
    remark: Spans = ()
    member: str = ""
    comparison: tuple[Node, ...] = ()
    is_brief: bool = False
    title_width: float = 0
    margin: Margin | None = None


@dataclass(frozen=True, slots=True)
class Cell:
    spans: Spans
    failing: bool = False


@dataclass(frozen=True, slots=True)
class Column:
    """A column that `wraps` holds phrases, which may run over several lines.

    One of a series has `telling` rows, which are printed even if the table is shortened. One that
    `is_attached` tells of the column before it, and stays with that if the table is split.
    """

    title: Spans
    unit: Spans
    align: Literal["left", "right", "center"]
    cells: tuple[Cell, ...]
    wraps: bool = False
    telling: frozenset[int] | None = None
    is_attached: bool = False


# Runs of a table that stand side by side: each is its first row, and the row after its last.
Band = tuple[tuple[int, int], ...]


@dataclass(frozen=True, slots=True)
class Table:
    """A table too wide for the page is several, each with the first column again.

    One of series has the key of their `axis`, and the `places` of its own rows on that.
    One that `is_folded` has no number: the HTML keeps it closed, and paper only names it.
    On paper a long, narrow one is set in `bands`, one below another. No page parts a band.
    """

    label: str
    anchor: str
    caption: Spans
    columns: tuple[Column, ...]
    note: Spans = ()
    places: tuple[int, ...] = ()
    axis: str = ""
    row_anchors: tuple[str, ...] = ()  # in a table of members
    changed_rows: tuple[int, ...] = ()  # since an earlier revision
    is_folded: bool = False
    bands: tuple[Band, ...] = ()


@dataclass(frozen=True, slots=True)
class PointLabel:
    """Words beside the point at this `index` of a curve: its case's name, or its value."""

    index: int
    text: Spans


@dataclass(frozen=True, slots=True)
class Curve:
    """It runs over the plot's `x`, unless it has its own. One that `is_points` has no line."""

    label: Spans
    values: tuple[float, ...]
    is_limit: bool
    x: tuple[float, ...] = ()
    is_points: bool = False
    point_labels: tuple[PointLabel, ...] = ()


@dataclass(frozen=True, slots=True)
class Plot:
    x_label: Spans
    y_label: Spans
    x: tuple[float, ...]
    curves: tuple[Curve, ...]


Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Stroke:
    """A path of a drawing, in points with y upwards. The writer gives each `pen` its look."""

    points: tuple[Point, ...]
    pen: str
    radius: float = 0  # then each point is a circle


@dataclass(frozen=True, slots=True)
class Note:
    """`shift` is the share of its own width and height by which it is moved from its place."""

    at: Point
    text: Spans
    shift: Point


@dataclass(frozen=True, slots=True)
class Drawing:
    strokes: tuple[Stroke, ...]
    notes: tuple[Note, ...]


@dataclass(frozen=True, slots=True)
class Panel:
    """A part of a figure, `width` points wide. Its `mark`, such as (a), stands below it."""

    image: bytes | Drawing
    width: float
    mark: str


@dataclass(frozen=True, slots=True)
class Panels:
    """Set side by side, so many `across` each row."""

    panels: tuple[Panel, ...]
    across: int
    gap: float


@dataclass(frozen=True, slots=True)
class Figure:
    """The last `added_spans` of its caption are calcdoc's own words, and not the sheet's."""

    label: str
    anchor: str
    caption: Spans
    image: bytes | Plot | Drawing | Panels
    added_spans: int = 0


@dataclass(frozen=True, slots=True)
class Entry:
    """A line of an index. It links to `anchor`, whose page stands in for an empty `place`."""

    term: Spans
    text: Spans
    place: str
    anchor: str
    section: str = ""


@dataclass(frozen=True, slots=True)
class Index:
    """One that `is_narrow` runs in two columns, on paper."""

    entries: tuple[Entry, ...]
    is_narrow: bool = False


@dataclass(frozen=True, slots=True)
class PageBreak:
    """One that `is_soft` is passed over where the page has much room left."""

    is_soft: bool = False


Block = (
    Heading | Paragraph | Bullets | Quote | Verbatim | Rule | Display | Calculation | Inputs
    | Taken | Check | Table | Figure | Index | PageBreak
)  # fmt: skip


def barred_rows(table: Table) -> frozenset[int]:
    """Those with a bar of their own. If all have changed, the table's bar says so."""
    is_part = len(table.changed_rows) < len(table.columns[0].cells)
    return frozenset(table.changed_rows if is_part else ())


def tall_rows(table: Table) -> frozenset[int]:
    """Those with a fraction or the like. Their other cells are centred, to be level with it."""
    return frozenset(
        row
        for column in table.columns
        for row, cell in enumerate(column.cells)
        for span in cell.spans
        if span.math and is_tall(span.math)
    )


def is_same_fold(block: Block | None, other: Block | None) -> bool:
    """Whether both are folded tables with one caption, as the pieces of a wide one are."""
    if not isinstance(block, Table) or not isinstance(other, Table):
        return False
    return block.is_folded and other.is_folded and block.caption == other.caption


def rows_of(block: Block) -> tuple[Block | Input, ...]:
    """A band of inputs has a row for each; any other block is one row."""
    return block.entries if isinstance(block, Inputs) else (block,)


@dataclass(frozen=True, slots=True)
class Chapter:
    """`handles` are the ids that the HTML gives to the blocks without an anchor, in their order."""

    heading: Heading
    file: str
    blocks: tuple[Block, ...]
    checked: str = ""
    handles: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Target:
    label: str
    anchor: str


@dataclass(frozen=True, slots=True)
class Verdict:
    state: Literal["pass", "fail", "none"]
    headline: str
    details: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Appendix:
    """Another PDF, with the width and height of each of its pages."""

    heading: Heading
    file: str
    pdf: bytes
    sizes: tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Cover:
    """`facts` are the cover's lines, each a name and a text. `status` marks every page."""

    title: str
    project: str
    number: str
    client: str
    location: str
    contract: str
    facts: tuple[tuple[str, str], ...]
    status: str
    notices: tuple[str, ...]
    revisions: tuple[Revision, ...]
    latest: Revision
    logo: bytes | None
    seal: bytes | None
    seal_on: str


@dataclass(frozen=True, slots=True)
class Report:
    """`lists` are the generated parts. `statement` holds the closing facts, as the cover does."""

    cover: Cover
    paper: str
    colour: str
    chapter_breaks: bool
    verdict: Verdict
    checks: tuple[Check, ...]
    chapters: tuple[Chapter, ...]
    lists: tuple[Chapter, ...]
    appendices: tuple[Appendix, ...]
    targets: dict[str, Target]
    statement: tuple[tuple[str, str], ...]
    warnings: tuple[Diagnostic, ...]
    telling: frozenset[tuple[str, int]] = frozenset()  # rows that such a table keeps, by axis
    table_rows: int = 0  # the length beyond which a table is shortened on paper, if any
    runs_on: bool = False  # whether a chapter's break is soft
    follows_contents: bool = False  # whether the first chapter's is, too
    is_short: bool = False  # then it has no cover, contents or lists
    members: tuple[Check, ...] = ()  # for a long summary: the governing check of each
    trace: dict[str, dict[str, Any]] = field(default_factory=dict)
    items: dict[str, dict[str, Any]] = field(default_factory=dict)  # the trace of all other blocks
    review: dict[str, Any] = field(default_factory=dict)  # its threads, and a tally of its ticks
    changed: frozenset[str] = frozenset()  # the marks of the blocks that get a change bar


def all_blocks(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Quote):
            yield from all_blocks(block.blocks)
        elif isinstance(block, Bullets):
            yield from all_blocks(inner for item in block.items for inner in item)
