"""Project → capture → document: everything up to the writers."""

import hashlib
import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from calcdoc import limits
from calcdoc.assembly.assemble import assemble
from calcdoc.assembly.drafting import Drafts
from calcdoc.assembly.outline import outside_name
from calcdoc.capture.runner import Capture
from calcdoc.diagnostics import BuildError
from calcdoc.project.folder import Project
from calcdoc.project.settings import FILE
from calcdoc.project.spelling import as_on_disk
from calcdoc.project.text import line_end_forms, noting_reads
from calcdoc.report.blocks import Report
from calcdoc.report.printed import closing_lines, cover_lines
from calcdoc.report.record import FAR_MODULES, OUTSIDE
from calcdoc.review.log import FILE as LOG
from calcdoc.review.log import read_log
from calcdoc.review.signoffs import checkers_of, earlier_checkers, with_signoffs
from calcdoc.review.threads import with_review


@dataclass(frozen=True, slots=True)
class Compiled:
    """`files` are all that the build read, and `packages` all that its sheets imported.

    `modules` gives the record's name for each of those files that is a module from outside.
    """

    report: Report
    record: dict[str, Any]
    files: frozenset[Path]
    packages: frozenset[str]
    modules: dict[Path, str]


def compile_capture(
    project: Project,
    capture: Capture,
    strict: bool = False,
    chapters: Drafts | None = None,
) -> Compiled:
    """With `strict`, a warning stops the build. A preview keeps `chapters` between builds."""
    chapters = {} if chapters is None else chapters
    with noting_reads() as read:
        report, record = assemble(project, capture.ran, capture.warnings, chapters)
        log = read_log(project.folder)
    files, misspelt = as_on_disk(project, {*read, *project.read, *capture.read})
    if misspelt:  # known only now, as assembling reads files too
        report, record = assemble(project, capture.ran, capture.warnings + misspelt, chapters)
    if project.witness:
        from calcdoc.review.format1.fingerprints import earlier_fingerprints

        record["earlier_fingerprints"] = earlier_fingerprints(project, capture.ran, record)
    record["checkers"] = (
        earlier_checkers(project, log) if project.checkers is None else project.checkers
    )
    report = with_review(with_signoffs(report, record, log), record, log)
    record["checkers"] = record["checkers"] | checkers_of(report, log)
    record["cover"], record["closing"] = cover_lines(report), closing_lines(report)
    if strict and report.warnings:
        raise BuildError(*(replace(one, severity="error") for one in report.warnings))
    printed = {project.folder / name for name in (*record["sheets"], *project.unlisted, FILE, LOG)}
    ran = [one for transcripts in capture.ran.values() for one in transcripts]
    ran += [sheet for one in ran for sheet in one.member_sheets]
    modules = {
        _plain(project.folder / one.file): name for one in ran if (name := outside_name(one))
    }
    for library in project.libraries:
        if library.is_relative_to(project.folder) and library.name != FAR_MODULES:
            continue
        own = (path for path in map(_plain, files) if path.is_relative_to(library))
        modules |= {path: f"{OUTSIDE}/{path.relative_to(library).as_posix()}" for path in own}
    record |= _digests(project.folder, files - printed, modules)
    packages = {name for one in capture.finished for name in one.packages}
    return Compiled(report, record, frozenset(files), frozenset(packages), modules)


def _plain(path: Path) -> Path:
    return Path(os.path.normpath(path))


def _digests(folder: Path, files: set[Path], modules: dict[Path, str]) -> dict[str, Any]:
    """By their paths from the project. One on another drive has only its name."""
    digests, forms = {}, {}
    for path in filter(Path.is_file, files):
        near = os.path.relpath(path, folder) if path.drive == folder.drive else path.name
        name = modules.get(_plain(path), Path(near).as_posix())
        with path.open("rb") as file:
            digests[name] = hashlib.file_digest(file, "sha256").hexdigest()
        if path.stat().st_size <= limits.DATA_BYTES:
            texts = line_end_forms(path.read_bytes())
            forms[name] = [hashlib.sha256(text).hexdigest() for text in texts if texts[1:]]
    line_ends = {name: forms[name] for name in sorted(forms) if forms[name]}
    return {"files": dict(sorted(digests.items())), "line_ends": line_ends}
