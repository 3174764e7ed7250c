"""calcdoc issue and calcdoc restore."""

from argparse import Namespace

from calcdoc.archive import issuing
from calcdoc.archive.reading import is_safe_name
from calcdoc.cli import terminal
from calcdoc.cli.compiling import compile_with_progress
from calcdoc.cli.records import issues_to_compare, open_with_warning, ready_to_compare, with_bars
from calcdoc.cli.status import ALL_WELL, FAILED
from calcdoc.cli.terminal import show
from calcdoc.diagnostics import BuildError, Diagnostic, Place
from calcdoc.project.folder import ISSUED, load_project
from calcdoc.project.sources import SHEET_SUFFIXES
from calcdoc.project.starter import require_empty
from calcdoc.resources import using


def issue(options: Namespace) -> int:
    project = load_project(options.path)
    issuing.revision_to_issue(project)
    if options.path.suffix.lower() in SHEET_SUFFIXES and options.path.is_file():
        raise BuildError(Diagnostic(Place(options.path.name), "only a whole project can be issued"))
    issues = issues_to_compare(project) if options.changes else {}
    project = ready_to_compare(project, issues.values())
    with using(project.house):
        compiled = compile_with_progress(project, options.strict)
        terminal.show_diagnostics(compiled.report.warnings, project.folder)
        marked = with_bars(compiled, issues) if issues else compiled.report
        written = issuing.issue(project, compiled, options.anyway, marked, options.format)
        terminal.show_summary(marked, written)
    return FAILED if compiled.report.verdict.state == "fail" else ALL_WELL


def restore(options: Namespace) -> int:
    archive = open_with_warning(options.path)
    require_empty(options.folder)
    home = archive.unpack(options.folder)
    if is_safe_name(archive.manifest["revision"]):
        # With its issue in place, the project can be compared with it, and cannot issue it again.
        issued = home / ISSUED / archive.manifest["revision"]
        issued.mkdir(parents=True)
        (issued / "report.pdf").write_bytes(options.path.read_bytes())
    show(f"Restored the project to {home}. Nothing was run.")
    for name in archive.manifest.get("imports", ()):
        show(f"The modules that it imported from outside are in {options.folder / name}.")
    return ALL_WELL
