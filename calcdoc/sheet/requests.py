"""What a sheet can ask the report for. The values to show travel beside each request."""

from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.project.data_files import DataFile


class Request:
    """The base of all kinds, here and in `transcript.requests`."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Exhibit(Request):
    """It is numbered, and prose can refer to it by its `name`."""

    caption: str
    name: str


@dataclass(frozen=True, slots=True)
class Table(Exhibit):
    """One that `is_folded` takes no number, and only the HTML holds it."""

    labels: tuple[str, ...]
    is_folded: bool = False


@dataclass(frozen=True, slots=True)
class Plot(Exhibit):
    """Its values are the x, so many `curves`, and then the limits.

    An argument whose position is among the `pairs` gives two values: its own x, and its curve.
    """

    labels: tuple[str, ...]
    curves: int
    points: bool
    pairs: tuple[int, ...] = ()
    peaks: bool = False


@dataclass(frozen=True, slots=True)
class Image(Exhibit):
    image: bytes
    is_file: bool


class Mark(NamedTuple):
    """Its points are in metres, and its `values` are places among the sketch's."""

    kind: str
    points: tuple[tuple[float, float], ...]
    style: str
    text: str
    values: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Sketch(Exhibit):
    marks: tuple[Mark, ...]
    stretch: float


class Panel(NamedTuple):
    """A part of a figure, which takes so many of the figure's values."""

    picture: Image | Sketch
    value_count: int


class Width(NamedTuple):
    """In metres, or as a share of the text's width."""

    size: float
    is_share: bool


@dataclass(frozen=True, slots=True)
class Panels(Exhibit):
    """Pictures side by side, or one that is given a width."""

    panels: tuple[Panel, ...]
    width: Width | None


@dataclass(frozen=True, slots=True)
class Station(Request):
    """Of `show_at`: a position, and which of its value's axes that is on."""

    position: int
    axis: int


@dataclass(frozen=True, slots=True)
class Data(Request):
    """Its values are the file's columns."""

    source: DataFile


@dataclass(frozen=True, slots=True)
class Strip(Request):
    """Of `per_run`."""


@dataclass(frozen=True, slots=True)
class Solution(Request):
    """Its values are the root, the residual, both bounds, and what the function must equal."""

    target: str = ""
    unknown: str = ""


@dataclass(frozen=True, slots=True)
class Citation:
    """Where an independent figure comes from, and the digits that were typed."""

    source: str
    note: str
    published_digits: tuple[str, ...]
    expected_digits: tuple[str, ...]
