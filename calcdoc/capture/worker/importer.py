"""Runs each of a project's files once, whether the build or another sheet asks for it."""

import ast
import builtins
import linecache
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path, PurePosixPath
from pkgutil import resolve_name
from types import CodeType, FrameType, ModuleType
from typing import Any

from handcalcs.parsing.line_values import LineValues, recording

from calcdoc.capture.recording.events import Event
from calcdoc.capture.recording.freezing import freeze
from calcdoc.capture.recording.recorder import Recorder
from calcdoc.capture.recording.scopes import Scope
from calcdoc.capture.recording.substance import of_results
from calcdoc.capture.source import lint
from calcdoc.capture.source.checks import mark_checks, names_of_check, watch_checks, written_checks
from calcdoc.capture.source.guarding import guarded
from calcdoc.capture.source.instrument import Instrumenter, watch_results
from calcdoc.capture.source.main_guard import run_as_main
from calcdoc.capture.source.reach import mark_last_options
from calcdoc.capture.source.syntax import parsed, stored_names, walk
from calcdoc.capture.source.text import Source
from calcdoc.capture.source.tracepoints import Tracepoint
from calcdoc.capture.transcribing.said import said
from calcdoc.capture.transcribing.transcriber import Transcriber
from calcdoc.capture.worker import basis, jupyter
from calcdoc.capture.worker.errors import explain
from calcdoc.capture.worker.file_access import FileAccess
from calcdoc.capture.worker.finding import Finder
from calcdoc.capture.worker.members import MemberSheet, Ran, Runner
from calcdoc.capture.worker.messages import Job
from calcdoc.capture.worker.saved_results import stale_results
from calcdoc.capture.worker.schedules import lift_opening, run_schedule
from calcdoc.capture.worker.taking import taken_by
from calcdoc.diagnostics import CalcError, Diagnostic, Place, warning
from calcdoc.project.member_sheets import find_sheet, from_project
from calcdoc.project.notebooks.reading import read_notebook
from calcdoc.project.sources import read_source
from calcdoc.sheet.usage import ledger
from calcdoc.transcript.digests import digest_of
from calcdoc.transcript.steps import Account, Text, Transcript
from calcdoc.transcript.values import Value

# A sheet with one of these names still runs, but does not take the library's place.
_LIBRARIES = {"numpy", "scipy", "matplotlib", "openpyxl", "PIL", "pandas"}


class ReportedError(ImportError):
    """A sheet failed, and its own diagnostic has been sent."""


@dataclass(frozen=True, slots=True)
class _Opened:
    """A sheet that is run for members, with what was found as it was read."""

    sheet: MemberSheet
    source: Source
    transcriber: Transcriber
    found: list[Diagnostic]
    skipped: list[ast.stmt]
    root: Path | None


