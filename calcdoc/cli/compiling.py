"""Compiles a project for a command, and shows how far it has come."""

from calcdoc.assembly.drafting import EarlyDrafter
from calcdoc.capture.runner import run_sheets
from calcdoc.capture.worker.messages import Finished
from calcdoc.capture.worker.process import Worker
from calcdoc.cli import terminal
from calcdoc.pipeline import Compiled, compile_capture
from calcdoc.project.folder import Project
from calcdoc.project.fonts import fonts_of
from calcdoc.report.blocks import Figure
from calcdoc.review.signoffs import ready_for_signoffs
from calcdoc.transcript.steps import Transcript
from calcdoc.writers.figures import image_of


def compile_with_progress(
    project: Project, strict: bool = False, worker: Worker | None = None, draws: bool = True
) -> Compiled:
    """While it waits for sheets, it drafts their chapters, and if it `draws`, their plots."""
    project = ready_for_signoffs(project)
    early = EarlyDrafter(project)
    with terminal.progress(project.code_sheets) as progress:

        def on_finished(finished: Finished, ran: list[Transcript]) -> None:
            terminal.show_printed(finished.file, finished.printed)
            progress.advance()
            blocks = (block for chapter in early.take(ran) for block in chapter.blocks)
            for figure in (one for one in blocks if draws and isinstance(one, Figure)):
                image_of(figure, project.settings.colour, fonts_of(project))

        capture = run_sheets(project, on_finished, worker=worker)
        return compile_capture(project, capture, strict, early.drafts)
