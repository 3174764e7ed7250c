"""Loads a record from whatever a command was given."""

import json
from collections.abc import Iterable
from pathlib import Path

from calcdoc import limits
from calcdoc.archive.issuing import issues_of
from calcdoc.archive.reading import Archive, open_archive
from calcdoc.cli.compiling import compile_with_progress
from calcdoc.cli.terminal import show
from calcdoc.diagnostics import BuildError, CalcError, Diagnostic, Place
from calcdoc.pipeline import Compiled
from calcdoc.project.folder import Project, load_project
from calcdoc.project.text import read_bytes
from calcdoc.report.blocks import Report
from calcdoc.report.record import FORMAT
from calcdoc.resources import using
from calcdoc.review.bars import with_changes
from calcdoc.review.format1 import with_witness
from calcdoc.review.pairing import Record

_RECORD_FIELDS = {
    "values",
    "checks",
    "crosschecks",
    "passages",
    "data",
    "verdict",
    "marks",
    "files",
}


def open_with_warning(path: Path) -> Archive:
    archive = open_archive(path)
    for fault in archive.page_faults():
        show(f"{path}: warning: {fault} since it was issued; its attachments are used", "yellow")
    return archive


def load_records(*paths: Path) -> list[Record]:
    """Each of a project (which is run), a report.json, an issue's folder or an issued PDF."""
    stored = {path: _read(file) for path in paths if (file := _file_of(path))}
    return [stored.get(path) or _run(path, stored.values()) for path in paths]


def _file_of(path: Path) -> Path | None:
    if (path / "report.pdf").is_file() and not (path / "calcdoc.toml").exists():
        return path / ("report.json" if (path / "report.json").exists() else "report.pdf")
    return path if path.suffix.lower() in (".pdf", ".json") and not path.is_dir() else None


def _run(path: Path, others: Iterable[Record]) -> Record:
    project = ready_to_compare(load_project(path), others)
    with using(project.house):
        return compile_with_progress(project, draws=False).record


def ready_to_compare(project: Project, records: Iterable[Record]) -> Project:
    """A record of format 1 knows each sheet by a fingerprint of that format."""
    return with_witness(project) if any(record["format"] == 1 for record in records) else project


def _read(path: Path) -> Record:
    try:
        archive = open_with_warning(path) if path.suffix.lower() == ".pdf" else None
        data = (
            archive.record()
            if archive
            else read_bytes(path.parent, path.name, limits.ARCHIVE_BYTES)
        )
        record = json.loads(data)
        if record["format"] not in (1, FORMAT):
            raise CalcError(
                f"record format {record['format']!r} is not known here", "upgrade calcdoc"
            )
        if not set(record) >= _RECORD_FIELDS:
            raise ValueError
    except CalcError as error:
        raise BuildError(error.at(Place(str(path)))) from None
    except (ValueError, KeyError, TypeError, RecursionError):
        raise BuildError(Diagnostic(Place(str(path)), "this is not a calcdoc record")) from None
    return {"code": archive.code()} | record if archive and "code" not in record else dict(record)


def issues_to_compare(project: Project) -> dict[str, Record]:
    """By revision: the last issue and, if that is the project's own revision, the one before."""
    pdfs = issues_of(project)
    is_issued = [pdf.parent.name for pdf in pdfs[-1:]] == [
        one.id for one in project.settings.revision[-1:]
    ]
    return {pdf.parent.name: _read(pdf) for pdf in pdfs[::-1][: 2 if is_issued else 1]}


def with_bars(compiled: Compiled, issues: dict[str, Record]) -> Report:
    """A copy of an issue gets that issue's bars, which mark what changed from the one before."""
    for revision, issued in issues.items():
        if marked := with_changes(compiled.report, compiled.record, issued, revision):
            return marked
    show(f"No row has changed since revision {list(issues)[-1]}, so there are no bars.")
    return compiled.report
