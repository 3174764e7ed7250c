"""The report's rows by the statement that made them, and what each is found to rest on."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from calcdoc.assembly.flow.origins import NOTHING, Origin, joined
from calcdoc.chapters.registry import CONTENT, STATEMENT, Registry
from calcdoc.diagnostics import Place
from calcdoc.transcript import steps as s

Row = dict[str, Any]
Where = tuple[str, str, s.Statement]  # a chapter's module, a member's mark, and a statement


@dataclass(slots=True)
class Rows:
    """`origins` has the findings, by anchor. `tables` are the data files that each line reads."""

    made: dict[Where, list[Row]] = field(default_factory=dict)
    schedules: dict[Where, list[s.Schedule]] = field(default_factory=dict)
    tables: dict[Place, list[str]] = field(default_factory=dict)
    origins: dict[str, Origin] = field(default_factory=dict)

    def note(self, row: Row, origin: Origin) -> None:
        """A row in a loop is met once for each pass, and rests on all that it met."""
        self.origins[row["anchor"]] = joined((self.origins.get(row["anchor"], NOTHING), origin))


def index_rows(registry: Registry, sheets: Sequence[s.Transcript]) -> Rows:
    rows = Rows()
    for section in ("values", "checks", "items"):
        for entries in registry.entries.get(section, {}).values():
            for row in (entry for entry in entries if entry["anchor"]):
                where = row["sheet"], row["member"] or "", row[STATEMENT]
                rows.made.setdefault(where, []).append(row)
                if is_data_file(row) and not row["member"]:
                    rows.tables.setdefault(Place.of_stored(row), []).append(row["anchor"])
    for sheet in sheets:
        for mark, schedule in schedules_in(sheet.steps):
            where = sheet.module.removeprefix("sheet "), mark, schedule.at.statement
            rows.schedules.setdefault(where, []).append(schedule)
    return rows


def schedules_in(steps: Iterable[s.Step], mark: str = "") -> Iterator[tuple[str, s.Schedule]]:
    """Each with the mark of the member that calls it, if one does."""
    for step in steps:
        if isinstance(step, s.Loop):
            yield from schedules_in(step.kept, mark)
        elif isinstance(step, s.Schedule):
            yield mark, step
            for member in step.members:
                yield from schedules_in(member.steps or (), mark_within(mark, member))


def mark_within(parent: str, member: s.Member) -> str:
    return f"{parent}/{member.mark}" if parent else member.mark


def is_data_file(row: Row) -> bool:
    return bool(row.get("input") and row["inner"])


def name_of(row: Row) -> str:
    """The name whose value it states, if it states one."""
    return str(row["name"]) if "si" in row and not is_data_file(row) else ""


def origin_of(row: Row) -> Origin:
    return Origin((row["anchor"],), contents=(row[CONTENT],))
