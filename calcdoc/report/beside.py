"""On paper, a narrow sketch stands beside the short rows above it, where that saves room."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks import page
from calcdoc.maths.marks.breaking import width
from calcdoc.report import blocks as b
from calcdoc.report.widths import spans_width

# In points, as the templates set them.
_MATH, _WORDS, _CAPTION, _NUMBER, _GAP = 10.0, 8.8, 9.0, 32.0, 8.0
_INPUT_LINE, _LINE, _TALL_LINE, _CAPTION_LINE, _FIGURE_SPACE = 16.5, 17.0, 29.0, 12.0, 18.0
_EQUALS, _PADDING = 13.0, 12.0
_NARROWEST_ROWS = 230.0
_LEAST_SHARE = 0.6  # of the figure's height that the rows must fill
_LEAST_SAVING = 40.0
_Row = b.Inputs | b.Calculation


@dataclass(frozen=True, slots=True)
class InputColumn:
    """The widths of its parts, in points."""

    words: float
    symbol: float
    value: float

    @property
    def width(self) -> float:
        return self.words + self.symbol + self.value


@dataclass(frozen=True, slots=True)
class Beside:
    """So many `rows` above a figure go to its left, in this `width`.

    Their descriptions take the width of `words`, and their inputs are set in these `columns`.
    """

    rows: int
    width: float
    words: float
    columns: tuple[InputColumn, ...]


def figures_beside(
    blocks: Sequence[b.Block], text_width: float, size_of: Callable[[b.Figure], b.Point]
) -> Iterator[tuple[int, Beside]]:
    """The place of each such figure among the blocks, and how its rows are set."""
    for place, figure in enumerate(blocks):
        if not isinstance(figure, b.Figure) or not isinstance(figure.image, b.Drawing | b.Panels):
            continue
        figure_width, height = size_of(figure)
        room = text_width - max(figure_width, text_width / 4) - _GAP
        caption = (spans_width(figure.caption) + 6) * _CAPTION / (text_width - room - _GAP)
        if room >= _NARROWEST_ROWS and caption <= 3:
            height += math.ceil(caption) * _CAPTION_LINE
            if beside := _best(blocks, place, room, height):
                yield place, beside


def _best(blocks: Sequence[b.Block], place: int, room: float, height: float) -> Beside | None:
    rows: list[_Row] = []
    best, most = None, _LEAST_SAVING
    for index in reversed(range(place)):
        row = blocks[index]
        if not (isinstance(row, b.Inputs) or (isinstance(row, b.Calculation) and _is_plain(row))):
            break
        rows.append(row)
        beside = _fitted(rows, room)
        if not beside:
            break
        narrow = _height(rows, len(beside.columns))
        if narrow > 2.5 * height:  # the two are never parted, so they would leave a gap on a page
            break
        saving = _height(rows, 2) + height + _FIGURE_SPACE - max(narrow, height)
        if narrow >= _LEAST_SHARE * height and saving > most:
            best, most = beside, saving
    return best


def _is_plain(row: b.Calculation) -> bool:
    has_extras = row.code or row.depth or row.source or row.station or row.is_test
    return not has_extras and row.style != "lead" and bool(row.lines)


def _fitted(rows: Sequence[_Row], room: float) -> Beside | None:
    """None if any of them would have to be set smaller, or its description broken."""
    lines = [row for row in rows if isinstance(row, b.Calculation)]
    words = max((spans_width(row.description) * _WORDS for row in lines), default=0)
    workings = (max(map(width, row.lines)) + page.reference_width(row.ref) for row in lines)
    room_for_words = room - _GAP - max(workings, default=0) * _MATH - _NUMBER
    if words > room_for_words:
        return None
    bands = [row.entries for row in rows if isinstance(row, b.Inputs)]
    for across in (2, 1):
        columns = [
            _column([entry for band in bands for entry in band[start::across]])
            for start in range(across)
        ]
        spare = room + _PADDING - sum(column.width + _PADDING for column in columns)
        if spare >= 0:
            wider = tuple(_widened(column, spare / across) for column in columns)
            in_line = min(wider[0].words - _PADDING, room_for_words)
            return Beside(len(rows), room, max(words, in_line), wider)
    return None


def _widened(column: InputColumn, by: float) -> InputColumn:
    """Its symbols stay near their words, as they do in a row of the full width."""
    more = min(by, max(page.DESCRIPTION * _MATH - column.words, 0))
    return InputColumn(column.words + more, column.symbol, column.value + by - more)


def _column(entries: Sequence[b.Input]) -> InputColumn:
    def widest(measure: Callable[[b.Input], float]) -> float:
        return max(map(measure, entries), default=0)

    def words(entry: b.Input) -> float:
        ref = (b.Span(f" [{entry.ref}]"),) if entry.ref else ()
        return spans_width((*entry.description, *ref)) * _WORDS

    return InputColumn(
        widest(words),
        widest(lambda entry: width(entry.symbol)) * _MATH + 2,
        widest(lambda entry: width(entry.value)) * _MATH + _EQUALS,
    )


def _height(rows: Sequence[_Row], across: int) -> float:
    return sum(
        math.ceil(len(row.entries) / across) * _INPUT_LINE + _GAP
        if isinstance(row, b.Inputs)
        else sum(_TALL_LINE if n.is_tall(line) else _LINE for line in row.lines)
        for row in rows
    )