class Importer(MetaPathFinder, Loader):
    """Sends a Transcript for each file that ran, and a Diagnostic for each that failed."""

    def __init__(
        self, job: Job, recorder: Recorder, access: FileAccess, send: Callable[..., None]
    ) -> None:
        self.folder = job.folder
        self.sheets = job.sheets
        self._helpers = job.helpers
        self._built_in: dict[str, dict[str, Any]] = {}
        self.schedules = {schedule.sheet: schedule for schedule in job.schedules}
        self.recorder = recorder
        self.send = send
        self._access = access
        self._witness = resolve_name(job.witness) if job.witness else None
        self.sources: dict[str, Source] = {}
        self._reserved = {*sys.stdlib_module_names, *sys.modules, *_LIBRARIES}
        self._finder = Finder(job.folder, job.import_folders)
        self._roots: dict[str, Path] = {}
        self._modules: dict[str, str] = {}
        self._running: list[str] = []
        self._libraries = job.libraries
        self._opened: list[dict[str, _Opened]] = []
        self._as_main = set(job.sheets)
        recorder.open_sheet = self._open_sheet
        self._failed: set[str] = set()
        self._imports: dict[str, dict[str, None]] = {}
        self._keeps_values = job.is_preview
        self._values: dict[str, dict[str, Value]] = {}

    def run(self, file: str) -> ModuleType | None:
        """Run a sheet, unless an import has already done so."""
        name = ".".join(PurePosixPath(file).with_suffix("").parts)
        name = f"sheet {name}" if name.partition(".")[0] in self._reserved else name
        if file in self._failed or file in self._modules.values():
            return None
        spec = spec_from_file_location(name, self.folder / file, loader=self)
        assert spec
        spec.loader_state = file
        module = sys.modules[name] = module_from_spec(spec)
        try:
            self.exec_module(module)
        except ReportedError:
            sys.modules.pop(name, None)
        return module

    def note_import(self, name: str) -> None:
        file = self._modules.get(name)
        if file and self._running and file not in self._running:
            self._imports[self._running[-1]][file] = None
            # The units that it gave to the first sheet are for each that imports it.
            vars(builtins).update(self._built_in.get(file, {}) | vars(builtins))

    def is_entangled(self) -> bool:
        """Whether one sheet may have reached another in a way that its imports do not show."""
        if any("import_module" in source.text for source in self.sources.values()):
            return True
        return any(_values_of(sys.modules.get(name)) != was for name, was in self._values.items())

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        found = None if name.partition(".")[0] in self._reserved else self._finder.find(name, path)
        if not found:
            return None
        found.spec.loader, found.spec.loader_state = self, found.file
        self._roots[found.file] = found.root
        return found.spec

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__
        file = module.__spec__.loader_state
        if file in self._failed:
            raise ReportedError
        self._modules[module.__name__] = file
        self._running.append(file)
        self._opened.append({})
        uses = ledger.set_aside()
        self._imports[file] = {}
        folder = Path.cwd()
        os.chdir(self.folder)
        try:
            before = set(vars(builtins))
            with self.recorder.importing(), self._access.reading() as read:
                self._execute(module, file, read)
            if file in self._helpers:
                self._built_in[file] = {k: v for k, v in vars(builtins).items() if k not in before}
            if self._keeps_values:
                self._values[module.__name__] = _values_of(module)
        except BaseException as error:
            self._failed.add(file)
            if not isinstance(error, ReportedError):
                self.send(explain(error, file, self.sources))
            raise ReportedError from None
        finally:
            self._running.pop()
            self._opened.pop()
            ledger.take_back(uses)
            os.chdir(folder)

    def _execute(self, module: ModuleType, file: str, read: set[Path]) -> None:
        """`read` gathers the files that it opens."""
        found: list[Diagnostic] = []
        source = self._read(file, found)
        tree = self._parse(source)
        self._refuse_cycle(tree, file)
        root = self._roots.get(file, self.folder)
        is_sheet = file in self.sheets or ("/" not in file and not file.startswith("_"))
        is_sheet &= file not in self._helpers
        found += lint.slips(tree, source, is_sheet)
        found += lint.other_imports(tree, file, self.folder, self._reserved)
        transcriber = Transcriber(self._modules, self.sources)
        first_point, skipped = len(self.recorder.points), self._prepare(tree, source, found)
        outer_checks, self.recorder.checks_run = self.recorder.checks_run, set()
        if not is_sheet:
            # A helper is not drawn. Its checks count for the sheet that is running.
            watch_checks(tree, names_of_check(tree), source, self.recorder.points)
            exec(self._compile(tree, source, is_sheet), vars(module))
            ran = Ran([], of_results(stored_names(parsed(source.text)), vars(module)))
        elif file in self.schedules:
            sheet = self._member_sheet(source, transcriber, vars(module), is_called=False)
            ran, table = run_schedule(sheet, self.schedules[file], self.folder)
            self.recorder.tables_read.add(table)
            found += dict.fromkeys(sheet.warnings)
        else:
            ran = self._runner(source, tree, transcriber, traced=True)(vars(module))
        if error := self.recorder.guards.swallowed:
            self.recorder.guards.swallowed = None
            error.add_note("though the sheet caught this error")
            raise error
        if source.is_notebook and is_sheet:
            found += stale_results(file, read_notebook(self.folder, file).outputs, ran.steps)
        title, steps = lift_opening(ran.steps)
        account = self._account(source, first_point, skipped, transcriber, vars(module))
        opened = self._opened[-1].values()
        member_sheets = tuple(self._member_transcript(one, first_point, tree) for one in opened)
        self.recorder.checks_run = outer_checks
        self.send(
            Transcript(
                file,
                module.__name__,
                title,
                tuple(steps),
                lint.names_read(tree, module.__name__),
                account,
                (*found, *transcriber.warnings),
                tuple(self._imports[file]),
                None if root == self.folder else root,
                ledger.drain(),
                member_sheets,
                self._substance(source, ran.substance, read),
                ran.witnessed,
            )
        )

    def _substance(self, source: Source, results: list[Any], read: Iterable[Path]) -> str:
        sheets = {
            name: self.sources[file]
            for name, file in self._modules.items()
            if file in self.sources and file != source.file
        }
        code = {Path(os.path.normpath(self.folder / file)) for file in self.sources}
        files = basis.contents_of(set(read) - code, self.recorder.tables_read)
        taken = taken_by(source, sheets)
        return digest_of(basis.text_of(source, self.folder), taken, files, results)

    def _prepare(self, tree: ast.Module, source: Source, found: list[Diagnostic]) -> list[ast.stmt]:
        """Settle `__name__` and `# hc: --check`. Gives the lines that only an import would run."""
        mark_checks(tree, source)
        if "elif" in source.text:
            mark_last_options(tree)
        found += lint.unheeded_commands(tree, source)
        skipped = run_as_main(tree) if source.file in self._as_main else []
        for branch in (one for one in skipped if any(map(stored_names, one))):
            message = "a build runs each sheet once, as the main program, so this does not run"
            hint = "move what other sheets need out of the test of __name__"
            found.append(warning(Place(source.file, branch[0].lineno), message, hint))
        return [node for branch in skipped for node in branch]

    def _prepared(self, source: Source) -> ast.Module:
        tree = self._parse(source)
        self._prepare(tree, source, [])
        return tree

    def _member_sheet(
        self, source: Source, transcriber: Transcriber, blank: dict[str, Any], **options: Any
    ) -> MemberSheet:
        def compiled(tree: ast.Module, traced: bool) -> Runner:
            return self._runner(source, tree, transcriber, traced)

        parse = partial(self._prepared, source)
        options["is_witnessed"] = bool(self._witness)
        return MemberSheet(self.recorder, source.file, parse, compiled, blank, **options)

    def _open_sheet(self, name: str) -> MemberSheet:
        """Once for each file that asks for it."""
        path, root = find_sheet(name, self.folder, self._libraries)
        file, opened = from_project(path, self.folder), self._opened[-1]
        if file in self._running:
            raise CalcError(f"{file} cannot be a member of itself")
        if file not in opened:
            found: list[Diagnostic] = []
            source, transcriber = self._read(file, found), Transcriber(self._modules, self.sources)
            self._as_main.add(file)
            tree = self._parse(source)
            self._refuse_cycle(tree, file)
            found += lint.slips(tree, source, True)
            found += lint.other_imports(tree, file, self.folder, self._reserved)
            skipped = self._prepare(tree, source, found)
            blank = {"__name__": path.stem, "__file__": str(path)}
            home = path.parent if root != self.folder else None
            sheet = self._member_sheet(source, transcriber, blank, home=home)
            opened[file] = _Opened(sheet, source, transcriber, found, skipped, home and root)
        return opened[file].sheet

    def _account(
        self,
        source: Source,
        first_point: int,
        skipped: list[ast.stmt],
        transcriber: Transcriber,
        names: dict[str, Any],
    ) -> Account:
        points = [one for one in self.recorder.points[first_point:] if not one.source.is_library]
        hidden = {(one.place.file, n) for one in points if one.note.hidden for n in one.lines}
        hidden |= {
            (source.file, n)
            for one in skipped
            for n in range(one.lineno, (one.end_lineno or 0) + 1)
        }
        written = self._prepared(source) if "check" in source.text else ast.Module([], [])
        written.body += skipped
        return Account(
            frozenset(hidden),
            frozenset(transcriber.setup),
            tuple(written_checks(written, source, names)),
            frozenset(self.recorder.checks_run),
        )

    def _member_transcript(
        self, one: "_Opened", first_point: int, caller: ast.Module
    ) -> Transcript:
        """Without steps: those are its members'."""
        module = one.sheet.module
        reads = lint.names_read(self._parse(one.source), module)
        reads |= {(module, node.attr) for node in walk(caller) if isinstance(node, ast.Attribute)}
        return Transcript(
            one.source.file,
            module,
            Text(),
            (),
            reads,
            self._account(one.source, first_point, one.skipped, one.transcriber, {}),
            (*one.found, *one.transcriber.warnings, *dict.fromkeys(one.sheet.warnings)),
            root=one.root,
            substance=self._substance(one.source, [], ()),
        )

    def _runner(
        self, source: Source, tree: ast.Module, transcriber: Transcriber, traced: bool
    ) -> Runner:
        """A function that runs the sheet in a namespace. Untraced, it gives only the checks."""
        points, assigned = self.recorder.points, stored_names(parsed(source.text))
        watch_checks(tree, names_of_check(tree), source, points)
        line_values = None
        if traced:
            tree.body = Instrumenter(source, points).sheet(tree).body
            with warnings.catch_warnings(action="ignore"):
                line_values = LineValues(source.text)
        else:
            tree.body = watch_results(tree.body, source, points)
        code = self._compile(tree, source, is_sheet=True)

        def run(namespace: dict[str, Any]) -> Ran:
            tracing = recording(line_values, partial(_is_sheet, code)) if traced else nullcontext()
            namespace.update(jupyter.names_for(source))
            with self.recorder.sheet(line_values, source if traced else None) as scope, tracing:
                exec(code, namespace)
                scope.close_loops(0, lambda names: {})
            for place in scope.unfinished:
                raise CalcError("this check raised an error, which the sheet hid", "", place)
            results = [scope.substance, of_results(assigned, namespace)]
            # The guarded lines are printed, but as in plain Python they do not reach importers.
            for name, (old, new) in scope.guarded.items():
                namespace[name] = old if namespace.get(name) is new else namespace[name]
            unclaimed = _unclaimed(scope, source)
            steps = [*transcriber.steps(scope.events), *said(unclaimed, (), self._modules)]
            if not self._witness:
                return Ran(steps, results)
            return Ran(steps, results, self._witness(scope.events, unclaimed, self._modules))

        return run

    def _read(self, file: str, found: list[Diagnostic]) -> Source:
        source = self.sources[file] = Source(file, read_source(self.folder, file, found))
        if source.is_notebook and (fault := read_notebook(self.folder, file).fault):
            raise CalcError(fault.message, fault.hint, fault.place)
        self.recorder.files.add(file)
        # With no time stamp, the cache keeps this text and never rereads the file.
        linecache.cache[file] = (0, None, [f"{line}\n" for line in source.lines], file)
        return source

    def _parse(self, source: Source) -> ast.Module:
        try:
            with warnings.catch_warnings(action="ignore"):  # about the backslashes of LaTeX
                tree = ast.parse(source.text, source.file)
        except (RecursionError, MemoryError):
            longest = max(source.lines, key=len)
            raise lint.too_deep(Place(source.file, source.lines.index(longest) + 1)) from None
        lint.refuse_deep(tree, source.file)
        return tree

    def _compile(self, tree: ast.Module, source: Source, is_sheet: bool) -> CodeType:
        with warnings.catch_warnings(action="ignore"):
            return compile(guarded(tree, source, is_sheet), source.file, "exec", dont_inherit=True)

    def _refuse_cycle(self, tree: ast.Module, file: str) -> None:
        for node in tree.body:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            names += [node.module or ""] if isinstance(node, ast.ImportFrom) else []
            for name in (name for name in names if f"{name}.py" in self.schedules):
                raise CalcError(
                    f"{name}.py is a schedule, so its values differ from member to member",
                    "move what both need to a sheet of its own",
                    Place(file, node.lineno),
                )
            for other in filter(None, map(self._modules.get, names)):
                if other in self._running and not other.endswith("__init__.py"):
                    cycle = " → ".join([*self._running[self._running.index(other) :], other])
                    raise CalcError(
                        f"these sheets import each other: {cycle}",
                        "move what they share to a sheet of its own",
                        Place(file, node.lineno),
                    )


def _is_sheet(code: CodeType, frame: FrameType) -> bool:
    if frame.f_code is code and sys.version_info < (3, 12):
        # No other frame is wanted, and asking this of each call would treble the time of a plot.
        # The sheet's lines are traced only while some function is set: this one always gives None.
        sys.settrace(getattr)
    return frame.f_code is code


def _values_of(module: ModuleType | None) -> dict[str, Value]:
    own = vars(module).items() if module else ()
    return {name: freeze(value) for name, value in own if not name.startswith("__")}


def _unclaimed(scope: Scope, source: Source) -> Event:
    """Checks that ran in a statement that never finished still count."""
    return Event(Tracepoint("code", Place(source.file), source), said=scope.said)
