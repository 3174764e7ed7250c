"""The kinds of sheet, and the text of each."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from calcdoc.diagnostics import CalcError, Diagnostic
from calcdoc.project.notebooks.reading import converted, read_notebook
from calcdoc.project.text import decode, noting_reads, read_text

CODE_SUFFIXES = (".py", ".ipynb")
SHEET_SUFFIXES = (*CODE_SUFFIXES, ".md")


def is_notebook(file: str) -> bool:
    return file.lower().endswith(".ipynb")


def is_code(file: str) -> bool:
    return file.lower().endswith(CODE_SUFFIXES)


def read_source(folder: Path, name: str, warnings: list[Diagnostic]) -> str:
    """A file's text; for a notebook, its script."""
    if is_notebook(name):
        return read_notebook(folder, name).script
    return read_text(folder, name, warnings)


def source_of(data: bytes, name: str) -> str:
    """As `read_source`, of a file's content."""
    return converted(data, name).script if is_notebook(name) else decode(data, name, [])


def helpers_of_notebooks(folder: Path, sheets: Iterable[str]) -> tuple[str, ...]:
    """The modules beside them that they import, and that were not written for calcdoc.

    Jupyter shows nothing of those, so they are no chapters.
    """
    waiting, helpers = [*filter(is_notebook, sheets)], list[str]()
    for file in waiting:
        # The build itself reads these files again, and reports one that it cannot.
        with suppress(CalcError), noting_reads(keeps=False):
            text = read_source(folder, file, [])
            if not is_notebook(file) and re.search(r"(?m)^\s*(from|import) +calcdoc\b", text):
                continue
            helpers += [file] * (not is_notebook(file))
            lists = re.findall(r"(?m)^\s*(?:from +(\w+)|import +([\w, ]+))", text)
            names = (
                part.split()[0] for one in lists for part in "".join(one).split(",") if part.strip()
            )
            own = (f"{name}.py" for name in names if (folder / f"{name}.py").is_file())
            waiting += (name for name in own if name not in waiting)
    return tuple(helpers)
