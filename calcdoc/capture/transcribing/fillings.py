"""A loop that fills a dictionary says what a dictionary comprehension does."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import replace

from calcdoc import limits
from calcdoc.capture.recording.events import Event, LoopRun, context_of
from calcdoc.capture.recording.scopes import filled_name
from calcdoc.capture.source.syntax import walk
from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder
from calcdoc.capture.transcribing.parsing import NotMathematicsError, tree_of
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Column, Items


def dictionaries_of(loop: s.Loop, run: LoopRun, modules: Mapping[str, str]) -> list[s.Assignment]:
    """One for each that was empty before, and that one line gave all its values."""
    nodes = walk(run.opening.point.node) if run.filled else ()
    bound = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    by_name: dict[str, list[Event]] = {}
    for event in run.filled:
        by_name.setdefault(filled_name(event.point.node), []).append(event)
    found = []
    for name, events in by_name.items():
        value = (run.touched | run.left).get(name)
        if name in bound or not isinstance(value, Items) or not _gave_all(events, value):
            continue
        builders = (
            ExpressionBuilder(event, modules).within(event, bound, False) for event in events
        )
        try:
            terms = tuple(builder.build(tree_of(builder.event.point)) for builder in builders)
        except NotMathematicsError:
            continue
        at = replace(context_of(events[0]), depth=loop.at.depth)
        clauses = tuple(_clauses_around(loop, at.statement))
        listing = e.Listing(terms, value.keys, None, clauses)
        found.append(s.Assignment(at, e.Variable(name, value), listing, value))
    return found


def _gave_all(events: list[Event], dictionary: Items) -> bool:
    point = events[0].point
    if not dictionary.keys or "?" in dictionary.keys or len(events) > limits.TERMS_RECORDED:
        return False
    if point.kind != "calculation" or any(event.point is not point for event in events):
        return False
    stored = tuple(event.seen.get(id(point.expression)) for event in events)
    are_numbers = all(isinstance(value, Amount | Column) for value in stored)
    return are_numbers and stored == dictionary.members


def _clauses_around(loop: s.Loop, statement: s.Statement) -> Iterator[e.Clause]:
    yield from loop.clauses or ()
    for step in loop.steps:
        is_around = isinstance(step, s.Loop) and any(
            inner.at.statement == statement for inner in s.all_steps(step.steps)
        )
        if is_around and isinstance(step, s.Loop):
            yield from _clauses_around(step, statement)


def loops_that_only_fill(loop: s.Loop, filled: list[s.Assignment]) -> list[s.Loop]:
    """It and those inside it, if the dictionaries say all that they do. Otherwise none."""
    statements = {step.at.statement for step in filled}
    loops = []
    for step in s.all_steps([loop]):
        if isinstance(step, s.Loop):
            has_comment = step.at.description.template or step.at.ref
            if not step.clauses or step.others or has_comment or step.at.hidden:
                return []
            loops.append(step)
        elif step.at.statement not in statements or not _is_plain_line(step):
            return []
    return loops if filled else []


def _is_plain_line(step: s.Step) -> bool:
    """The working of a formula that it calls would be lost."""
    if not isinstance(step, s.Assignment):
        return isinstance(step, s.Code)
    return not any(getattr(part, "derivation", None) for part in e.walk(step.expression))


def without_fillings(loop: s.Loop, filled: list[s.Assignment]) -> s.Loop:
    """Without the lines, and the values, that the dictionaries after it will show."""
    if not filled:
        return loop
    statements = {step.at.statement for step in filled}
    names = {step.target.name for step in filled if step.target}
    steps = tuple(
        without_fillings(step, filled) if isinstance(step, s.Loop) else step
        for step in loop.steps
        if not (step.at.statement in statements and _is_plain_line(step))
    )
    touched = tuple(pair for pair in loop.touched if pair[0] not in names)
    return replace(loop, steps=steps, touched=touched)
