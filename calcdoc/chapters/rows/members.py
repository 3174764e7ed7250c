"""The section of each member that a sheet calls for."""

from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder, WorkedMember
from calcdoc.chapters.exhibits.automatic import add_untabled
from calcdoc.chapters.exhibits.columns import math_span, series_column, text_column, value_spans
from calcdoc.chapters.exhibits.numbered import numbered_table
from calcdoc.chapters.page import Provenance
from calcdoc.chapters.rows.checks import cell_of_check
from calcdoc.chapters.rows.schedules import (
    Writing,
    add_each,
)
from calcdoc.maths.marks.symbols import symbol
from calcdoc.maths.naming.along import axes_along
from calcdoc.maths.naming.lookalikes import distinct_symbols
from calcdoc.maths.naming.names import Names
from calcdoc.maths.working.utilisation import ratio_of
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Value, gathered, length_of

_MOST_IN_CELL = 6


def add_members(builder: ChapterBuilder, step: s.Schedule, writing: Writing) -> None:
    add_untabled(builder)
    title = builder.spans(step.title, step.at) or (b.Span(step.module.replace("_", " ")),)
    if step.kind != "members":
        with builder.registry.for_member(step.members[0].mark):
            if step.members[0].steps is not None:
                _add_member(builder, step, step.members[0], title, writing)
        return
    _warn_if_not_shared_out(builder, step)
    with writing.sections.below(builder, title):
        _add_comment(builder, step.at)
        _add_inputs(builder, step)

        def add_worked(member: s.Member) -> None:
            key = "governing_member" if member is step.members[step.governing] else "member"
            _add_member(builder, step, member, (b.Span(say(key, mark=member.mark)),), writing)

        add_each(builder, step, writing, add_worked)


def _warn_if_not_shared_out(builder: ChapterBuilder, step: s.Schedule) -> None:
    """The page names a comprehension's values by their marks, but the call cannot know those."""
    marks, given = {member.mark for member in step.members}, dict(step.members[0].inputs)
    for name, written in step.written:
        value = given.get(name, "")
        axes = axes_along(written, value, builder.names) if length_of(value) else ()
        if len(axes) == 1 and marks <= set(axes[0].names) and not axes[0].crosses:
            builder.warn(
                step.at,
                f"each member is given all {axes[0].count} values of {name}, and not its own",
                "work it out from whole columns, as in maximum(1.4 * g, 1.2 * g + 1.6 * q)",
            )


def _add_comment(builder: ChapterBuilder, at: s.Context) -> None:
    spans = (*builder.spans(at.description, at), *[b.Span(f" [{at.ref}]")] * bool(at.ref))
    if spans:
        builder.blocks.append(b.Paragraph(spans))


def _add_inputs(builder: ChapterBuilder, step: s.Schedule) -> None:
    """Those that differ between members, where some are not worked and no table has them."""
    dictionary = builder.names.get(step.dictionary)
    is_tabled = dictionary and dictionary.anchor.startswith("table")
    if is_tabled or all(member.steps is not None for member in step.members):
        return
    rows, system = [dict(member.inputs) for member in step.members], builder.registry.system
    for_all = {*step.tabled, *dict(step.written)}
    marks: list[b.Spans] = [(b.Span(member.mark),) for member in step.members]
    columns = [text_column((b.Span(say("member_column")),), marks, "left")]
    for name in (name for name in step.columns if name not in for_all):
        values = [row.get(name) for row in rows]
        if all(value == values[0] for value in values):
            continue
        heading = math_span(symbol(name))
        typed = (value for value in values if isinstance(value, Amount) and value.stated)
        if len({value.unit for value in typed}) < 2 and (series := gathered(values)):
            columns.append(series_column(builder.names.fresh("", series), heading, {}, system))
        else:
            cells = [_input_cell(value, system) for value in values]
            columns.append(text_column(heading, cells, "right"))
    if columns[1:]:
        builder.blocks.extend(numbered_table(builder, (b.Span(say("member_inputs")),), columns))


def _input_cell(value: Value | None, system: str) -> b.Spans:
    if (count := length_of(value) or 0) > _MOST_IN_CELL:
        return (b.Span(say("values_count", count=count)),)
    return value_spans(value, system)


def _add_member(
    builder: ChapterBuilder, step: s.Schedule, member: s.Member, title: b.Spans, writing: Writing
) -> None:
    registry, outer, steps = builder.registry, builder.names, member.steps or ()
    names = Names(registry.system, outer.sheets, outer.ties, units=outer.units, tables={})
    names.stations = outer.stations
    names.symbols, outer.members[member.mark] = distinct_symbols(steps), names
    is_repeat = step.module in registry.written_sheets or bool(
        builder.member and builder.member.is_repeat
    )
    worked = WorkedMember(step, member, builder, is_repeat)
    inner = ChapterBuilder(
        registry, builder.chapter, builder.module, names, builder.page, member=worked
    )
    registry.written_sheets.add(step.module)
    is_alone = step.kind != "members"
    heading = (b.Span(f"{registry.member}: "), *title) if is_alone else title
    start = len(builder.blocks)
    with writing.sections.below(builder, heading) as opened:
        registry.name_member(
            builder.chapter, "section", opened.number, opened.anchor, step.at.place
        )
        if is_alone:
            _add_comment(builder, step.at)
        if step.tried:
            _add_trials(builder, step)
        builder.page.attribute(start, Provenance(step, registry.member))
        writing.add_steps(inner, steps)


def _worst(checks: tuple[s.Check, ...]) -> s.Check:
    def severity(check: s.Check) -> tuple[bool, float]:
        return not check.passed, ratio_of(check.condition, check.outcome, check.passed) or 0

    return max((one for one in checks if not one.advisory), key=severity)


def _add_trials(builder: ChapterBuilder, step: s.Schedule) -> None:
    """The candidates that were rejected, each with the check that governs it."""
    name, system = step.columns[-1], builder.registry.system
    value, checks = step.tried[step.adopted]
    has_passed = _worst(checks).passed
    rejected = step.tried[: -1 if has_passed else None]
    stated = b.Span(math=builder.names.fresh(name, value).stated())
    key = "none_passes" if not has_passed else "adopted" if rejected else "first_adopted"
    before, _, after = say(key, choice="\0", count=len(step.tried)).partition("\0")
    builder.blocks.append(b.Paragraph((b.Span(before, bold=not has_passed), stated, b.Span(after))))
    if rejected:
        worst = [_worst(checks) for _, checks in rejected]
        titles: list[b.Spans] = [(b.Span(one.title or one.at.source),) for one in worst]
        columns = [
            text_column(
                math_span(symbol(name)), [value_spans(one, system) for one, _ in rejected], "left"
            ),
            text_column((b.Span(say("governing_check")),), titles, "left"),
            b.Column(
                (b.Span(say("utilisation")),),
                (),
                "right",
                tuple(replace(cell_of_check(builder, one), failing=False) for one in worst),
            ),
        ]
        caption = (b.Span(say("rejected", mark=builder.registry.member)),)
        builder.blocks.extend(numbered_table(builder, caption, columns))
