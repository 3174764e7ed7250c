"""Writes each sheet's chapter, and keeps it for as long as what it rests on stays the same."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from calcdoc.assembly.glyphs import texts_in
from calcdoc.assembly.outline import fill_markdown
from calcdoc.chapters.arrangement import arranged
from calcdoc.chapters.builder import ChapterBuilder, SheetSoFar
from calcdoc.chapters.exhibits.crosschecks import Comparison
from calcdoc.chapters.facts import ReportFacts
from calcdoc.chapters.items import enter_items
from calcdoc.chapters.registry import Registry
from calcdoc.chapters.survey import note_for_report, survey_chapter
from calcdoc.chapters.writer import ChapterWriter
from calcdoc.diagnostics import Place
from calcdoc.maths.naming.lookalikes import distinct_symbols
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.one_unit import chapter_units
from calcdoc.project.folder import Project
from calcdoc.project.sources import is_code
from calcdoc.report import blocks as b
from calcdoc.report.printed import printed_lines
from calcdoc.resources import house
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.digests import content_of
from calcdoc.units.labels import Label
from calcdoc.units.systems import system_of


@dataclass(frozen=True, slots=True)
class Draft:
    """A chapter, with all that it was written from: its sheet, those it imports, and `basis`."""

    sources: tuple[object, ...]
    basis: tuple[object, ...]
    builder: ChapterBuilder
    chapter: b.Chapter
    comparisons: tuple[Comparison, ...]
    texts: frozenset[str]
    lines: list[str]

    def rests_on(
        self, sources: tuple[object, ...], basis: tuple[object, ...], facts: ReportFacts
    ) -> bool:
        is_same = list(map(id, self.sources)) == list(map(id, sources)) and self.basis == basis
        return is_same and facts.are_as_told(self.builder.registry.facts)


Drafts = dict[str, Draft]


def open_registry(
    project: Project,
    chapter_of: dict[str, int],
    sheets: Sequence[s.Transcript],
    helpers: Sequence[s.Transcript] = (),
) -> Registry:
    """With what every chapter must know of the others: units, failures and rows of data used."""
    steps = [step for sheet in sheets for step in s.all_steps(sheet.steps)]
    system = project.settings.units or system_of(_typed_units(steps))
    registry = Registry(project.folder, system, chapter_of)
    note_for_report(registry.facts, steps)
    for sheet in (*sheets, *helpers):
        registry.facts.note_uses(sheet.uses)
    return registry


@dataclass(slots=True)
class Drafter:
    """It takes each sheet after those that it imports. `numbers` are the chapters', by file."""

    registry: Registry
    numbers: Mapping[str, int]
    kept: Drafts
    _modules: dict[str, str] = field(default_factory=dict)
    _names: dict[str, Names] = field(default_factory=dict)
    _reach: dict[str, dict[str, None]] = field(default_factory=dict)

    def draft(self, sheet: s.Transcript) -> Draft | None:
        """None for a helper."""
        if is_code(sheet.file):
            direct, self._modules[sheet.file] = sheet.imports, sheet.module
        else:
            direct = tuple(self._modules)  # Markdown may quote any sheet's values
        reach = {file: None for one in direct for file in (*self._reach.get(one, ()), one)}
        self._reach[sheet.file] = reach
        if sheet.file not in self.numbers:
            return None
        imported = {self._modules[file]: self._names[file] for file in reach if file in self._names}
        registry = self.registry
        sources = (sheet, *imported.values())
        basis = (self.numbers, registry.chapter_of, registry.system, house())
        earlier = self.kept.get(sheet.file)
        prose = (step for step in s.all_steps(sheet.steps) if isinstance(step, s.Prose))
        reads_images = any("![" in step.text.template for step in prose)
        if not earlier or not earlier.rests_on(sources, basis, registry.facts) or reads_images:
            own = registry.for_chapter(imported)
            builder, chapter, comparisons = _write(sheet, self.numbers[sheet.file], own)
            used = texts_in((chapter, comparisons))
            self.kept[sheet.file] = Draft(
                sources, basis, builder, chapter, comparisons, used, printed_lines(chapter.blocks)
            )
        self._names[sheet.file] = self.kept[sheet.file].builder.names
        return self.kept[sheet.file]


