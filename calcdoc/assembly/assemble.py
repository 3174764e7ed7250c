"""Puts the report and its record together from what the sheets did."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from calcdoc.assembly.audit import audit
from calcdoc.assembly.cover import as_partial, make_appendices, make_cover
from calcdoc.assembly.drafting import Drafter, Drafts, open_registry
from calcdoc.assembly.flow.following import follow
from calcdoc.assembly.flow.out_of_reach import inputs_out_of_reach
from calcdoc.assembly.glyphs import missing_glyphs
from calcdoc.assembly.lists import make_lists
from calcdoc.assembly.make_record import make_record
from calcdoc.assembly.outline import Outline, make_outline
from calcdoc.assembly.signs import sign_warnings
from calcdoc.assembly.summary import (
    governing_of_members,
    make_statement,
    make_verdict,
    with_warnings,
)
from calcdoc.assembly.trace import make_trace
from calcdoc.assembly.unrun_checks import unheeded_failures, unrun_checks
from calcdoc.assembly.warnings import UNUSED, gathered
from calcdoc.chapters.exhibits.crosschecks import Comparison, verification_table
from calcdoc.chapters.items import enter_items
from calcdoc.chapters.registry import Registry
from calcdoc.diagnostics import BuildError, Diagnostic, Place, warning
from calcdoc.project.folder import Project
from calcdoc.project.sources import read_source
from calcdoc.report import blocks as b
from calcdoc.report.printed import printed_lines
from calcdoc.resources import paper_for
from calcdoc.transcript import steps as s


def assemble(
    project: Project,
    runs: Mapping[str, list[s.Transcript]],
    warnings: Iterable[Diagnostic],
    kept: Drafts,
) -> tuple[b.Report, dict[str, Any]]:
    """`kept` holds the chapters of an earlier build, and is brought up to date."""
    outline, settings = make_outline(project, runs), project.settings
    numbers = {chapter.file: number for number, chapter in enumerate(outline.chapters, 1)}
    chapter_of = {chapter.module: numbers[chapter.file] for chapter in outline.chapters}
    registry = open_registry(project, chapter_of, outline.chapters, outline.ran)
    registry.diagnostics[:0] = [*project.warnings, *warnings, *outline.diagnostics]
    chapters, comparisons = _write_chapters(outline, numbers, registry, kept)
    title = settings.title or b.text_of(chapters[-1].heading.title)
    cover, appendices = (
        make_cover(project, title, registry.diagnostics),
        make_appendices(project, registry),
    )
    registry.resolve()
    if errors := [one for one in registry.diagnostics if one.severity == "error"]:
        raise BuildError(*dict.fromkeys(errors))
    checks = tuple(check for number in sorted(registry.checks) for check in registry.checks[number])
    member_files = list(dict.fromkeys(one.file for one in outline.member_sheets))
    files, ran = (*numbers, *outline.helpers, *member_files), (*outline.ran, *outline.member_sheets)
    sources = {file: read_source(project.folder, file, []) for file in files}
    texts = frozenset().union(*(kept[file].texts for file in numbers))
    found = audit(ran, sources, outline.helpers, registry, texts)
    unrun, unexplained = unrun_checks(ran, sources, outline.helpers, found)
    registry.proofs["hidden"] = len(found.hidden)
    origins = follow(outline.ran, sources, registry)
    registry.diagnostics += [
        *inputs_out_of_reach(outline.ran, registry, origins),
        *found.faults,
        *unexplained,
        *sign_warnings(outline.ran, registry.system),
    ]
    left_out = [part for part in project.whole if part.casefold() not in map(str.casefold, files)]
    is_short = settings.layout == "short"
    report = b.Report(
        cover=as_partial(cover, left_out) if left_out else cover,
        paper=paper_for(registry.system),
        colour=settings.colour,
        chapter_breaks=not is_short if settings.chapter_breaks is None else settings.chapter_breaks,
        runs_on=settings.chapter_breaks is None,
        is_short=is_short,
        table_rows=settings.table_rows,
        telling=frozenset(registry.telling),
        verdict=make_verdict(checks, registry.unworked, comparisons),
        checks=checks,
        chapters=tuple(replace(one, checked=cover.latest.checked) for one in chapters),
        lists=() if is_short else tuple(make_lists(chapters, registry, settings.lists)),
        appendices=appendices,
        targets=registry.targets,
        statement=(),
        warnings=(),
        members=governing_of_members(checks, registry.unworked),
    )
    known = {id(draft.chapter.blocks): draft.texts for draft in kept.values()}
    warned = dict.fromkeys([*registry.diagnostics, *missing_glyphs(report, project, known)])
    ordered = gathered(
        sorted(warned, key=lambda one: (numbers.get(one.place.file, 0), one.place.line))
    )
    helpers = [outline.outside.get(file, file) for file in outline.helpers]
    sheets = [outline.outside.get(file, file) for file in dict.fromkeys((*numbers, *member_files))]
    statement = make_statement(registry, sheets, helpers, found.unused, unrun, len(ordered))
    verdict = with_warnings(report.verdict, len(ordered))
    report = replace(report, verdict=verdict, statement=statement, warnings=tuple(ordered))
    record = make_record(report, registry, sources, outline, origins, settings) | {
        "left_out": left_out
    }
    # The table of crosschecks was added to its chapter's draft.
    record["printed"] = {
        one.file: kept[one.file].lines
        + printed_lines(one.blocks[len(kept[one.file].chapter.blocks) :])
        for one in chapters
    }
    trace, items = make_trace(record, sources)
    return replace(report, trace=trace, items=items), record


def _write_chapters(
    outline: Outline, numbers: dict[str, int], registry: Registry, kept: Drafts
) -> tuple[tuple[b.Chapter, ...], list[Comparison]]:
    """Each sheet is written after those that it takes values from, wherever it is printed."""
    drafter, written = Drafter(registry, numbers, kept), {}
    ran = {sheet.file for sheet in outline.ran}
    for sheet in (*outline.ran, *(one for one in outline.chapters if one.file not in ran)):
        if draft := drafter.draft(sheet):
            written[sheet.file] = draft
            registry.absorb(draft.builder.registry)
    chapters = [written[file].chapter for file in numbers]
    comparisons = [row for file in numbers for row in written[file].comparisons]
    if comparisons:
        last = chapters[comparisons[-1].chapter - 1]
        builder = replace(written[last.file].builder, registry=registry)
        tables = verification_table(builder, comparisons)
        handles = enter_items(builder, last.file, tables, len(last.blocks) + 1)
        chapters[comparisons[-1].chapter - 1] = replace(
            last, blocks=(*last.blocks, *tables), handles=(*last.handles, *handles)
        )
    reads = registry.quoted.union(*(one.reads for one in (*outline.ran, *outline.member_sheets)))
    steps = (step for sheet in outline.ran for step in s.all_steps(sheet.steps))
    starred = (step for step in steps if isinstance(step, s.Taken) and step.is_starred)
    reads |= {(step.module, name) for step in starred for name, _, _ in step.values}
    read = {(module.removeprefix("sheet "), name) for module, name in reads}
    registry.diagnostics += [
        warning(place, f"{UNUSED} {name}", "use it, or remove it")
        for module, name, place in registry.inputs
        if (module, name) not in read
    ]
    first: dict[str, Place] = {}
    for mark, place in registry.marks:
        if first.setdefault(mark, place) != place:
            message = f"two members have the mark {mark}; the other is at {first[mark]}"
            registry.diagnostics.append(Diagnostic(place, message, "give each its own"))
    registry.diagnostics += unheeded_failures(outline.ran, read)
    return tuple(chapters), comparisons
