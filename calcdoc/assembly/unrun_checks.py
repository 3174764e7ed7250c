"""Checks that were written and never ran. Each is listed, and warns unless the page explains it."""

import ast
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calcdoc.assembly.audit import Audit
from calcdoc.capture.source.reach import sheltered_checks
from calcdoc.capture.source.syntax import parsed
from calcdoc.diagnostics import Diagnostic, Place, warning
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.steps import Assignment, Check, Transcript, WrittenCheck, all_steps
from calcdoc.transcript.values import members_of


def unrun_checks(
    ran: Sequence[Transcript], sources: Mapping[str, str], helpers: Sequence[str], audit: Audit
) -> tuple[list[str], list[Diagnostic]]:
    """Their names for the closing statement, and the warnings."""
    run = {place for one in ran for place in one.account.checks_run}

    def has_run(check: WrittenCheck) -> bool:
        places = [(check.file, line, None) for line in check.lines]
        return not run.isdisjoint([*places, (check.file, check.lines.start, check.column)])

    written = list(dict.fromkeys(check for one in ran for check in one.account.checks_written))
    unrun = sorted((one for one in written if not has_run(one)), key=lambda c: c.lines.start)
    if not unrun:
        return [], []
    made = {(one.file, one.lines.start) for one in written if has_run(one)}
    trees = {one.file: parsed(sources[one.file]) for one in ran}
    live, skipped = _names_used(trees, audit)
    listed, warnings = [], []
    for check in unrun:
        place = Place(check.file, check.lines.start)
        is_spare = check.file in helpers and check.function and check.function not in live
        is_explained = (
            (place.file, place.line) in audit.untaken
            or (check.function in skipped and check.function not in live)
            or _is_alternative(trees[place.file], place, made)
        )
        if sheltered_checks(trees[place.file]).get(place.line):
            message = f'the check "{check.title}" never ran, as it runs only if it holds'
            warnings.append(warning(place, message, "check below the loop"))
        elif not is_explained and not (is_spare and any(file == place.file for file, _ in made)):
            hint = "call its function, or put it in an if that the report shows, or remove it"
            warnings.append(warning(place, f'the check "{check.title}" never ran', hint))
        key = "unrun_in_branch" if is_explained else "unrun"
        listed.append(say(key, title=check.title, place=place))
    return listed, warnings


def unheeded_failures(
    ran: Sequence[Transcript], read: set[tuple[str, str]]
) -> Iterator[Diagnostic]:
    """A comparison that came out false, and whose outcome nothing reads."""
    for sheet in ran:
        modules = {one.file: one.module for one in sheet.member_sheets}
        for step in all_steps(sheet.steps):
            if isinstance(step, Assignment) and False in (members_of(step.value) or [step.value]):
                name = step.target.name if step.target else ""
                is_read = (
                    modules.get(step.at.place.file, sheet.module.removeprefix("sheet ")),
                    name,
                ) in read
                is_worked = isinstance(step.expression, e.Call) or (
                    name and isinstance(step.expression, e.Comparison | e.Logic)
                )
                if is_worked and not is_read and not _has_check(sheet, step):
                    hint = 'to make it count, write check(..., "Title")'
                    yield warning(step.at.place, "this is false, but is not a check", hint)


def _has_check(sheet: Transcript, step: Assignment) -> bool:
    checks = (one for one in all_steps(sheet.steps) if isinstance(one, Check))
    return any(one.at.statement == step.at.statement for one in checks)


def _names_used(trees: Mapping[str, ast.Module], audit: Audit) -> tuple[set[str], set[str]]:
    """The names that code which may have run refers to, and those that skipped branches do."""
    live: set[str] = set()
    skipped: set[str] = set()
    imported: set[str] = set()
    inside: dict[str, list[tuple[str, bool]]] = {}
    for file, tree in trees.items():
        for statement in tree.body:
            uses = [(name, (file, line) in audit.untaken) for name, line in _uses(statement)]
            if hasattr(statement, "name"):
                inside.setdefault(statement.name, []).extend(uses)
            elif isinstance(statement, ast.ImportFrom):
                imported |= {alias.name for alias in statement.names}
            else:
                for name, is_skipped in uses:
                    (skipped if is_skipped else live).add(name)
    for names in (live, skipped):
        waiting = list(names)
        while waiting:
            for name, is_skipped in inside.get(waiting.pop(), ()):
                if is_skipped:
                    skipped.add(name)
                elif name not in names:
                    names.add(name)
                    waiting.append(name)
    return live | (imported - skipped), skipped


def _uses(statement: ast.stmt) -> Iterator[tuple[str, int]]:
    for node in ast.walk(statement):
        if isinstance(node, ast.Name | ast.Attribute):
            yield node.id if isinstance(node, ast.Name) else node.attr, node.lineno


def _is_alternative(tree: ast.Module, place: Place, made: set[tuple[str, int]]) -> bool:
    """Whether its branch made no check, and another of the same `if` or `match` did."""

    def has_check(lines: range) -> bool:
        return any((place.file, line) in made for line in lines)

    for node in ast.walk(tree):
        bodies: list[Any] = [node.body, node.orelse] if isinstance(node, ast.If) else []
        bodies += [case.body for case in node.cases] if isinstance(node, ast.Match) else []
        branches = [range(body[0].lineno, body[-1].end_lineno + 1) for body in bodies if body]
        own = [lines for lines in branches if place.line in lines]
        if own and not has_check(own[0]) and any(map(has_check, branches)):
            return True
    return False
