"""calcdoc new, calcdoc templates, calcdoc build and calcdoc check."""

import json
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from calcdoc.cli import terminal
from calcdoc.cli.compiling import compile_with_progress
from calcdoc.cli.status import ALL_WELL, FAILED
from calcdoc.pipeline import Compiled
from calcdoc.project.folder import Project, load_project
from calcdoc.project.starter import copy_templates, create_project
from calcdoc.resources import using
from calcdoc.writers.files import replace_files
from calcdoc.writers.formats import render


def new(options: Namespace) -> int:
    create_project(options.path, options.example)
    terminal.show_created(options.path)
    return ALL_WELL


def templates(options: Namespace) -> int:
    copy_templates(options.path)
    terminal.show_templates(options.path)
    return ALL_WELL


def build(options: Namespace) -> int:
    """Also `check`, which has no formats to write."""
    project = load_project(options.path)
    if options.time_limit:
        project = replace(
            project, settings=replace(project.settings, time_limit=options.time_limit)
        )
    written: list[Path] = []
    if options.changes:
        from calcdoc.cli import records  # the PDF library is slow to load

        issues = records.issues_to_compare(project)
        project = records.ready_to_compare(project, issues.values())
    with using(project.house):
        draws = bool(set(options.format) - {"json"})
        compiled = compile_with_progress(project, options.strict, options.worker, draws)
        report = records.with_bars(compiled, issues) if options.changes else compiled.report
        if options.format:
            with terminal.progress(()) as progress:
                progress.say("Writing the report")
                files = render(options.format, report, compiled.record, project, options.engine)
                written = replace_files(_folder_for(project, compiled, options.out), files)
        terminal.show_diagnostics(report.warnings, project.folder)
        terminal.show_summary(report, written)
    return FAILED if report.verdict.state == "fail" else ALL_WELL


def _folder_for(project: Project, compiled: Compiled, out: Path | None) -> Path:
    """One sheet of a project never takes the place of the whole report."""
    usual = project.folder / "build"
    if not compiled.record["left_out"]:
        return out or usual
    if out and out.resolve() != usual and not _holds_whole_report(out):
        return out
    return (out or usual) / Path(project.sheets[0]).stem


def _holds_whole_report(folder: Path) -> bool:
    try:
        return not json.loads((folder / "report.json").read_bytes()).get("left_out")
    except (OSError, ValueError, AttributeError):
        return False
