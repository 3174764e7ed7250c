"""A run as releases 0.1 and 0.2 saw it, cut down to what reached a fingerprint."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.diagnostics import Place
from calcdoc.transcript.steps import Named, Text
from calcdoc.transcript.values import Value


@dataclass(frozen=True, slots=True)
class Form:
    """A drawn expression: the names that it reads, and its formulas. It may be one `whole` call."""

    reads: Named = ()
    index_reads: Named = ()
    calls: tuple[Call, ...] = ()
    whole: Call | None = None


@dataclass(frozen=True, slots=True)
class Call:
    """Of a formula. Its `compound` arguments were worked on rows of their own."""

    name: str
    parameters: Named
    notes: Notes
    value: Value
    compound: tuple[tuple[str, Value, Form], ...] = ()


@dataclass(frozen=True, slots=True)
class Assigned:
    """With no `name`, a bare expression or a return. `is_part` tells of an item or attribute."""

    name: str
    is_part: bool
    value: Value
    form: Form
    hidden: bool
    depth: int = 0


@dataclass(frozen=True, slots=True)
class Tested:
    form: Form


@dataclass(frozen=True, slots=True)
class Code:
    left: Named
    touched: Named
    hidden: bool


@dataclass(frozen=True, slots=True)
class Taken:
    module: str
    values: tuple[tuple[str, str, Value], ...]


@dataclass(frozen=True, slots=True)
class Words:
    """Prose, or with a `level` a heading."""

    place: Place
    text: Text
    hidden: bool
    level: int = 0


@dataclass(frozen=True, slots=True)
class Outside:
    """A data file, an image or a notebook's output. `earlier` is what release 0.1 took instead."""

    name: str
    content: object
    earlier: object = None
    forgets: str = ""  # a name that now holds what is no value


@dataclass(frozen=True, slots=True)
class Check:
    title: str
    passed: bool
    utilisation: float | None
    is_signed: bool


@dataclass(frozen=True, slots=True)
class Crosscheck:
    """The record names it, unless it has a `symbol` of its own. A blank one is its `value`'s."""

    place: Place
    value: Value
    symbol: str | None


@dataclass(frozen=True, slots=True)
class Loop:
    variables: Named
    notes: Notes
    kept: Notes
    end: Code


@dataclass(frozen=True, slots=True)
class Member:
    mark: str
    is_worked: bool
    notes: Notes


@dataclass(frozen=True, slots=True)
class Members:
    """`given` are the inputs that the call wrote as formulas; one `is_series` if each differs."""

    members: tuple[Member, ...]
    governing: int
    given: tuple[tuple[str, Form, bool], ...] = ()


@dataclass(frozen=True, slots=True)
class Either:
    """What release 0.1 made of a statement, and what release 0.2 did."""

    first: Notes
    second: Notes


@dataclass(frozen=True, slots=True)
class Aside:
    """These are signed for, but the lines after them do not know their values."""

    notes: Notes


@dataclass(frozen=True, slots=True)
class Unsigned:
    """The lines after these know their values, but only their checks are signed for."""

    notes: Notes


@dataclass(frozen=True, slots=True)
class Other:
    """A row that adds nothing, but ends the opening of a [[schedule]]."""


Note = (
    Call | Assigned | Tested | Code | Taken | Words | Outside | Check | Crosscheck | Loop | Members
    | Either | Aside | Unsigned | Other
)  # fmt: skip
Notes = tuple[Note, ...]
