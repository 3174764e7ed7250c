"""How much room text and tables take, in ems."""

from calcdoc.maths.marks.breaking import text_width, width
from calcdoc.report import blocks as b

POINTS_PER_METRE = 72 / 0.0254
_MARGINS = 0.035  # metres, left and right together
_REFERENCE = 5.0  # a cross-reference, whose label is not yet known
_USUAL_SHARE = 0.9
_SHORT_TERM = 4.2  # as most symbols are


def spans_width(spans: b.Spans) -> float:
    return sum(
        width(span.math) if span.math else _REFERENCE if span.target else text_width(span.text)
        for span in spans
    )


def natural_width(column: b.Column) -> float:
    return max(map(spans_width, (column.title, column.unit, *(c.spans for c in column.cells))))


def is_short(table: b.Table) -> bool:
    """A short table stays on one page."""
    return len(table.columns[0].cells) <= (5 if any(one.wraps for one in table.columns) else 8)


def usual_term_width(index: b.Index) -> float:
    """Nearly all its terms fit in this. In a narrow list, the others push their own text along."""
    widths = sorted(spans_width(entry.term) for entry in index.entries)
    return max(widths[int(_USUAL_SHARE * len(widths))], min(widths[-1], _SHORT_TERM))


def text_width_of(paper: str) -> float:
    """The width of the text on a page, in points."""
    return ((0.2159 if paper == "Letter" else 0.210) - _MARGINS) * POINTS_PER_METRE
