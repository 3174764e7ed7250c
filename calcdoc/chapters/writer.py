"""Writes one sheet's steps as the blocks of a chapter."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits import figures, numbered, outputs, plots
from calcdoc.chapters.exhibits.automatic import add_untabled
from calcdoc.chapters.exhibits.columns import split_table
from calcdoc.chapters.exhibits.crosschecks import Comparison, compare_figures
from calcdoc.chapters.exhibits.data import add_data
from calcdoc.chapters.governing import work_where_it_governs
from calcdoc.chapters.items import provenance_of
from calcdoc.chapters.markdown import ProseReader
from calcdoc.chapters.record_entries import enter_passage
from calcdoc.chapters.rows.assignments import Rows
from calcdoc.chapters.rows.checks import add_check
from calcdoc.chapters.rows.code import add_code
from calcdoc.chapters.rows.conditions import add_test
from calcdoc.chapters.rows.imports import add_taken
from calcdoc.chapters.rows.loops import add_loop
from calcdoc.chapters.rows.members import add_members
from calcdoc.chapters.rows.schedules import Writing, add_schedule
from calcdoc.chapters.rows.solutions import add_solution
from calcdoc.chapters.rows.units import add_strip, state_own_units
from calcdoc.chapters.sections import Sections
from calcdoc.project.sources import is_notebook
from calcdoc.project.text import line_end_forms
from calcdoc.report import blocks as b
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s


def _is_repeated(builder: ChapterBuilder, step: s.Heading | s.Prose) -> bool:
    """A formula's comments are printed at its first call, unless they quote its values."""
    is_known = step.at.statement in builder.registry.printed
    return bool(builder.formula) and is_known and not step.text.fills


class ChapterWriter:
    def __init__(
        self, builder: ChapterBuilder, comparisons: list[Comparison], title: b.Spans = ()
    ) -> None:
        self.builder = builder
        self.comparisons = comparisons
        self._rows = Rows(self.add_steps)
        self._title = title
        self._sections = Sections()

    def write(self, steps: Iterable[s.Step]) -> None:
        self._add_section(self.builder, steps)

    def _add_section(self, builder: ChapterBuilder, steps: Iterable[s.Step]) -> None:
        self.add_steps(builder, steps)
        add_untabled(builder)

    def add_steps(self, builder: ChapterBuilder, steps: Iterable[s.Step]) -> None:
        page = builder.page
        for step in steps:
            if builder.is_reworked and isinstance(step, s.Prose | s.Heading):
                continue
            before = len(page.blocks), len(self.comparisons)
            self._add_resuming(builder, step)
            page.blocks.extend(page.following)
            page.following.clear()
            if before != (len(page.blocks), len(self.comparisons)):
                builder.registry.printed.add(step.at.statement)
            if not builder.formula:
                page.attribute(before[0], provenance_of(builder, step))

    def _add_resuming(self, builder: ChapterBuilder, step: s.Step) -> None:
        """What follows a member must not seem to be a part of it."""
        sections, start = self._sections, len(builder.blocks)
        resumes = sections.is_interrupted and not isinstance(
            step, s.Heading | s.Schedule | s.PageBreak
        )
        if resumes:
            sections.is_interrupted = False
        state_own_units(builder, step)
        if not builder.formula:
            enter_passage(builder, step)
            builder = replace(builder, step=step)
        self._add_step(builder, step)
        if resumes and len(builder.blocks) > start:
            builder.blocks.insert(start, sections.resumed(builder, self._title))
        elif resumes:
            sections.is_interrupted = True

    def _add_step(self, builder: ChapterBuilder, step: s.Step) -> None:
        match step:
            case s.Assignment():
                self._rows.assignment(builder, step)
            case s.Code():
                add_code(builder, step)
            case s.Taken():
                add_taken(builder, step)
            case s.Loop():
                add_loop(builder, step, self.add_steps)
            case s.Check():
                self._check(builder, step)
            case s.Request():
                self._request(builder, step)
            case s.Schedule():
                add = add_schedule if step.kind == "schedule" else add_members
                add(builder, step, Writing(self._add_section, self._sections, self.comparisons))
            case s.PageBreak():
                builder.blocks.append(b.PageBreak())
            case _ if step.at.hidden:
                pass
            case s.Test():
                if step.expression:
                    self._rows.prelude(builder, step.expression, step.at)
                add_test(builder, step)
                if step.keyword in ("if", "elif"):
                    builder.registry.outcomes.add((step.at.statement, step.outcome))
            case s.Derivation():
                self._rows.derivations.add_alone(builder, step)
            case s.Heading() | s.Prose() if _is_repeated(builder, step):
                pass
            case s.Heading():
                builder.blocks.extend(
                    self._heading(builder, step.level, builder.spans(step.text, step.at))
                )
            case s.Prose():
                self._prose(builder, step)

    def _check(self, builder: ChapterBuilder, step: s.Check) -> None:
        if step.condition and not step.at.hidden:
            # A check in a function or a loop has names of its own, and prints their values itself.
            own = replace(builder, names=builder.names.within())
            for part in e.walk(step.condition):
                if isinstance(part, e.Variable) and part.value is not None:
                    own.names.own[part.name, part.keys] = builder.names.of(part)
            self._rows.prelude(own, step.condition, step.at)
            work_where_it_governs(builder, step.condition, step.outcome)
        add_check(builder, step)

    def _request(self, builder: ChapterBuilder, step: s.Request) -> None:
        match step.asked:
            case r.Crosscheck() as crosscheck:
                self.comparisons.extend(compare_figures(builder, step, crosscheck))
            case r.Solution() as solution:
                add_solution(builder, step, solution)
            case r.Station() as station:
                numbered.choose_station(builder, step, station)
            case r.Data(source):
                add_data(builder, step, source)
            case r.Strip():
                add_strip(builder, step)
            case _ if step.at.hidden:
                pass
            case r.Printed() as printed:
                outputs.add_printed(builder, printed)
            case r.Latex() as latex:
                outputs.add_latex(builder, step, latex)
            case r.Frame() as frame:
                outputs.add_frame(builder, step.at, frame)
            case r.Table() as table:
                numbered.add_table(builder, step, table)
            case r.Plot() as plot:
                plots.add_plot(builder, step, plot)
            case r.Image() | r.Sketch() | r.Panels() as figure:
                figures.add_figure(builder, step, figure)

    def _heading(self, builder: ChapterBuilder, level: int, title: b.Spans) -> list[b.Block]:
        start = len(builder.blocks)
        add_untabled(builder)
        tables, builder.blocks[start:] = builder.blocks[start:], []
        return [*tables, self._sections.heading(builder, level, title)]

    def _prose(self, builder: ChapterBuilder, step: s.Prose) -> None:
        self._sections.has_peers = is_notebook(step.at.place.file)

        def table(caption: b.Spans, columns: list[b.Column]) -> list[b.Block]:
            if caption:
                return [*numbered.numbered_table(builder, caption, columns, b.text_of(caption))]
            return [*split_table(b.Table("", "", (), tuple(columns)))]

        def figure(caption: b.Spans, image: bytes) -> b.Block:
            builder.registry.shown.setdefault(builder.chapter, []).append(line_end_forms(image)[0])
            return numbered.numbered_figure(builder, caption, image, b.text_of(caption))

        reader = ProseReader(
            builder.inliner(step.text, step.at), partial(self._heading, builder), table, figure
        )
        builder.blocks.extend(reader.blocks())
