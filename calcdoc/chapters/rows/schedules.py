"""A member schedule: every member's utilisations, then the working of those that are shown."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace

from calcdoc.chapters.builder import ChapterBuilder, WorkedMember
from calcdoc.chapters.exhibits.columns import split_table, text_column
from calcdoc.chapters.exhibits.crosschecks import Comparison, compare_figures
from calcdoc.chapters.items import enter_members
from calcdoc.chapters.rows.checks import add_unworked_check, cell_of_check
from calcdoc.chapters.rows.derivations import AddSteps
from calcdoc.chapters.sections import Sections
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.names import Names
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s

_MOST_NAMED = 20


@dataclass(frozen=True, slots=True)
class Writing:
    """What a member's working is written with."""

    add_steps: AddSteps
    sections: Sections
    comparisons: list[Comparison]


def add_schedule(builder: ChapterBuilder, schedule: s.Schedule, writing: Writing) -> None:
    shared = dict(builder.names.own)

    def add_worked(member: s.Member) -> None:
        builder.names.own.clear()
        builder.names.own.update(shared)
        worked = replace(builder, member=WorkedMember(schedule, member))
        writing.add_steps(worked, _worked(schedule, member))

    add_each(builder, schedule, writing, add_worked)


def add_each(
    builder: ChapterBuilder,
    schedule: s.Schedule,
    writing: Writing,
    add_worked: Callable[[s.Member], None],
) -> None:
    """The table of utilisations, then the members that are worked, the governing one first."""
    start, differing, comparisons = len(builder.blocks), set(), writing.comparisons
    registry = builder.registry
    number, anchor = registry.number(builder.chapter, "table")
    label = registry.name("schedule", builder.chapter, "table", number, anchor).label
    governing = schedule.members[schedule.governing]
    others = (member for member in schedule.members if member is not governing)
    for member in (governing, *others):
        before = len(comparisons)
        with registry.for_member(member.mark, member is governing):
            if member.steps is None:
                if schedule.kind != "schedule":
                    registry.name_member(
                        builder.chapter, "table", number, anchor, schedule.at.place
                    )
                _add_unworked(builder, member, anchor, comparisons)
            else:
                add_worked(member)
        if any(row.outcome == "differs" for row in comparisons[before:]):
            differing.add(member.mark)
    caption, note = (b.Span(say("member_utilisations")),), (b.Span(say("marked_failing")),)
    columns = tuple(_utilisations(builder, schedule, differing))
    has_gaps = any(b.text_of(cell.spans) == "–" for one in columns[1:-1] for cell in one.cells)
    gaps = [b.Paragraph((b.Span(say("member_gaps")),), remark=True)] * has_gaps
    table = b.Table(label, anchor, caption, columns, note)
    first, *continued = split_table(table)
    rows = tuple(f"{anchor}-row-{place}" for place in range(1, len(schedule.members) + 1))
    builder.blocks[start:start] = [replace(first, row_anchors=rows), *continued, *gaps]
    enter_members(builder, schedule, table, rows)
    _warn_of_unchecked(builder, schedule)


def _add_unworked(
    builder: ChapterBuilder, member: s.Member, anchor: str, comparisons: list[Comparison]
) -> None:
    """Its crosschecks all count, and those that do not agree are listed."""
    for check in member.checks:
        add_unworked_check(builder, check, anchor)
    for step in member.requests:
        if isinstance(step.asked, r.Crosscheck):
            named = (row.symbol for row in comparisons if row.place == step.at.place)
            symbol = next(named, n.Word(str(step.at.place)))
            bare = replace(builder, names=Names(builder.registry.system))
            rows = compare_figures(bare, step, step.asked, symbol)
            comparisons += (replace(row, is_listed=row.outcome != "agrees") for row in rows)
        elif isinstance(step.asked, r.Data):
            builder.registry.diagnostics += step.asked.source.warnings


def _warn_of_unchecked(builder: ChapterBuilder, schedule: s.Schedule) -> None:
    marks = [one.mark for one in schedule.members if all(check.advisory for check in one.checks)]
    if marks and len(marks) < len(schedule.members):
        listed = ", ".join(marks[:_MOST_NAMED] + ["…"] * (len(marks) > _MOST_NAMED))
        hint = "give every branch of the sheet a check, if only one that fails"
        builder.warn(schedule.at, f"no check is made of the member {listed}", hint)


def _worked(schedule: s.Schedule, member: s.Member) -> list[s.Step]:
    governing = schedule.members[schedule.governing]
    title = say("governing_member" if member is governing else "member", mark=s.FILL + "0" + s.FILL)
    heading = s.Heading(schedule.at, 2, s.Text(title, (("", member.mark),)))
    demoted = (
        replace(one, level=3) if isinstance(one, s.Heading) else one for one in member.steps or ()
    )
    return [heading, *demoted]


def _utilisations(
    builder: ChapterBuilder, schedule: s.Schedule, differing: set[str]
) -> list[b.Column]:
    rows = [_by_title(member) for member in schedule.members]
    marks: list[b.Spans] = [
        (b.Span(member.mark, bold=bool(member.steps)),) for member in schedule.members
    ]
    columns = [text_column((b.Span(say("member_column")),), marks, "left")]
    keys = dict.fromkeys(key for row in rows for key in row)
    repeated = {title for title, _, turn in keys if turn > 1}
    for key in keys:
        title, advisory, turn = key
        notes = [f"{say('number')} {turn}"] if title in repeated else []
        notes += [say("advisory")] if advisory else []
        under_title = (b.Span(", ".join(notes)),) if notes else ()
        cells = tuple(cell_of_check(builder, row.get(key)) for row in rows)
        columns.append(b.Column((b.Span(title),), under_title, "right", cells))
    verdicts = []
    for member in schedule.members:
        counted = [check.passed for check in member.checks if not check.advisory]
        counted += [False] * (member.mark in differing)
        word = say("pass" if all(counted) else "fail") if counted else "–"
        verdicts.append(b.Cell((b.Span(word),), not all(counted)))
    columns.append(b.Column((b.Span(say("verdict")),), (), "left", tuple(verdicts)))
    return columns


def _by_title(member: s.Member) -> dict[tuple[str, bool, int], s.Check]:
    """A title that one member uses twice has two columns."""
    counts: Counter[str] = Counter()
    checks = {}
    for check in member.checks:
        title = check.title or check.at.source
        counts[title] += 1
        checks[title, check.advisory, counts[title]] = check
    return checks