class EarlyDrafter:
    """Drafts chapters while later sheets still run on another core.

    It guesses that those will bring no other units or chapters, fail none of its series, and
    use no more of its data.
    A draft that rests on a wrong guess is not used.
    """

    def __init__(self, project: Project) -> None:
        self.drafts: Drafts = {}
        self._project = project
        self._drafter: Drafter | None = None

    def take(self, sheets: list[s.Transcript]) -> list[b.Chapter]:
        if self._drafter:
            steps = [step for sheet in sheets for step in s.all_steps(sheet.steps)]
            note_for_report(self._drafter.registry.facts, steps)
            for sheet in sheets:
                self._drafter.registry.facts.note_uses(sheet.uses)
        else:
            numbers = {file: number for number, file in enumerate(self._project.sheets, 1)}
            modules = {PurePosixPath(file).stem: number for file, number in numbers.items()}
            registry = open_registry(self._project, modules, sheets)
            self._drafter = Drafter(registry, numbers, self.drafts)
        return [draft.chapter for draft in map(self._drafter.draft, sheets) if draft]


def _write(
    sheet: s.Transcript, number: int, registry: Registry
) -> tuple[ChapterBuilder, b.Chapter, tuple[Comparison, ...]]:
    names = Names(registry.system, registry.sheets)
    survey_chapter(list(s.all_steps(sheet.steps)), registry.series, names.ties)
    names.symbols = distinct_symbols(sheet.steps)
    names.units = chapter_units(sheet.steps, registry.system)
    steps, module = sheet.steps, sheet.module.removeprefix("sheet ")
    titles = Counter(step.title for step in s.all_steps(steps) if isinstance(step, s.Check))
    so_far = SheetSoFar(frozenset(title for title in titles if titles[title] > 1))
    builder = ChapterBuilder(registry, number, module, names, sheet=so_far)
    if not is_code(sheet.file):
        prose = (step for step in steps if isinstance(step, s.Prose))
        steps = tuple(
            fill_markdown(one, names, registry.diagnostics, registry.quoted) for one in prose
        )
        fills = (fill for step in steps if isinstance(step, s.Prose) for fill in step.text.fills)
        registry.shown[number] = [content_of(value) for _, value in fills]
    heading = _heading(builder, sheet)
    comparisons: list[Comparison] = []
    ChapterWriter(builder, comparisons, heading.title).write(steps)
    blocks = arranged(builder.blocks)
    handles = enter_items(builder, sheet.file, (heading, *blocks))[1:]
    return builder, b.Chapter(heading, sheet.file, blocks, handles=handles), tuple(comparisons)


def _heading(builder: ChapterBuilder, sheet: s.Transcript) -> b.Heading:
    stem = PurePosixPath(sheet.file).stem.replace("_", " ").strip()
    title = builder.spans(sheet.title, s.Context(Place(sheet.file, 1)))
    title = title or (b.Span(stem[:1].upper() + stem[1:]),)
    number, anchor = str(builder.chapter), f"chapter-{builder.chapter}"
    builder.registry.name(b.text_of(title), builder.chapter, "chapter", number, anchor)
    return b.Heading(1, number, title, anchor)


def _typed_units(steps: list[s.Step]) -> list[Label]:
    units = []
    for step in steps:
        if isinstance(step, s.Assignment):
            for part in e.walk(step.expression):
                units += [part.unit] if isinstance(part, e.Number) else []
                units += [part.label] if isinstance(part, e.UnitName) else []
        elif isinstance(step, s.Request | s.Code):
            values = step.values if isinstance(step, s.Request) else dict(step.left).values()
            units += [getattr(value, "unit", None) or () for value in values]
    return units
