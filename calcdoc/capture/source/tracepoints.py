"""The places in a sheet that report to the recorder."""

from __future__ import annotations

import ast
from dataclasses import dataclass, field
from typing import Any

from calcdoc.capture.source.comments import Note
from calcdoc.capture.source.syntax import OneLine
from calcdoc.capture.source.text import Source
from calcdoc.diagnostics import Place


@dataclass(slots=True)
class Tracepoint:
    """A statement, or a check's comparison.

    A probe's key is the id() of its node in `expression`, which is never changed.
    `loops` counts the loops around it, and `depth` the branches within the nearest of them.
    """

    kind: str
    place: Place
    source: Source
    node: Any = None
    text: str = ""
    note: Note = field(default_factory=Note)
    depth: int = 0
    loops: int = 0
    level: int = 0
    expression: ast.expr | None = None
    keys: list[int] = field(default_factory=list)
    names: dict[str, bool] = field(default_factory=dict)  # name -> whether its content is needed
    callees: set[str] = field(default_factory=set)
    stores: tuple[str, ...] = ()
    reads: tuple[str, ...] = ()
    variables: tuple[str, ...] = ()
    tree: Any = None
    last: int = 0  # its last line, if that is not its first
    body: tuple[ast.stmt, ...] = ()  # a loop's statements, as they were written
    function: OneLine | None = None

    @property
    def lines(self) -> range:
        last = self.last or self.place.line + self.text.count("\n")
        return range(self.place.line, last + 1)
