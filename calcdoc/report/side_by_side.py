"""Decides which tables and lists are set side by side on paper, and where they are cut."""

import math
from collections import Counter
from dataclasses import replace
from itertools import pairwise

from calcdoc.maths.marks import page
from calcdoc.maths.marks.notation import is_tall
from calcdoc.report import blocks as b
from calcdoc.report.widths import natural_width

_GAP = 2.0  # ems between two runs of a table
_MOST_ABREAST = 3
# Rows in a run. A band stays on one page, so a taller one would leave a larger gap before it.
_SHORTEST_RUN, _LONGEST_RUN = 6, 22
_MOST_IN_ONE_COLUMN = 60  # entries of all lists together: about a page


def bands_of(table: b.Table) -> tuple[b.Band, ...]:
    """Cuts a long, narrow table into runs of about one length. Any other table has no bands."""
    count = len(table.columns[0].cells)
    abreast = _runs_abreast(table, count)
    if abreast == 1:
        return ()
    runs = abreast * math.ceil(count / (abreast * _LONGEST_RUN))
    length = math.ceil(count / runs)
    cuts = list(pairwise([*range(0, count, length), count]))
    return tuple(tuple(cuts[start : start + abreast]) for start in range(0, len(cuts), abreast))


def _runs_abreast(table: b.Table, count: int) -> int:
    by_length = min((count - 1) // (_SHORTEST_RUN - 1), _MOST_ABREAST)
    if by_length < 2 or _has_tall_rows(table):
        return 1
    width = sum(natural_width(column) + page.CELL_PADDING for column in table.columns)
    return max(min(by_length, int((page.TABLE + _GAP) / (width + _GAP))), 1)


def _has_tall_rows(table: b.Table) -> bool:
    spans = (span for column in table.columns for cell in column.cells for span in cell.spans)
    return any(is_tall(span.math) if span.math else span.text == "\n" for span in spans)


def with_lists_in_columns(report: b.Report) -> b.Report:
    """Lists that fill more than a page run in two columns."""
    indices = [
        block for part in report.lists for block in part.blocks if isinstance(block, b.Index)
    ]
    if sum(len(index.entries) for index in indices) <= _MOST_IN_ONE_COLUMN:
        return report
    sections = {entry.section for index in indices for entry in index.entries}
    uses = Counter(map(_last_heading, sections))

    def shortened(entry: b.Entry) -> b.Entry:
        """A column has little room, so a chapter is named only to tell its section from another."""
        heading = _last_heading(entry.section)
        return replace(entry, section=heading) if uses[heading] == 1 else entry

    def narrowed(block: b.Block) -> b.Block:
        if not isinstance(block, b.Index):
            return block
        return replace(block, entries=tuple(map(shortened, block.entries)), is_narrow=True)

    lists = (replace(part, blocks=tuple(map(narrowed, part.blocks))) for part in report.lists)
    return replace(report, lists=tuple(lists))


def _last_heading(section: str) -> str:
    return section.rpartition(b.UNDER)[2]
