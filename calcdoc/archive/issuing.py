"""Freezes a revision as a PDF/A-3 that holds all that it was made from."""

import os
import platform
import re
from collections.abc import Sequence
from dataclasses import replace
from importlib.metadata import PackageNotFoundError, requires, version
from pathlib import Path

from calcdoc import limits
from calcdoc.archive import reading
from calcdoc.archive.reading import sha256
from calcdoc.diagnostics import BuildError, Diagnostic, Place
from calcdoc.pdf_files.reading import PdfFile
from calcdoc.pipeline import Compiled
from calcdoc.project.folder import ISSUED, Project, natural_order
from calcdoc.project.fonts import fonts_of, shipped
from calcdoc.project.settings import FILE, Revision
from calcdoc.report import blocks as b
from calcdoc.report.record import FAR_MODULES, OUTSIDE
from calcdoc.resources import say
from calcdoc.review.bars import changed_rows_of
from calcdoc.review.log import read_log
from calcdoc.version import __version__
from calcdoc.writers.files import replace_files, staging_in
from calcdoc.writers.formats import render
from calcdoc.writers.html.page import html_page
from calcdoc.writers.pdf.typst_report import pdfa_writer
from calcdoc.writers.record import as_json


def _refusal(message: str, hint: str = "", file: str = FILE) -> BuildError:
    return BuildError(Diagnostic(Place(file), message, hint))


def revision_to_issue(project: Project) -> Revision:
    revisions = project.settings.revision
    if not revisions or not re.fullmatch(r"\d{4}-\d\d-\d\d", revisions[-1].date):
        hint = 'add [[revision]] with id = "A" and date = 2026-03-02'
        raise _refusal("an issue needs a revision with an id and a date", hint)
    name = revisions[-1].id
    if "/" in name or not reading.is_safe_name(name):
        raise _refusal(f"the revision's id {name!r} cannot be a folder's name")
    issued = project.folder / ISSUED
    if issued.is_dir() and name.casefold() in (one.name.casefold() for one in issued.iterdir()):
        raise _refusal(f"revision {name} has already been issued", "add a new [[revision]]")
    return revisions[-1]


def last_issue(project: Project) -> Path:
    return issues_of(project)[-1]


def issues_of(project: Project) -> list[Path]:
    """The PDFs of the listed revisions that have been issued, or else all, in order of name."""
    issued = sorted(
        (project.folder / ISSUED).glob("*/report.pdf"),
        key=lambda path: natural_order(path.parent.name),
    )
    order = [revision.id for revision in project.settings.revision]
    listed = [path for name in order for path in issued if path.parent.name == name]
    if issued:
        return listed or issued
    raise _refusal("no revision of this project has been issued", "calcdoc issue freezes one")


def with_notices(report: b.Report, notices: list[str]) -> b.Report:
    return replace(report, cover=replace(report.cover, notices=(*report.cover.notices, *notices)))


def issue(
    project: Project, compiled: Compiled, anyway: bool, marked: b.Report, formats: Sequence[str]
) -> list[Path]:
    """`marked` is the same report, with any change bars. Its copies in `formats` go beside it."""
    revision, report = revision_to_issue(project), compiled.report
    unanswered = len(read_log(project.folder).open_comments())
    notices = [say("issued_failing")] * (report.verdict.state == "fail")
    notices += [say("issued_open", count=unanswered)] * bool(unanswered)
    if notices and not anyway:
        reasons = [report.verdict.headline] * (report.verdict.state == "fail")
        reasons += [f"{unanswered} of the review's comments are still open"] * bool(unanswered)
        hint = "mend that, or add --anyway; the cover will then say so"
        raise _refusal(f"not issued: {'; '.join(reasons)}", hint, project.folder.name)
    notices[:0] = marked.cover.notices[len(report.cover.notices) :]
    report = replace(marked, cover=report.cover)
    report, fonts = with_notices(report, notices), fonts_of(project)
    write_pdfa = pdfa_writer(report, fonts)
    home, sources, imports = _sources(project, compiled)
    attachments = {f"{number:03}-{Path(name).name}": name for number, name in enumerate(sources, 1)}
    files = {attachment: sources[name] for attachment, name in attachments.items()}
    files[reading.RECORD] = as_json(compiled.record)
    manifest = {
        "format": reading.FORMAT,
        "title": report.cover.title,
        "revision": revision.id,
        "date": revision.date,
        "program": report.statement[0][1],
        "notices": notices,
        "changed_rows": changed_rows_of(report),
        "versions": _versions(compiled.packages),
        "project": home,
        "imports": imports,
        "files": [
            {"attachment": name, "path": attachments.get(name, ""), "sha256": sha256(data)}
            for name, data in files.items()
        ],
        # Attachments change no page, so the pages of a first setting are those of the second.
        "pages": PdfFile(write_pdfa({})).page_hashes(),
    }
    pdf = write_pdfa(files | {reading.MANIFEST: as_json(manifest)})
    _require_sound(pdf)
    outputs = {
        "report.pdf": pdf,
        "report.html": html_page(report, fonts).encode("utf-8"),
        "report.json": files[reading.RECORD],
        "report.pdf.sha256": f"{sha256(pdf)}  report.pdf\n".encode(),
    }
    copies = [name for name in formats if name in ("docx", "tex")]
    outputs |= render(copies, report, compiled.record, project, "typst")
    return _publish(project.folder / ISSUED / revision.id, outputs)


