"""Starts the worker, and makes sense of it when it hangs or dies."""

import pickle
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from calcdoc.capture.worker.messages import Finished, Job
from calcdoc.capture.worker.process import Worker
from calcdoc.diagnostics import BuildError, Diagnostic, Place
from calcdoc.project.folder import Project
from calcdoc.transcript.steps import Transcript


@dataclass(slots=True)
class Capture:
    """`ran` gives, for each sheet, the files that first ran for it: its imports, then itself."""

    ran: dict[str, list[Transcript]] = field(default_factory=dict)
    warnings: list[Diagnostic] = field(default_factory=list)
    read: set[Path] = field(default_factory=set)
    finished: list[Finished] = field(default_factory=list)


def run_sheets(
    project: Project,
    on_finished: Callable[[Finished, list[Transcript]], None] = lambda *_: None,
    only: tuple[str, ...] | None = None,
    worker: Worker | None = None,
) -> Capture:
    """Run every Python sheet, or for a preview `only` some. All errors are raised together.

    `worker` is one that was started ahead, so that it has done its imports.
    """
    capture = Capture()
    errors: list[Diagnostic] = []
    to_run = project.code_sheets if only is None else only
    if worker and not to_run:
        worker.stop()
    while to_run:
        transcripts: list[Transcript] = []
        job = _job(project, to_run, is_preview=only is not None)
        for message in _messages(job, worker or Worker()):
            if isinstance(message, Transcript):
                transcripts.append(message)
            elif isinstance(message, Diagnostic):
                (errors if message.severity == "error" else capture.warnings).append(message)
            else:
                capture.ran[message.file], transcripts, to_run = transcripts, [], to_run[1:]
                capture.finished.append(message)
                capture.read |= message.read
                on_finished(message, [] if errors else capture.ran[message.file])
        worker = None
    if errors:
        raise BuildError(*dict.fromkeys(errors))
    return capture


def start_on(project: Project, sheets: tuple[str, ...], worker: Worker) -> None:
    """Have it run these now. It may then be given to `run_sheets`, with `only` these and more."""
    job = replace(_job(project, sheets, is_preview=True), is_a_start=True)
    worker.send(pickle.dumps(job), is_last=False)


def _job(project: Project, to_run: tuple[str, ...], is_preview: bool) -> Job:
    return Job(
        project.folder,
        project.code_sheets,
        to_run,
        project.settings.time_limit,
        project.settings.units,
        project.settings.schedule,
        is_preview,
        project.import_folders,
        project.libraries,
        project.helpers,
        project.witness,
    )


def _messages(job: Job, worker: Worker) -> Iterator[Transcript | Diagnostic | Finished]:
    """One worker's messages. If it dies, they end with the cause and that sheet's Finished."""
    waiting = list(job.to_run)
    try:
        worker.send(pickle.dumps(job))
        while waiting and (answer := worker.receive()):
            message = pickle.loads(answer)
            waiting = waiting[isinstance(message, Finished) :]
            yield message
    finally:
        log = worker.stop()
    if waiting:
        yield _death(job, waiting[0], log)
        yield Finished(waiting[0], "")


def _death(job: Job, file: str, log: str) -> Diagnostic:
    # The last words of the worker's fault handler list its frames, innermost first.
    # A sheet's frame has a relative path, in ASCII with escapes.
    frames = re.findall(r'File "([^/<:"][^:"]*)", line (\d+) in', log)
    names = ((name.encode().decode("unicode_escape", "replace"), int(n)) for name, n in frames)
    own = (Place(name, line) for name, line in names if (job.folder / name).is_file())
    place = next(own, Place(file))
    if "Timeout (" in log:
        return Diagnostic(
            place,
            f"the sheet is still running after the time limit of {job.time_limit:g} s",
            "look for a loop that never ends, or raise time_limit in calcdoc.toml",
        )
    fatal = re.search(r"(?:Fatal Python error|Windows fatal exception): (.*)", log)
    cause = fatal[1] if fatal else log.strip().rpartition("\n")[2][:200]
    return Diagnostic(place, "Python stopped while running this sheet", cause)
