"""Every kind of request: those that a sheet makes, and those that the capture adds."""

from dataclasses import dataclass

from calcdoc.sheet.requests import (
    Citation,
    Data,
    Exhibit,
    Image,
    Panels,
    Plot,
    Request,
    Sketch,
    Solution,
    Station,
    Strip,
    Table,
)
from calcdoc.transcript.values import Value

__all__ = [
    "Crosscheck", "Data", "Exhibit", "Frame", "Image", "Latex", "OwnUnit", "Panels", "Plot",
    "Printed", "Request", "Sketch", "Solution", "Station", "Strip", "Table",
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Crosscheck(Request):
    """Its values are the result and the independent figure."""

    citation: Citation
    tolerance: Value | None
    expected: Value | None


@dataclass(frozen=True, slots=True)
class OwnUnit(Request):
    """A project makes a unit, which is its one value."""


@dataclass(frozen=True, slots=True)
class Printed(Request):
    """What a notebook prints."""

    text: str
    is_cut: bool = False


@dataclass(frozen=True, slots=True)
class Latex(Request):
    """SymPy's mathematics. One that `is_symbol` is a name for an unknown, and needs no row."""

    latex: str
    is_symbol: bool = False
    name: str = ""


@dataclass(frozen=True, slots=True)
class Frame(Request):
    """A data frame, or the first and last of its `count` rows. A missing value is None."""

    titles: tuple[str, ...]
    columns: tuple[tuple[Value | None, ...], ...]
    count: int
    caption: str = ""
    name: str = ""
    is_listed: bool = True