def _require_sound(pdf: bytes) -> None:
    """What `verify` and `restore` would refuse in years to come is not issued now."""
    written = reading.read_archive(pdf, "report.pdf")
    for fault in written.attachment_faults() + written.page_faults():
        raise _refusal(f"not issued, as it would fail calcdoc verify: {fault}", "", "report.pdf")


def _publish(target: Path, outputs: dict[str, bytes]) -> list[Path]:
    """The folder appears whole or not at all. Renaming fails if it has come to exist meanwhile."""
    try:
        target.parent.mkdir(exist_ok=True)
        with staging_in(target.parent) as staging:
            replace_files(staging / "new", outputs)
            (staging / "new").rename(target)
    except OSError as error:
        message = f"cannot write it: {error.strerror or error}; nothing was issued"
        raise _refusal(message, "", str(target)) from None
    return [target / name for name in outputs]


def _sources(project: Project, compiled: Compiled) -> tuple[str, dict[str, bytes], list[str]]:
    """Every file that the build read, named from the nearest folder that holds them all.

    Also gives the project's own folder among those names, and those that modules came from.
    """
    own_fonts = {font.path for font in fonts_of(project)} - {font.path for font in shipped()}
    templates = project.house.templates.rglob("*") if project.house.templates else ()
    paths = {Path(os.path.normpath(one)) for one in (*compiled.files, *own_fonts, *templates)}
    reach = [project.folder, *project.folder.parents][: limits.FOLDERS_ABOVE + 1][-1]
    far = {path: name for path, name in compiled.modules.items() if not path.is_relative_to(reach)}
    files = sorted(path for path in paths - set(far) if path.is_file())
    root = project.folder
    for _ in range(limits.FOLDERS_ABOVE):
        root = root if all(path.is_relative_to(root) for path in files) else root.parent
    for path in files:
        if not path.is_relative_to(root) or not reading.is_safe_name(
            path.relative_to(root).as_posix()
        ):
            hint = "copy it into the project, under a plain name"
            raise _refusal("this file is too far from the project to be archived", hint, str(path))
        if path.stat().st_size > limits.APPENDIX_BYTES:
            raise _refusal("this file is too large to be archived", "", str(path))
    home = (
        project.folder.relative_to(root).as_posix().removeprefix(".")
        if root != project.folder
        else ""
    )
    names = {path: path.relative_to(root).as_posix() for path in files}
    names |= {path: name.replace(OUTSIDE, FAR_MODULES, 1) for path, name in sorted(far.items())}
    depths = {path: name.count("/") for path, name in compiled.modules.items()}
    imports = {"/".join(names[path].split("/")[:-depth]) for path, depth in depths.items()}
    return home, {name: path.read_bytes() for path, name in names.items()}, sorted(imports)


def _versions(used: frozenset[str]) -> dict[str, str]:
    """calcdoc's own packages, and any others that the sheets imported."""
    from importlib.metadata import packages_distributions

    needed = (
        re.split(r"[^\w.-]", one)[0] for one in requires("calcdoc") or () if "extra" not in one
    )
    homes = packages_distributions()
    found = {"python": platform.python_version(), "calcdoc": __version__}
    for name in sorted({*needed, *(home for module in used for home in homes.get(module, ()))}):
        try:
            found.setdefault(name.lower(), version(name))
        except PackageNotFoundError:
            continue
    return found
