"""Runs an issued report's sheets again, and compares the outcome with what was issued."""

import json
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path

from calcdoc.archive.issuing import with_notices
from calcdoc.archive.reading import Archive
from calcdoc.pdf_files.reading import PdfFile
from calcdoc.pipeline import Compiled
from calcdoc.project.folder import Project, load_project
from calcdoc.project.fonts import fonts_of
from calcdoc.resources import using
from calcdoc.review.bars import with_changed_rows
from calcdoc.review.change import Change
from calcdoc.review.changes import compare
from calcdoc.review.format1 import with_witness
from calcdoc.writers.pdf.typst_report import pdfa_writer


@dataclass(frozen=True, slots=True)
class Rerun:
    """`program` is what ran it now. `pages` are those whose text differs, from 1."""

    program: str
    is_upgraded: bool
    changes: list[Change]
    pages: list[int]


def rerun(archive: Archive, compile_project: Callable[[Project], Compiled]) -> Rerun:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        project, issued = load_project(archive.unpack(Path(folder))), json.loads(archive.record())
        imports = (Path(folder).resolve() / name for name in archive.manifest.get("imports", ()))
        project = replace(
            project, import_folders=tuple(imports), checkers=issued.get("checkers", {})
        )
        project = with_witness(project) if issued["format"] == 1 else project
        with using(project.house):
            compiled = compile_project(project)
            report = with_notices(compiled.report, archive.manifest["notices"])
            report = with_changed_rows(report, archive.manifest.get("changed_rows", {}))
            # A newer program is no difference in the pages.
            (label, program), *others = report.statement
            report = replace(report, statement=((label, archive.manifest["program"]), *others))
            again = PdfFile(pdfa_writer(report, fonts_of(project))({}))
    texts = enumerate(zip_longest(archive.pdf.page_texts(), again.page_texts()), 1)
    pages = [number for number, (old, new) in texts if old != new]
    is_upgraded = issued["calcdoc"] != compiled.record["calcdoc"]
    return Rerun(program, is_upgraded, compare(issued, compiled.record), pages)
