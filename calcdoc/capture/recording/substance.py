"""What a run came to, whatever is drawn of it: the parts of a sign-off's digest."""

import ast
from collections.abc import Iterable, Mapping
from typing import Any

from calcdoc.capture.recording.events import CheckRun
from calcdoc.capture.recording.freezing import freeze
from calcdoc.capture.source.syntax import walk
from calcdoc.sheet.data import DataTable, Row, columns_of
from calcdoc.transcript.digests import content_of, digest_of
from calcdoc.transcript.values import Value


def of_check(run: CheckRun) -> str:
    """Its verdict at each station, and both sides of each comparison."""
    sides = []
    if run.event and run.event.point.expression:
        for node in walk(run.event.point.expression):
            operands = (node.left, *node.comparators) if isinstance(node, ast.Compare) else ()
            sides += [content_of(run.event.seen.get(id(side)), False) for side in operands]
    return digest_of(run.passed, run.advisory, content_of(run.outcome), sides)


def of_table(labels: Iterable[str], columns: Iterable[Value]) -> str:
    """Its cells as they were read, so that saving a workbook again is no change."""
    return digest_of([*labels], [*map(content_of, columns)])


def of_results(names: Iterable[str], namespace: Mapping[str, Any]) -> list[Any]:
    """The numbers that these names ended with. A text may only spell one, in the report's units."""
    found = ((name, content_of(freeze(namespace.get(name)), False)) for name in sorted(names))
    return [(name, content) for name, content in found if content is not None]


def of_taken(thing: Any) -> Any:
    """A value of another sheet. A table counts whole, as any of its rows may be looked up."""
    if isinstance(thing, DataTable | Row):
        found, rows = columns_of(thing)
        return of_table(found.sound(), map(freeze, found.sound().values())), rows
    return content_of(freeze(thing))
