"""How a build hears of what a sheet asks for. Under plain Python, nobody listens."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from calcdoc.diagnostics import CalcError
from calcdoc.sheet.in_jupyter import show_check
from calcdoc.sheet.requests import Citation, Request
from calcdoc.sheet.runs import MemberSheet, Run


class Listener:
    """Does nothing. The capture stage puts its recorder in this one's place."""

    home: Path | None = None  # the folder of the member's sheet that is running

    def folder(self) -> Path:
        """The folder that the paths in a sheet start from."""
        import __main__

        script = getattr(__main__, "__file__", None)
        return Path(script).resolve().parent if script else Path.cwd()

    def folder_of(self, name: str) -> Path:
        """A library's sheet finds the files that lie with it, before the project's."""
        return self.home if self.home and (self.home / name).is_file() else self.folder()

    def member_sheet(self, name: str) -> MemberSheet | None:
        """None if it is to be run as plain Python."""

    def placed(self, runs: list[Run], **details: Any) -> None:
        """Members have been run, and count."""
        for run in runs:
            for one in run.outcomes:
                print(f"{'PASS' if one.passed else 'FAIL'}  {one.title} ({run.mark})")

    def checked(self, comparison: Any, passed: bool, title: str, ref: str, advisory: bool) -> None:
        if not show_check(title, passed, sys._getframe(2)):
            print(f"{'PASS' if passed else 'FAIL'}  {title}")

    def asked(self, request: Request, *values: Any) -> None:
        """A table, plot or the like, with the values it is to show."""

    def crosschecked(
        self, values: tuple[Any, Any], citation: Citation, tolerance: Any, expected: Any
    ) -> None:
        """A result is compared with an independent figure."""

    def call(self, function: Callable[..., Any], ref: str, args: Any, keywords: Any) -> Any:
        return function(*args, **keywords)

    def looked_up(self, function: Callable[..., Any], ref: str, reading: Any) -> None:
        """A function of the library has read one of its tables."""

    def read_cells(self, reading: Any) -> None:
        """A sheet has read a two-way table."""

    @contextmanager
    def searching(self) -> Iterator[None]:
        """The trial values of a solver are no part of the calculation."""
        yield


current = Listener()


def require_text(**arguments: object) -> None:
    for name, value in arguments.items():
        if not isinstance(value, str):
            raise CalcError(f"{name} must be text in quotes, but is {value!r}")
