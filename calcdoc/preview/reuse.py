"""Builds a project again, running only the sheets that a change reaches.

A stale number is worse than a slow one: whatever cannot be traced to a sheet runs them all.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from calcdoc.assembly.drafting import Drafts
from calcdoc.capture.runner import Capture, run_sheets
from calcdoc.capture.worker.messages import Finished
from calcdoc.diagnostics import BuildError
from calcdoc.pipeline import Compiled, compile_capture
from calcdoc.preview.spare_workers import SpareWorkers
from calcdoc.preview.watching import Watcher
from calcdoc.project.folder import Project, load_project
from calcdoc.project.fonts import fonts_of
from calcdoc.resources import using
from calcdoc.review.signoffs import ready_for_signoffs
from calcdoc.transcript.steps import Transcript


@dataclass(slots=True)
class _Run:
    """One file's last run, with the files `read` meanwhile; its `own` are those of the project."""

    transcript: Transcript
    own: frozenset[Path]
    read: frozenset[Path]
    is_traceable: bool


class Rebuilder:
    """`ran` names the sheets that the last build had to run."""

    def __init__(self, path: Path) -> None:
        self.watcher = Watcher((path if path.is_dir() else path.parent).resolve())
        self.ran: tuple[str, ...] = ()
        self._path = path
        self._runs: dict[str, _Run] = {}
        self._chapters: Drafts = {}
        self._setup: object = None
        self._project: Project | None = None
        self._spares = SpareWorkers()
        self._imported: tuple[str, ...] = ()  # the unchanged sheets that the last build needed
        self._used: set[str] = set()

    def build(self) -> tuple[Project, Compiled]:
        with self.watcher.building() as (changed, came_or_went):
            self._forget(changed, came_or_went)
            project = self._project = ready_for_signoffs(load_project(self._path))
            setup = (
                project.settings,
                project.sheets,
                project.helpers,
                project.house,
                project.witness,
            )
            if setup != self._setup:
                self._setup, self._runs, self._chapters = setup, {}, {}
            if not all(name in self._runs for name in self._spares.ahead):
                self._spares.stop_started()
            templates = project.house.templates.rglob("*.*") if project.house.templates else ()
            self.watcher.read |= {*templates, *(font.path for font in fonts_of(project))}
            with using(project.house):
                return project, self._compile(project)

    def _compile(self, project: Project) -> Compiled:
        sheets = project.code_sheets
        self.ran = tuple(name for name in sheets if name not in self._runs)
        fresh = self._run(project, self.ran)
        if fresh.warnings or any(finished.is_entangled for finished in fresh.finished):
            # Its sheets affect each other in ways that imports do not show.
            fresh = fresh if len(self.ran) == len(sheets) else self._run(project, sheets)
            self.ran, capture = sheets, fresh
            self._runs.clear()
        else:
            seen: set[str] = set()
            capture = Capture({name: list(self._in_order(name, seen)) for name in sheets})
            if self.ran:
                needed = {one.file for name in self.ran for one in self._in_order(name, set())}
                self._imported = tuple(
                    one for one in sheets if one in needed and one not in self.ran
                )
            capture.read = {
                path for file in seen for path in (project.folder / file, *self._runs[file].own)
            }
        return compile_capture(project, capture, chapters=self._chapters)

    def _forget(self, changed: set[Path], came_or_went: bool) -> None:
        """Drop each run that a changed file reaches, and those of the sheets that import it."""
        folder = self.watcher.folder
        own = {folder / file for file in self._runs}
        read = {path for run in self._runs.values() for path in run.read}
        unexplained = (path for path in changed - own - read if path.suffix != ".md")
        # A new or deleted file may change what an import finds, or what a sheet sees of a folder.
        if came_or_went or any(unexplained):
            self._runs, self._chapters = {}, {}
        stale = {
            file
            for file, run in self._runs.items()
            if not run.is_traceable or folder / file in changed or run.read & changed
        }
        while stale:
            self._runs = {file: run for file, run in self._runs.items() if file not in stale}
            stale = {
                f
                for f, run in self._runs.items()
                if not set(run.transcript.imports) <= set(self._runs)
            }

    def _run(self, project: Project, sheets: tuple[str, ...]) -> Capture:
        if not sheets:
            return Capture()
        capture = self._run_on(project, sheets) or run_sheets(
            project, self._watch, sheets, self._spares.blank()
        )
        for finished in capture.finished:
            transcripts = capture.ran[finished.file]
            sources = {project.folder / transcript.file for transcript in transcripts}
            read = (finished.read | finished.consulted) - sources
            for transcript in transcripts:
                # An import that ran again and gave the same keeps its chapter too.
                before = self._runs.get(transcript.file)
                same = (
                    before.transcript if before and before.transcript == transcript else transcript
                )
                self._runs[transcript.file] = _Run(
                    same, finished.read - sources, read, not finished.is_unseen
                )
        return capture

    def _run_on(self, project: Project, sheets: tuple[str, ...]) -> Capture | None:
        """In the worker that has run their imports, if those gave just what they gave before."""
        ahead, worker = self._spares.ahead, self._spares.started()
        if not worker:
            return None
        doubted = set(ahead)  # a file may have been half saved when that worker read it

        def watch(finished: Finished, ran: list[Transcript]) -> None:
            self._watch(finished, ran)
            before = [getattr(self._runs.get(one.file), "transcript", None) for one in ran]
            if before == ran:
                doubted.difference_update(one.file for one in ran)

        try:
            capture = run_sheets(project, watch, (*ahead, *sheets), worker)
        except BuildError:
            if doubted:
                return None
            raise
        return None if doubted else capture

    def _watch(self, finished: Finished, _: object) -> None:
        self.watcher.read |= finished.read | finished.consulted
        self._used |= finished.packages

    def _in_order(self, file: str, seen: set[str]) -> Iterable[Transcript]:
        """As a clean build runs them: each file once, after its imports."""
        if file not in seen:
            seen.add(file)
            for imported in self._runs[file].transcript.imports:
                yield from self._in_order(imported, seen)
            yield self._runs[file].transcript

    def warm_up(self) -> None:
        """The next save is likely to be of the same sheet, so its imports are run now."""
        runs = [self._runs.get(name) for name in self._imported]
        is_known = all(run and run.is_traceable for run in runs)
        self._spares.start(sorted(self._used), self._project, self._imported * is_known)

    def close(self) -> None:
        self._spares.stop()
