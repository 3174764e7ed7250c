"""The process that sheets run in. It reads a Job, and answers with pickled messages."""

import builtins
import faulthandler
import gc
import io
import math
import os
import pickle
import re
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, BinaryIO, NoReturn

import calcdoc
from calcdoc import diagnostics, limits, units
from calcdoc.capture.recording.recorder import Recorder
from calcdoc.capture.source.probes import CHECK, GUARDS, RECORDER
from calcdoc.capture.worker import jupyter
from calcdoc.capture.worker.file_access import FileAccess, watch_imports
from calcdoc.capture.worker.importer import Importer
from calcdoc.capture.worker.messages import Finished, Job
from calcdoc.capture.worker.process import framed
from calcdoc.diagnostics import CalcError, Place, warning
from calcdoc.project.text import noting_reads
from calcdoc.sheet import listener
from calcdoc.sheet.checks import check
from calcdoc.units.catalogue import CATALOGUE
from calcdoc.units.legacy import make_forallpeople_strict

_SLOW_TO_LOAD = {
    "numpy": ["numpy"],
    "scipy": ["scipy.optimize"],
    "matplotlib": ["matplotlib.figure", "matplotlib.backends.backend_svg"],
    "openpyxl": ["openpyxl"],
}


class _Printed(io.StringIO):
    """Keeps the start of what a sheet prints."""

    def write(self, text: str) -> int:
        super().write(text[: max(limits.PRINTED_CHARACTERS - self.tell(), 0)])
        return len(text)

    def close(self) -> None:
        """Stays readable, whatever a sheet does."""


class _Output(_Printed):
    """What a notebook prints is for the report, and the `rest` for the terminal."""

    def __init__(self, recorder: Recorder, rest: _Printed) -> None:
        super().__init__()
        self._recorder, self._rest = recorder, rest

    def write(self, text: str) -> int:
        return len(text) if self._recorder.printed(text) else self._rest.write(text)


class _NoKeyboard(io.StringIO):
    def read(self, *arguments: Any) -> NoReturn:
        raise CalcError(
            "the sheet waits for typed input, which a report cannot record",
            "write the value in the sheet, or read it with read_table()",
        )

    readline = readlines = __next__ = read


def main() -> None:
    own_packages = set(sys.modules)
    for package in sys.argv[1:]:
        for name in _SLOW_TO_LOAD.get(package, ()):
            with suppress(Exception):  # a sheet that needs it will meet the error itself
                import_module(name)
    gc.freeze()
    gc.set_threshold(limits.ALLOCATIONS_BETWEEN_COLLECTIONS)
    orders = sys.stdin
    job: Job = pickle.load(orders.buffer)
    # The pipe gets a handle of its own, so that nothing that a sheet prints can enter it.
    pipe = os.fdopen(os.dup(1), "wb")
    log = os.dup(2)
    os.dup2(2, 1)
    faulthandler.enable(log, all_threads=False)

    def send(message: object) -> None:
        pipe.write(framed(pickle.dumps(message)))
        pipe.flush()

    recorder = listener.current = Recorder(job.folder, job.sheets)
    access = FileAccess(job.folder)
    importer = Importer(job, recorder, access, send)
    _prepare(job, recorder, importer)
    leave, os._exit = os._exit, sys.exit  # type: ignore[assignment]
    for file in _files_to_run(job, orders.buffer):
        sys.stderr = printed = _Printed()
        sys.stdout = _Output(recorder, printed)
        sys.stdin = _NoKeyboard()
        with _watched(job.time_limit, log, leave), _isolated(job) as added, noting_reads() as read:
            module = importer.run(file)
        if module:
            vars(module).update(added | vars(module))
        packages = frozenset(name.partition(".")[0] for name in sys.modules) - own_packages
        files = frozenset(read | access.own), packages, frozenset(access.other)
        is_entangled = job.is_preview and importer.is_entangled()
        send(Finished(file, printed.getvalue(), *files, access.unseen, is_entangled))
        access.clear()
    leave(0)  # without waiting for threads that a sheet left running


def _files_to_run(job: Job, orders: BinaryIO) -> Iterator[str]:
    yield from job.to_run
    if job.is_a_start:
        with suppress(EOFError):  # the preview has ended
            yield from pickle.load(orders).to_run[len(job.to_run) :]


def _prepare(job: Job, recorder: Recorder, importer: Importer) -> None:
    given: set[tuple[Place, str]] = set()

    def warn(message: str, hint: str = "") -> None:
        """Once for each line, however often it runs and with whatever numbers."""
        place, running = recorder.place(), recorder.member
        if running and running.is_on_trial:
            return
        if place.file and (key := (place, re.sub(r"[-\d.]", "", message))) not in given:
            given.add(key)
            member = f", for the member {running.mark}" if running else ""
            importer.send(warning(place, message + member, hint))

    def report(message: Any, category: Any, *place: Any, **more: Any) -> None:
        if issubclass(category, UserWarning | RuntimeWarning):
            warn(" ".join(str(message).split()))

    warnings.showwarning, diagnostics.on_doubt = report, warn
    make_forallpeople_strict()
    units.Quantity.text_system, units.Quantity.is_guarded = job.system or None, True
    vars(builtins).update({RECORDER: recorder, GUARDS: recorder.guards, CHECK: check})
    sys.path += map(str, (job.folder, *job.libraries))
    sys.meta_path.insert(0, importer)
    watch_imports(importer.note_import, jupyter.stand_in(recorder))
    sys.dont_write_bytecode = True
    sys.argv = sys.argv[:1]


@contextmanager
def _watched(seconds: float, log: int, leave: Callable[[int], None]) -> Iterator[None]:
    """At the time limit, write where the sheet is to the log, and stop the process."""

    def stop() -> None:
        os.write(log, b"Timeout ()\n")
        faulthandler.dump_traceback(log)
        leave(1)

    seconds = min(seconds, 1e6)
    timer = threading.Timer(seconds, stop)
    timer.start()
    # Compiled code can keep that thread waiting. This one needs no lock, but may misread a
    # stack that is moving, so it comes second.
    faulthandler.dump_traceback_later(seconds + 1, exit=True, file=log)
    try:
        yield
    finally:
        timer.cancel()


@contextmanager
def _isolated(job: Job) -> Iterator[dict[str, Any]]:
    """Undo what a sheet does to shared state. Yields the built-in names that it added."""
    spaces = [(vars(module), dict(vars(module))) for module in (builtins, math)]
    public = [(vars(units), {name: getattr(units, name) for name in CATALOGUE})]
    path, environment = list(sys.path), dict(os.environ)
    os.chdir(job.folder)
    sys.setrecursionlimit(limits.RECURSION)
    added: dict[str, Any] = {}
    try:
        yield added
    finally:
        for space, saved in [*spaces, *public]:
            space.update(saved)
        for name in set(vars(builtins)) - set(spaces[0][1]):
            added[name] = vars(builtins).pop(name)
        for name in calcdoc.sheet.__all__:
            vars(calcdoc).pop(name, None)
        sys.path[:] = path
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")
        if os.environ != environment:
            os.environ.clear()
            os.environ.update(environment)
