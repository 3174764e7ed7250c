"""The room on a page, in ems of the mathematics. templates/pdf/style.typ sets the same columns."""

from calcdoc.maths.marks.breaking import text_width

FULL_WIDTH = 49.0
MATHEMATICS = 34.0
REFERENCE = 7.0
# A reference up to this width takes one line, which later lines of its row may run under.
_LONG_REFERENCE = 10.5
DESCRIPTION = 12.0
CHECK = 40.5  # the title and the mathematics of a check on one line
INDENT = 0.9
INPUT_SYMBOL = 4.2
INPUT_VALUE = 8.8
# Tables are set smaller, so more ems fit.
TABLE = 55.0
CELL_PADDING = 1.3


def reference_width(ref: str) -> float:
    """A reference takes only the room that it needs."""
    wanted = 0.8 * text_width(ref) + 0.8 if ref else 0
    return REFERENCE if wanted > _LONG_REFERENCE else wanted


def room(ref: str, depth: int) -> float:
    return MATHEMATICS - reference_width(ref) - INDENT * min(depth, 6)


def room_below(ref: str, depth: int) -> float:
    """Lines after the first may run under a reference that takes one line."""
    return room(ref if reference_width(ref) == REFERENCE else "", depth)
