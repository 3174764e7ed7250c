"""Warns of a value that members import, and that rests on an input which they were meant to set."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calcdoc.assembly.flow.origins import NOTHING, Origin
from calcdoc.assembly.flow.rows import schedules_in
from calcdoc.chapters.registry import Registry
from calcdoc.diagnostics import Diagnostic, warning
from calcdoc.transcript import steps as s


def inputs_out_of_reach(
    ran: Sequence[s.Transcript], registry: Registry, origins: Mapping[str, Origin]
) -> Iterator[Diagnostic]:
    """A column sets the sheet's own input, and not one of that name in a sheet that it imports."""
    schedules = [(sheet, schedule) for sheet in ran for _, schedule in schedules_in(sheet.steps)]
    last: dict[tuple[str, str], dict[str, Any]] = {}
    for entries in registry.entries.get("values", {}).values() if schedules else ():
        last |= {(row["sheet"], row["name"]): row for row in entries if not row["member"]}
    for sheet, schedule in schedules:
        is_whole_sheet = schedule.kind == "schedule"
        runs = [sheet.steps] if is_whole_sheet else [one.steps or () for one in schedule.members]
        imports = [step for steps in runs for step in steps if isinstance(step, s.Taken)]
        taken = [last.get((step.module, name)) for step in imports for name, _, _ in step.values]
        used = {used for row in taken if row for used in origins.get(row["anchor"], NOTHING).rows}
        for (module, name), row in last.items() if used else ():
            if name in schedule.columns and row["input"] and row["anchor"] in used:
                message = f"values from {module} rest on its own {name}, and not on each member's"
                yield warning(
                    schedule.at.place, message, "work them in this sheet, or in a @formula"
                )
