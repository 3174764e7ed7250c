"""Where in a data file a value was read."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Origin:
    """Where a value was read. `table` identifies the file's content, and `file` is for the reader.

    A whole column has no `row`, and a whole row no `column`. A row that was one of several to
    meet a condition has its `place` among them, and their `count`.
    """

    table: str
    file: str
    column: str = ""
    row: str = ""
    digits: tuple[str, ...] = ()
    place: int = 0
    count: int = 0
    number: int = 0  # in the file, where other rows have the same name
    order: tuple[tuple[str, bool], ...] = ()  # each column it was sorted by, and whether rising


@dataclass(frozen=True, slots=True)
class Use:
    """`is_lookup` tells that these rows were picked out."""

    table: str
    column: str
    rows: tuple[int, ...]
    is_lookup: bool
