"""What a command prints. It is plain when piped."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from calcdoc.cli.plain_text import spelt_for
from calcdoc.diagnostics import CalcError, Diagnostic
from calcdoc.maths.marks.notation import plain_text
from calcdoc.project.sources import read_source
from calcdoc.report import blocks as b
from calcdoc.resources import say, say_verdict

if TYPE_CHECKING:
    from rich.status import Status

_LONGEST_SOURCE = 200
_STYLES = {"pass": "bold green", "fail": "bold red", "none": "bold yellow"}
_CONTROLS = dict.fromkeys([*range(9), *range(11, 32), 127], "?")


def show(text: str, style: str = "", stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    text = spelt_for(stream.encoding, text.translate(_CONTROLS))
    if stream.isatty():
        from rich.console import Console

        Console(file=stream).print(text, style=style, markup=False, highlight=False, soft_wrap=True)
    else:
        print(text, file=stream, flush=True)


class Progress:
    def __init__(self, sheets: Sequence[str], status: "Status | None") -> None:
        self._sheets = sheets
        self._status = status
        self._done = -1
        self.advance()

    def advance(self) -> None:
        self._done += 1
        if self._done < len(self._sheets):
            self.say(
                f"Running {self._sheets[self._done]} ({self._done + 1} of {len(self._sheets)})"
            )
        else:
            self.say("Checking the working")

    def say(self, text: str) -> None:
        if self._status:
            from rich.text import Text

            self._status.update(Text(text))


@contextmanager
def progress(sheets: Sequence[str]) -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield Progress(sheets, None)
        return
    from rich.console import Console

    with Console(stderr=True).status("", spinner="line") as status:
        yield Progress(sheets, status)


def show_printed(file: str, printed: str) -> None:
    for line in printed.splitlines():
        show(f"{file} printed: {line}", "dim", sys.stderr)


def show_diagnostics(diagnostics: Iterable[Diagnostic], folder: Path) -> None:
    for one in diagnostics:
        is_warning = one.severity == "warning"
        heading = f"{one.place}: {'warning: ' * is_warning}{one.message}"
        show(heading, "bold yellow" if is_warning else "bold red", sys.stderr)
        line = source_line(one, folder).replace("\t", " ")
        if code := line.strip():
            show(f"    {code[:_LONGEST_SOURCE]}", "", sys.stderr)
            start, end = (at - line.index(code) for at in one.span or (0, 0))
            if 0 <= start < end <= _LONGEST_SOURCE and end - start < len(code):
                show(f"    {' ' * start}{'^' * (end - start)}", "red", sys.stderr)
        if one.hint:
            show(f"hint: {one.hint}", "cyan", sys.stderr)


def source_line(diagnostic: Diagnostic, folder: Path) -> str:
    if diagnostic.source:
        return diagnostic.source
    with suppress(CalcError, IndexError):
        if diagnostic.place.line:
            return read_source(folder, diagnostic.place.file, []).split("\n")[
                diagnostic.place.line - 1
            ]
    return ""


def show_summary(report: b.Report, written: Sequence[Path]) -> None:
    checks = sorted(report.checks, key=lambda check: check.advisory)
    header = [say(key) for key in ("number", "check", "comparison", "utilisation", "verdict")]
    rows = [header, *map(_cells, checks)] if checks else []
    rows = [[spelt_for(sys.stdout.encoding, cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row, check in zip(rows, [None, *checks], strict=False):
        cells = (
            f"{cell:{align}{size}}" for cell, align, size in zip(row, "<<<><", widths, strict=True)
        )
        failed = check and not check.passed and not check.advisory
        show("  ".join(cells).rstrip(), "bold" if not check else "red" if failed else "")
    verdict = report.verdict
    word = say_verdict(verdict.state)
    show("\n" * bool(rows) + f"{word}: {verdict.headline}.", _STYLES[verdict.state])
    notices = (one for one in report.cover.notices if one != say("unchecked_notice"))
    for detail in (*verdict.details, *notices):
        show(detail)
    for path in written:
        show(f"Wrote {_short(path)}")


def _cells(check: b.Check) -> list[str]:
    where = f" ({b.text_of(check.where)})" if check.where else ""
    verdict = say("pass" if check.passed else "fail") + f" ({say('advisory')})" * check.advisory
    title = " ".join((check.title + where).split())
    return [
        check.number,
        title,
        "".join(map(plain_text, check.comparison)),
        check.ratio,
        verdict,
    ]


def _short(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def show_templates(folder: Path) -> None:
    show(f"Copied the templates to {folder}. Delete those that you do not change, and add to")
    show(f'calcdoc.toml, with the path from there:\n    templates = "{folder.name}"')


def show_created(folder: Path) -> None:
    quoted = f'"{folder}"' if " " in str(folder) else folder
    show(f"Made the project {folder}. Build it with:\n    calcdoc build {quoted}")
