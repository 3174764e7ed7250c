"""Which files become chapters, and in what order."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from calcdoc.diagnostics import CalcError, Diagnostic, Place, suggest, warning
from calcdoc.maths.naming.names import Names
from calcdoc.project.folder import Project
from calcdoc.project.text import read_text
from calcdoc.report.record import FAR_MODULES, OUTSIDE
from calcdoc.transcript import steps as s

_FILL = re.compile(r"\{\{\s*([^\W\d][\w.]*)\s*\}\}")


@dataclass(frozen=True, slots=True)
class Outline:
    """`ran` is in the order of running, imports first; `helpers` ran but are not printed."""

    chapters: tuple[s.Transcript, ...]
    ran: tuple[s.Transcript, ...]
    helpers: tuple[str, ...]
    diagnostics: tuple[Diagnostic, ...]

    @property
    def member_sheets(self) -> tuple[s.Transcript, ...]:
        """Once for each file that ran it."""
        return tuple(sheet for one in self.ran for sheet in one.member_sheets)

    @property
    def outside(self) -> dict[str, str]:
        """A name for each helper outside the project that does not depend on where that lies."""
        return {
            one.file: name
            for one in (*self.ran, *self.member_sheets)
            if (name := outside_name(one))
        }


def outside_name(transcript: s.Transcript) -> str:
    file = PurePosixPath(transcript.file)
    if not transcript.root or (
        file.parts[0] not in ("..", FAR_MODULES) and not Path(file).is_absolute()
    ):
        return ""
    depth = transcript.module.count(".") + 1 + (file.name == "__init__.py")
    return "/".join((OUTSIDE, *file.parts[-depth:]))


def make_outline(project: Project, runs: Mapping[str, list[s.Transcript]]) -> Outline:
    ran = tuple(transcript for transcripts in runs.values() for transcript in transcripts)
    by_file = {transcript.file: transcript for transcript in ran}
    diagnostics = [one for transcript in ran for one in transcript.warnings]
    diagnostics += (one for by in ran for sheet in by.member_sheets for one in sheet.warnings)
    chapters: list[s.Transcript] = []
    for file in project.sheets:
        if file not in runs:
            try:
                chapters.append(_markdown(project, file, diagnostics))
            except CalcError as error:
                diagnostics.append(error.at(Place(file)))
        elif project.ordered:
            chapters += [one for one in runs[file] if one.file not in project.sheets]
            chapters.append(by_file[file])
        else:
            chapters += runs[file]
    chapters = [one for one in chapters if _is_chapter(one, project)]
    printed = {chapter.file for chapter in chapters}
    diagnostics += [
        warning(
            Place(file),
            "this sheet is not listed in calcdoc.toml, so it is not in the report",
            "add it to sheets, or start its name with _",
        )
        for file in project.unlisted
        if file not in by_file
    ]
    helpers = tuple(one.file for one in ran if one.file not in printed)
    return Outline(tuple(chapters), ran, helpers, tuple(diagnostics))


def _is_chapter(transcript: s.Transcript, project: Project) -> bool:
    """A file that only defines functions is a helper, unless the project names it as a sheet."""
    if transcript.file in project.sheets:
        return bool(project.ordered or transcript.steps or len(project.sheets) == 1)
    return any(
        bool(step.left)
        if isinstance(step, s.Code)
        else not isinstance(step, s.Prose | s.Taken | s.Heading)
        for step in transcript.steps
    )


def _markdown(project: Project, file: str, diagnostics: list[Diagnostic]) -> s.Transcript:
    text = read_text(project.folder, file, diagnostics).replace(s.FILL, "\ufffd")
    heading = re.match(r"(\s*)# +(.*?)[ #]*$", text, re.MULTILINE)
    body = heading[1] + text[heading.end() :] if heading else text
    prose = s.Prose(s.Context(Place(file, 1)), s.Text(body))
    return s.Transcript(
        file, PurePosixPath(file).stem, s.Text(heading[2] if heading else ""), (prose,)
    )


def fill_markdown(
    prose: s.Prose, names: Names, diagnostics: list[Diagnostic], reads: set[tuple[str, str]]
) -> s.Prose:
    """A Markdown sheet's `{{ L }}` or `{{ section.L }}` is the value that a sheet ended with."""
    fills = []

    def fill(found: re.Match[str]) -> str:
        module, _, name = found[1].rpartition(".")
        sheets = {key: own for key, own in names.sheets.items() if module in ("", key)}
        matches = {key: one for key, own in sheets.items() if (one := own.get(name))}
        if len({one.value for one in matches.values()}) != 1:
            line = found.string.count("\n", 0, found.start()) + 1
            known = [key[0] for own in sheets.values() for key in own.own]
            if matches:
                message = f"{name} has different values in {', '.join(matches)}"
                hint = f"name the sheet: {{{{ {next(iter(matches))}.{name} }}}}"
            else:
                message, hint = f"no sheet defines {found[1]}", suggest(name, known)
            diagnostics.append(Diagnostic(Place(prose.at.place.file, line), message, hint))
            return found[0]
        reads.update((key, name) for key in matches)
        definition = names.own[found[1], ()] = next(iter(matches.values()))
        fills.append((found[1], definition.value))
        return f"{s.FILL}{len(fills) - 1}{s.FILL}"

    return replace(prose, text=s.Text(_FILL.sub(fill, prose.text.template), tuple(fills)))


def helpers_of(outline: Outline) -> dict[str, list[str]]:
    """For each chapter, the helpers and member sheets that it uses, itself or through others."""
    reached: dict[str, list[str]] = {}
    for sheet in (*outline.ran, *outline.chapters):
        direct = [file for file in sheet.imports if file in outline.helpers]
        direct += (one.file for one in sheet.member_sheets)
        reached[sheet.file] = sorted(
            {one for file in direct for one in (file, *reached.get(file, ()))}
        )
    return reached
