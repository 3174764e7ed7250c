"""A [[schedule]]: one sheet, run for each member of a table, is a whole chapter."""

from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from calcdoc.capture.recording import substance
from calcdoc.capture.recording.freezing import freeze
from calcdoc.capture.worker.members import MemberSheet, Ran
from calcdoc.diagnostics import Place, warning
from calcdoc.project.settings import FILE, Schedule
from calcdoc.sheet import marks
from calcdoc.sheet.runs import run_each
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s


def run_schedule(sheet: MemberSheet, schedule: Schedule, folder: Path) -> tuple[Ran, str]:
    """Also gives the SHA-256 of its table's file."""
    from calcdoc.project.tables import read_columns  # which loads NumPy

    found = read_columns(folder, schedule.members, schedule.worksheet, "")
    names = marks.input_columns(found, sheet.inputs, sheet.file, Place(found.file))
    marks.require_marks(found.marks, Place(found.file))
    shown = marks.marks_to_show(schedule.show, found.marks, found.file, Place(FILE))
    if unheeded := marks.unheeded_first_column(found, sheet.inputs, sheet.file):
        sheet.warnings.append(warning(Place(found.file), *unheeded))
    rows = marks.rows_of(found, names, range(len(found.marks)))
    ranking = run_each(sheet, rows, shown)
    step = sheet.as_step(
        ranking.runs,
        "schedule",
        tuple(found.columns),
        ranking.governing,
        table=found.file,
        tabled=names,
        as_released=ranking.as_released,
    )
    is_bare = not getattr(next(iter(found.columns.values())), "unit", None)
    data = r.Data(replace(found.described(), marks=found.marks if is_bare else ()))
    values = tuple(map(freeze, found.columns.values()))
    steps: list[s.Step] = [s.Request(step.at, data, values, (None,) * len(values)), step]
    members = [(member.mark, member.substance) for member in step.members]
    return Ran(steps, [substance.of_table(found.columns, values), members]), found.digest


def lift_opening(steps: list[s.Step]) -> tuple[s.Text, list[s.Step]]:
    """Take a sheet's title out of its steps. A schedule's opening prose is printed once, on top."""
    schedule = steps[-1] if steps and isinstance(steps[-1], s.Schedule) else None
    schedule = schedule if schedule and schedule.kind == "schedule" else None
    own = list(schedule.members[schedule.governing].steps or ()) if schedule else steps
    title = next((one for one in own if isinstance(one, s.Heading) and one.level == 1), None)
    if not schedule:
        return title.text if title else s.Text(), [one for one in steps if one is not title]
    opening = list(takewhile(lambda one: one is title or isinstance(one, s.Prose | s.Taken), own))
    members = (
        replace(one, steps=one.steps and one.steps[len(opening) :]) for one in schedule.members
    )
    return title.text if title else s.Text(), [
        *(one for one in opening if one is not title),
        *steps[:-1],
        replace(schedule, members=tuple(members)),
    ]
