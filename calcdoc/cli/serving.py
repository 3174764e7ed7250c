"""calcdoc serve."""

import threading
import webbrowser
from argparse import Namespace
from pathlib import Path

from watchfiles import watch

from calcdoc.cli import terminal
from calcdoc.cli.status import ALL_WELL, diagnose
from calcdoc.diagnostics import BuildError, Diagnostic, Place
from calcdoc.preview.reuse import Rebuilder
from calcdoc.preview.server import Preview
from calcdoc.project.folder import load_project
from calcdoc.project.fonts import fonts_of
from calcdoc.resources import using
from calcdoc.review.bars import with_bars
from calcdoc.review.pairing import Record
from calcdoc.writers.html.page import Remembered, fill_template, html_page

# Milliseconds. Files outside the project are not watched, but looked at this often.
_LOOK_AGAIN, _SETTLE = 300, 10


class _Session:
    def __init__(self, path: Path, preview: Preview) -> None:
        self.path = path
        self.preview = preview
        self.rebuilder = Rebuilder(path)
        self.folder = self.rebuilder.watcher.folder
        self.remembered = Remembered()
        self.record: Record | None = None

    def update(self) -> None:
        try:
            project, compiled = self.rebuilder.build()
            with using(project.house):
                report = compiled.report
                if self.record:
                    report = with_bars(report, compiled.record, self.record)
                page = html_page(report, fonts_of(project), preview=self.remembered)
                self.preview.publish(page, [])
            self.record = compiled.record
            terminal.show_diagnostics(report.warnings, self.folder)
            terminal.show(f"Updated: {report.verdict.headline}.")
        except Exception as error:
            diagnostics = diagnose(error, self.path)
            blank = None if self.preview.page else fill_template("blank.html")
            errors = [
                {"heading": f"{one.place}: {one.message}", "hint": one.hint}
                | {"source": terminal.source_line(one, self.folder).strip()}
                for one in diagnostics
            ]
            self.preview.publish(blank, errors)
            terminal.show_diagnostics(diagnostics, self.folder)


def serve(options: Namespace) -> int:
    if not options.path.exists():
        load_project(options.path)  # which says what is missing
    try:
        preview = Preview(options.port)
    except (OSError, OverflowError):
        hint = "leave out --port, and a free one is chosen"
        raise BuildError(
            Diagnostic(Place(f"port {options.port}"), "cannot be used", hint)
        ) from None
    session = _Session(options.path, preview)
    threading.Thread(target=preview.serve_forever, daemon=True).start()
    try:
        session.update()
        terminal.show(f"The preview is at {preview.url} and follows each save. Ctrl-C stops it.")
        if not options.no_browser:
            webbrowser.open(preview.url)
        waits = {"step": _SETTLE, "rust_timeout": _LOOK_AGAIN}
        for events in watch(session.folder, watch_filter=None, yield_on_timeout=True, **waits):  # type: ignore[arg-type]
            if session.rebuilder.watcher.has_changed(Path(name) for _, name in events):
                session.update()
            elif not events:
                session.rebuilder.warm_up()  # once the browser has had the processor to itself
    except KeyboardInterrupt:
        pass
    finally:
        session.rebuilder.close()
        preview.shutdown()
        preview.server_close()
    return ALL_WELL
