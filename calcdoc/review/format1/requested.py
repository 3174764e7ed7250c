"""Notes for the checks, members and exhibits that a statement asked for."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from calcdoc.capture.recording.events import Asked, CheckRun, Event
from calcdoc.capture.source.checks import names_of_check
from calcdoc.capture.source.syntax import dotted, parsed
from calcdoc.capture.transcribing.parsing import parse
from calcdoc.capture.transcribing.said import is_marked, said
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.marks.notation import plain_text
from calcdoc.maths.marks.symbols import with_angles_as_released
from calcdoc.maths.naming.names import Names
from calcdoc.maths.working.utilisation import ratio_of
from calcdoc.review.format1 import notes as n
from calcdoc.review.format1.exhibits import note_of
from calcdoc.review.format1.grammar import EarlierBuilder, was_signed_as_drawn
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s


def requested(event: Event, modules: Mapping[str, str]) -> Iterator[n.Note]:
    for run, step in zip(event.said, said(event, (), modules), strict=True):
        if isinstance(run, CheckRun) and isinstance(step, s.Check):
            ratio = ratio_of(step.condition, step.outcome, step.passed) if _was_rated(run) else None
            ratio = None if step.is_code else ratio
            yield n.Check(step.title or step.at.source, step.passed, ratio, not is_marked(run))
        elif isinstance(run, Asked) and isinstance(run.request, r.Crosscheck):
            yield n.Crosscheck(run.place, run.values[0], _symbol(event, step, modules))
        else:
            yield note_of(step)


@lru_cache(maxsize=64)
def _names_of_check(text: str) -> dict[str, bool]:
    return names_of_check(parsed(text))


def _was_rated(run: CheckRun) -> bool:
    """Release 0.1 gave no utilisation to a check that it could not draw, or knew by an alias."""
    point = run.event.point if run.event else None
    if not run.event or not point or not point.expression:
        return False
    is_sure = _names_of_check(point.source.text).get(dotted(point.node.func), False)
    return is_sure and was_signed_as_drawn(run.event, [point.expression])


def _symbol(event: Event, step: s.Step, modules: Mapping[str, str]) -> str | None:
    """That of a crosscheck's result, where it was not what the record now calls it."""
    call = event.point.expression
    if not isinstance(step, s.Request) or not step.expressions[0] or not isinstance(call, ast.Call):
        return None
    named = [word.value for word in call.keywords if word.arg == "value"]
    result, without_files = (*named, *call.args)[0], replace(event, beside={})
    if not was_signed_as_drawn(without_files, [result]):
        return ""
    parts = e.walk(step.expressions[0])
    if not any(getattr(part, "origin", None) or isinstance(part, e.Selected) for part in parts):
        return None
    written = EarlierBuilder(without_files, modules).maybe(parse(result))
    return plain_text(with_angles_as_released(Layout(Names("SI")).node(written))) if written else ""
