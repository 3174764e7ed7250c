"""The place in a chapter that is being written."""

from dataclasses import dataclass, field, replace
from typing import Any

from calcdoc.axes.axis import Axis
from calcdoc.chapters.inline import Inliner
from calcdoc.chapters.page import Page
from calcdoc.chapters.registry import Defined, Registry
from calcdoc.chapters.working_stations import WorkingStations
from calcdoc.diagnostics import Place, warning
from calcdoc.maths.marks.notation import Node
from calcdoc.maths.naming.along import series_parts
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.report import blocks as b
from calcdoc.transcript.expressions import Expression
from calcdoc.transcript.steps import Context, Member, Schedule, Step, Text
from calcdoc.transcript.values import axes_of
from calcdoc.units.labels import Label


@dataclass(slots=True)
class SheetSoFar:
    """What one run of a sheet has said. Each member that a sheet calls has its own."""

    repeated_titles: frozenset[str] = frozenset()  # of checks
    stations: WorkingStations = field(default_factory=WorkingStations)
    symbols: dict[Node, str] = field(default_factory=dict)
    indices: set[Node] = field(default_factory=set)  # the computed ones that have been stated
    axis_ids: dict[Axis, str] = field(default_factory=dict)  # of those in the record
    tested_in: dict[int, dict[object, Label]] = field(default_factory=dict)  # at each depth


@dataclass(frozen=True, slots=True)
class WorkedMember:
    """The member whose steps are being written. One of a [[schedule]] has no `caller`."""

    schedule: Schedule
    run: Member
    caller: "ChapterBuilder | None" = None
    is_repeat: bool = False  # whether an earlier member has printed this same sheet
    stated: set[str] = field(default_factory=set)  # the given inputs that have had their row


@dataclass(frozen=True, slots=True)
class ChapterBuilder:
    """A loop, a formula or a member writes through a copy that says where it stands.

    What changes as rows are written belongs to the `registry`, the `page`, the `sheet` and `names`.
    """

    registry: Registry
    chapter: int
    module: str
    names: Names
    page: Page = field(default_factory=Page)
    sheet: SheetSoFar = field(default_factory=SheetSoFar)
    member: WorkedMember | None = None
    step: Step | None = None  # the sheet's own step that is in hand, even inside a formula
    depth: int = 0
    in_loop: bool = False
    formula: str = ""  # the one whose working this is
    called_at: Place | None = None
    worked_at: tuple[int, int] | None = None  # one station, of so many, for all of a formula
    is_reworked: bool = False

    @property
    def blocks(self) -> list[b.Block]:
        return self.page.blocks

    @property
    def module_run(self) -> str:
        """The module whose steps these are."""
        return self.member.schedule.module if self.member and self.member.caller else self.module

    def place(self, at: Context) -> Place:
        return self.called_at or at.place

    def inliner(self, text: Text | str, at: Context) -> Inliner:
        text = Text(text) if isinstance(text, str) else text
        return Inliner(text, self.place(at), self.chapter, self.names, self.registry)

    def spans(self, text: Text | str, at: Context) -> b.Spans:
        return self.inliner(text, at).spans()

    def warn(self, at: Context, message: str, hint: str = "") -> None:
        self.registry.diagnostics.append(warning(self.place(at), message, hint))

    def add_row(self, at: Context, lines: list[Node], **fields: Any) -> None:
        """A row with the description, reference and depth of its line, unless `fields` differ."""
        usual: dict[str, Any] = {"description": self.spans(at.description, at), "ref": at.ref}
        depth = self.depth + at.depth
        self.blocks.append(b.Calculation(lines=tuple(lines), depth=depth, **usual | fields))

    def enter(self, section: str, entry: dict[str, Any]) -> None:
        if not self.is_reworked:
            self.registry.enter(section, self.chapter, entry)

    def list_symbol(self, at: Context, symbol: Node, number: str, anchor: str) -> None:
        """Put a result in the list of symbols, if it has an equation number."""
        if number:
            described = self.spans(at.description, at)
            self.registry.defined.append(Defined(self.chapter, symbol, described, anchor, number))

    def station(self, made: Definition, expression: Expression) -> int | None:
        """Where this line is worked. None unless it follows a series station by station."""
        if not made.axes:
            return None
        counts = {axes_of(part.value)[-1].count for part in series_parts(expression)}
        if made.axes[-1].count not in counts and not made.axes[0].crosses:
            return None
        return self.sheet.stations.pick(made, self.registry.series, self.worked_at)

    def await_table(self, series: Definition, at: Context | None = None) -> None:
        """Unless a table of the sheet's shows it, one is added before the next heading."""
        self.page.untabled.append((series, self.spans(at.description, at) if at else ()))

    def indented(self, by: int, **changes: Any) -> "ChapterBuilder":
        return replace(self, depth=self.depth + by, **changes)


def undescribed(at: Context) -> Context:
    return replace(at, description=Text(), ref="")
